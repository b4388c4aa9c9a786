import { createHash } from 'node:crypto';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

/** The local directory that stands in for the folders and flags which POP3 lacks. */
export class FailedDirectory {
  readonly path: string;
  readonly #mailbox: string;

  constructor(path: string, mailbox: string) {
    this.path = path;
    this.#mailbox = mailbox;
  }

  async noteAttempt(key: string): Promise<number> {
    const file = this.#file(key, 'attempts');
    const earlier = await readFile(file, 'utf8').then(
      (text) => Number(/^v1 (\d+)/.exec(text)?.[1] ?? 0),
      () => 0,
    );
    await mkdir(this.path, { recursive: true });
    await writeFile(file, `v1 ${earlier + 1}\n`);
    return earlier;
  }

  forgetAttempts(key: string): Promise<void> {
    return rm(this.#file(key, 'attempts'), { force: true });
  }

  /** Resolves with the file's path once it is on the disk. */
  async store(key: string, mail: Buffer): Promise<string> {
    const [draft, file] = [this.#file(key, 'tmp'), this.#file(key, 'eml')];
    await mkdir(this.path, { recursive: true });
    await writeFile(draft, mail, { flush: true, mode: 0o600 });
    await rename(draft, file);
    return file;
  }

  /** The key is the server's text, so it never becomes part of a path. */
  #file(key: string, extension: string): string {
    const name = createHash('sha256').update(`${this.#mailbox} ${key}`).digest('hex').slice(0, 32);
    return join(this.path, `${name}.${extension}`);
  }
}
