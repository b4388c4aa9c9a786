import { AnywireError, type ClientContext } from '@anywire/core';
import { decodeUrlPart, endpointError, Link, printable, quote } from '@anywire/core/kit';
import type { ImapFlow } from 'imapflow';
import type { Account } from '../account.ts';
import { textField } from '../mime/fields.ts';
import type { MailOptions } from '../options.ts';
import { connectImap, imapAnswer } from './imap-connection.ts';
import { largestMail, type Mailbox, type StoredMail } from './mailbox.ts';

const byUid = { uid: true };
const attemptFlag = '$AnywireAttempt';
const reconnectDelay = 250;

/** A UID means nothing without its folder's UIDVALIDITY. */
function keyPrefix(imap: ImapFlow): string {
  return `${imap.mailbox ? imap.mailbox.uidValidity : ''}/`;
}

/** One IMAP folder, over one connection that idles between passes while it is watched. */
export class ImapMailbox implements Mailbox {
  readonly name: string;
  readonly username: string | undefined;
  readonly #link: Link<ImapFlow>;
  readonly #largest: number;
  readonly #timeout: number;
  readonly #idle: boolean;
  readonly #done: string | undefined;
  readonly #failed: string;
  #wake: (() => void) | undefined;
  /** The attempt flags of the mail that was fetched last. */
  #attempts: string[] = [];

  constructor(account: Account, { idle = true, done, deadLetters = 'Failed' }: MailOptions, context: ClientContext) {
    const folder = decodeUrlPart(account.url.pathname.slice(1)) || 'INBOX';
    for (const other of [done, deadLetters]) {
      if (other === '' || other?.toLowerCase() === folder.toLowerCase()) {
        throw endpointError(account.url, `done and deadLetters must name other folders than ${quote(folder)}`);
      }
    }
    this.name = `${account.name}/${printable(folder)}`;
    this.username = account.username;
    this.#largest = largestMail(context.limits);
    this.#timeout = account.timeout;
    this.#idle = idle;
    this.#done = done;
    this.#failed = deadLetters;
    const reportState: ClientContext['reportState'] = (state, cause) => {
      if (state !== 'idle' || !this.#wake || !(cause instanceof AnywireError) || cause.code !== 'connection-lost')
        return;
      context.reportState('reconnecting', cause);
      setTimeout(this.#wake, reconnectDelay).unref();
    };
    const target = { account, folder, largestMail: this.#largest };
    this.#link = new Link(
      new URL(account.name),
      { limits: context.limits, reportState },
      {
        reconnect: 'on-demand',
        open: async (lost, signal) => (await connectImap(target, lost, signal)).on('exists', () => this.#wake?.()),
        close: (imap) => imap.close(),
      },
    );
  }

  get recheckAfter(): number | undefined {
    const capabilities = this.#link.current?.capabilities;
    const idles = this.#idle && (capabilities?.has('IDLE') || capabilities?.has('IMAP4rev2'));
    return idles ? this.#timeout / 2 : undefined;
  }

  async list(): Promise<string[]> {
    const search = (): Promise<string[]> =>
      this.#run('list the mail', async (imap) => {
        // A server need not show new mail to a command before it has announced it.
        await imap.noop();
        const uids = await imap.search({ deleted: false }, byUid);
        return uids ? uids.toSorted((a, b) => a - b).map((uid) => keyPrefix(imap) + uid) : false;
      });
    // A connection that was kept since the last pass may have died unnoticed.
    return this.#link.current ? search().catch(search) : search();
  }

  async fetch(key: string): Promise<StoredMail | undefined> {
    let mail: StoredMail | undefined;
    const source = Number.isFinite(this.#largest) ? { start: 0, maxLength: this.#largest + 1 } : true;
    await this.#onMail('fetch a mail', key, async (imap, uid) => {
      const found = await imap.fetchOne(uid, { source, flags: true }, byUid);
      if (!found) return imap.usable;
      if (!found.source) return true;
      this.#attempts = [...(found.flags ?? [])].filter((flag) => flag.startsWith(attemptFlag));
      mail = { key, raw: found.source, complete: found.source.length <= this.#largest };
      return true;
    });
    return mail;
  }

  async noteAttempt(key: string): Promise<number> {
    const earlier = this.#attempts.length;
    const flag = `${attemptFlag}${earlier + 1}`;
    this.#attempts.push(flag);
    // Some servers store no keywords. They lose the count, and nothing else.
    await this.#onMail(
      'flag a mail',
      key,
      async (imap, uid) => (await imap.messageFlagsAdd(uid, [flag], byUid)) || imap.usable,
    );
    return earlier;
  }

  async forgetAttempts(key: string): Promise<void> {
    const flags = this.#attempts.splice(0);
    if (flags.length === 0) return;
    await this.#onMail(
      'unflag a mail',
      key,
      async (imap, uid) => (await imap.messageFlagsRemove(uid, flags, byUid)) || imap.usable,
    );
  }

  async remove(key: string): Promise<void> {
    const done = this.#done;
    if (done === undefined) return this.#delete(key);
    await this.forgetAttempts(key);
    await this.#move(key, done);
  }

  async setAside({ key, raw, complete }: StoredMail, cause: string): Promise<string> {
    const folder = this.#failed;
    // A stored mail cannot be edited: it is copied with its cause or, if too large for that, moved beside a note.
    const rest = complete ? raw : Buffer.from(`Subject: Why the next mail was set aside\r\n\r\n${cause}\r\n`);
    const withCause = Buffer.concat([Buffer.from(textField('X-Anywire-Cause', cause)), rest]);
    await this.#into(folder, (imap) => imap.append(folder, withCause));
    await (complete ? this.#delete(key) : this.#move(key, folder));
    return `the folder ${quote(folder)}`;
  }

  async rest(): Promise<void> {
    // IDLE fails only with its connection, whose loss the link reports.
    if (this.#wake && this.recheckAfter !== undefined) this.#link.current?.idle().catch(() => {});
  }

  watch(wake: () => void): void {
    this.#wake = wake;
  }

  close(): Promise<void> {
    this.#wake = undefined;
    return this.#link.close();
  }

  #delete(key: string): Promise<void> {
    return this.#onMail('delete a mail', key, (imap, uid) => imap.messageDelete(uid, byUid));
  }

  #move(key: string, folder: string): Promise<void> {
    return this.#into(folder, async (imap) => {
      const prefix = keyPrefix(imap);
      return !key.startsWith(prefix) || imap.messageMove(key.slice(prefix.length), folder, byUid);
    });
  }

  /** Stores into a folder, which is created if that fails. */
  async #into(folder: string, store: (imap: ImapFlow) => Promise<unknown>): Promise<void> {
    await this.#run(`store a mail in ${quote(folder)}`, async (imap) => {
      if (await store(imap).catch(() => false)) return true;
      await imap.mailboxCreate(folder);
      return store(imap);
    });
  }

  /** Does nothing for a key from before the folder was renumbered. */
  async #onMail(doing: string, key: string, work: (imap: ImapFlow, uid: string) => Promise<boolean>): Promise<void> {
    await this.#run(doing, async (imap) => {
      const prefix = keyPrefix(imap);
      return !key.startsWith(prefix) || work(imap, key.slice(prefix.length));
    });
  }

  /** imapflow tells of most failures by resolving with `false` or nothing. */
  async #run<T>(doing: string, work: (imap: ImapFlow) => Promise<T | false | undefined>): Promise<T> {
    const imap = await this.#link.connection();
    let cause: unknown;
    try {
      const result = await work(imap);
      if (result !== false && result !== undefined) return result;
    } catch (error) {
      cause = error;
    }
    const refusal = cause === undefined ? 'the server refused' : printable(imapAnswer(cause));
    const message = `Cannot ${doing} at ${this.name}: ${imap.usable ? refusal : 'the connection was lost'}`;
    throw new AnywireError(imap.usable ? 'transport' : 'connection-lost', message, { cause });
  }
}
