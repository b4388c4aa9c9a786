import { constants, watch } from 'node:fs';
import { lstat, mkdir, open, readdir, rename, unlink } from 'node:fs/promises';
import { join } from 'node:path';
import { AnywireError, type Limits } from '@anywire/core';
import { errorCodeOf, type FileState, type Folder, limitError, messageOf, printable } from '@anywire/core/kit';

/** Failures of the machine or its network, which say nothing against the file. */
const passing = /^E(?:MFILE|NFILE|NOMEM|AGAIN|BUSY|IO|STALE|TIMEDOUT)$/;

/** A folder of this machine, or one that it has mounted. */
export class DiskFolder implements Folder {
  readonly concurrency = 16;
  readonly #root: string;

  constructor(root: string) {
    this.#root = root;
  }

  async make(folder: string): Promise<void> {
    await mkdir(join(this.#root, folder), { recursive: true }).catch(this.#fail);
  }

  async list(folder: string): Promise<string[]> {
    const entries = await readdir(join(this.#root, folder), { withFileTypes: true }).catch(this.#fail);
    return entries.filter((entry) => entry.isFile()).map((entry) => entry.name);
  }

  async state(path: string): Promise<FileState | undefined> {
    const stats = await lstat(join(this.#root, path)).catch(this.#unlessGone);
    // A copy may keep the original's modification time, but not its change time.
    return stats && { version: `${stats.ino} ${stats.size} ${stats.ctimeMs}`, changed: stats.ctimeMs };
  }

  async read(path: string, limits: Limits): Promise<Uint8Array | undefined> {
    const flags = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
    const file = await open(join(this.#root, path), flags).catch(this.#unlessGone);
    try {
      const size = (await file?.stat())?.size ?? 0;
      if (size > limits.messageSize) throw limitError('The size of the file', 'messageSize', limits);
      return await file?.readFile().catch(this.#fail);
    } finally {
      await file?.close();
    }
  }

  async write(path: string, bytes: Uint8Array): Promise<void> {
    const file = await open(join(this.#root, path), 'wx').catch(this.#fail);
    await file
      .writeFile(bytes)
      .then(() => file.sync())
      .finally(() => file.close())
      .catch(this.#fail);
  }

  async rename(from: string, to: string): Promise<boolean> {
    const renamed = rename(join(this.#root, from), join(this.#root, to)).then(() => true);
    return (await renamed.catch(this.#unlessGone)) ?? false;
  }

  async remove(path: string): Promise<boolean> {
    const removed = unlink(join(this.#root, path)).then(() => true);
    return (await removed.catch(this.#unlessGone)) ?? false;
  }

  async sync(): Promise<void> {
    // Windows and some network file systems cannot sync a directory; the rename stands all the same.
    const folder = await open(this.#root, 'r').catch(() => undefined);
    await folder?.sync().catch(() => {});
    await folder?.close();
  }

  watch(changed: () => void): () => void {
    // Watching only shortens the wait: where it fails, polling finds the same files.
    try {
      const watcher = watch(this.#root, { persistent: false }, changed).on('error', () => watcher.close());
      return () => watcher.close();
    } catch {
      return () => {};
    }
  }

  async close(): Promise<void> {}

  readonly #fail = (cause: unknown): never => {
    const message = printable(`Cannot use the folder ${this.#root}: ${messageOf(cause)}`);
    throw new AnywireError(passing.test(errorCodeOf(cause)) ? 'transport' : 'rejected', message, { cause });
  };

  readonly #unlessGone = (error: unknown): undefined =>
    errorCodeOf(error) === 'ENOENT' ? undefined : this.#fail(error);
}
