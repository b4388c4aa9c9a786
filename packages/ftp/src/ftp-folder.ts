import { Readable, Writable } from 'node:stream';
import { AnywireError, type ClientContext, type Limits, redactUrl } from '@anywire/core';
import { concatBytes, type FileState, type Folder, Link, limitError, quote, Turns } from '@anywire/core/kit';
import { Client, FTPError } from 'basic-ftp';
import { isRefusal, logIn, serverSaid } from './login.ts';
import type { FtpEndpoint } from './options.ts';

interface Session {
  readonly client: Client;
  lost(cause: unknown): void;
}

/** Milliseconds of silence after which a server counts as gone. */
const silence = 30_000;

async function stateOf(client: Client, path: string): Promise<FileState | undefined> {
  const size = await client.sendIgnoringError(`SIZE ${path}`);
  if (size.code === 550) return undefined;
  if (size.code === 213) {
    return { version: `${size.message} ${(await client.sendIgnoringError(`MDTM ${path}`)).message}` };
  }
  // SIZE is an extension (RFC 3659), so an older server is asked for its listing.
  const split = path.lastIndexOf('/');
  const listing = await client.list(path.slice(0, Math.max(split, 0)));
  const entry = listing.find(({ name }) => name === path.slice(split + 1));
  return entry && { version: `${entry.size} ${entry.rawModifiedAt}` };
}

/** FTP has one code for "no such file" and "not allowed", so a refusal is followed by a look. */
async function unlessGone(client: Client, path: string, command: Promise<unknown>): Promise<boolean> {
  try {
    await command;
    return true;
  } catch (error) {
    if (error instanceof FTPError && !client.closed && !(await stateOf(client, path))) return false;
    throw error;
  }
}

/** A folder on an FTP server, over one connection that is made again when it is lost. */
export class FtpFolder implements Folder {
  readonly concurrency = 1;
  readonly #endpoint: FtpEndpoint;
  readonly #link: Link<Session>;
  /** basic-ftp closes a client that is given a second command before the first has finished. */
  readonly #turns = new Turns(1);

  constructor(endpoint: FtpEndpoint, context: ClientContext) {
    this.#endpoint = endpoint;
    this.#link = new Link(endpoint.url, context, {
      reconnect: 'on-demand',
      async open(lost, signal) {
        const client = new Client(silence);
        signal.addEventListener('abort', () => client.close());
        try {
          await logIn(client, endpoint, context.tls);
          return { client, lost };
        } catch (error) {
          client.close();
          throw error;
        }
      },
      close: ({ client }) => client.close(),
    });
  }

  make(folder: string): Promise<void> {
    // The folder itself is made at login. A refusal most often means that it exists; if not, its first use tells.
    return this.#run(`make ${quote(folder)}`, true, async (client) => {
      if (folder) await client.sendIgnoringError(`MKD ${folder}`);
    });
  }

  list(folder: string): Promise<string[]> {
    return this.#run('list the folder', true, async (client) => {
      const entries = await client.list(folder);
      return entries.filter(({ isFile, name }) => isFile && !/[/\\\p{Cc}]/u.test(name)).map(({ name }) => name);
    });
  }

  state(path: string): Promise<FileState | undefined> {
    return this.#run(`look at ${quote(path)}`, true, (client) => stateOf(client, path));
  }

  read(path: string, limits: Limits): Promise<Uint8Array | undefined> {
    return this.#run(`read ${quote(path)}`, true, async (client) => {
      const chunks: Uint8Array[] = [];
      let size = 0;
      const sink = new Writable({
        write(chunk: Buffer, _encoding, done): void {
          size += chunk.length;
          chunks.push(chunk);
          // An error of the destination makes basic-ftp drop the connection, which is the one sure way to stop a transfer.
          done(size > limits.messageSize ? limitError('The size of the file', 'messageSize', limits) : undefined);
        },
      }).on('error', () => {});
      return (await unlessGone(client, path, client.downloadTo(sink, path))) ? concatBytes(chunks) : undefined;
    });
  }

  write(path: string, bytes: Uint8Array): Promise<void> {
    return this.#run('write a file', true, async (client) => {
      await client.uploadFrom(Readable.from([bytes]), path);
    });
  }

  rename(from: string, to: string): Promise<boolean> {
    return this.#run(`rename a file to ${quote(to)}`, false, (client) =>
      unlessGone(client, from, client.rename(from, to)),
    );
  }

  remove(path: string): Promise<boolean> {
    return this.#run(`remove ${quote(path)}`, false, (client) => unlessGone(client, path, client.remove(path)));
  }

  close(): Promise<void> {
    return this.#link.close();
  }

  /** A server may drop an idle connection unnoticed, so what is `repeatable` is tried again on a fresh one. */
  async #run<T>(doing: string, repeatable: boolean, action: (client: Client) => Promise<T>): Promise<T> {
    const leave = await this.#turns.take();
    try {
      // basic-ftp has no event for a connection that ends while idle.
      if (this.#link.current?.client.closed) this.#link.current.lost(new Error('the server closed it'));
      const reused = this.#link.current !== undefined;
      return await this.#attempt(doing, action).catch((error: unknown) => {
        const lost = error instanceof AnywireError && error.code === 'connection-lost';
        return lost && reused && repeatable ? this.#attempt(doing, action) : Promise.reject(error);
      });
    } finally {
      leave();
    }
  }

  async #attempt<T>(doing: string, action: (client: Client) => Promise<T>): Promise<T> {
    const { client, lost } = await this.#link.connection();
    try {
      return await action(client);
    } catch (error) {
      // After anything but a plain refusal, a late answer could be taken for the next command's.
      if (!isRefusal(error)) lost(error);
      if (error instanceof AnywireError) throw error;
      const message = `Cannot ${doing} on ${redactUrl(this.#endpoint.url)}: ${serverSaid(error, this.#endpoint)}`;
      throw isRefusal(error)
        ? new AnywireError('rejected', message, { status: error.code })
        : new AnywireError('connection-lost', message, { cause: error });
    }
  }
}
