import { AnywireError } from '../../errors.ts';
import type { Limits } from '../../limits.ts';
import { quote } from '../../text.ts';
import { temporaryName } from './names.ts';

/** What tells whether a file is still being written. */
export interface FileState {
  /** Differs after a write. */
  readonly version: string;
  /** When it last changed, by this machine's clock, if that is known. */
  readonly changed?: number;
}

/**
 * The storage under a spool. Paths are relative and joined by `/`; the folder itself is `''`. Methods are called
 * concurrently. They reject with an `AnywireError`, whose code is `rejected` when the storage answered and refused.
 */
export interface Folder {
  /** How many messages a client should write at once. */
  readonly concurrency: number;
  /** Makes a folder unless it exists. */
  make(folder: string): Promise<void>;
  /** The names of the plain files in a folder. */
  list(folder: string): Promise<string[]>;
  /** `undefined` if there is no such file. */
  state(path: string): Promise<FileState | undefined>;
  /** `undefined` if there is no such file. Past `limits.messageSize` it rejects with the code `limit`. */
  read(path: string, limits: Limits): Promise<Uint8Array | undefined>;
  write(path: string, bytes: Uint8Array): Promise<void>;
  /** Atomic: when several rename one file, it is true for one, and false for the others. */
  rename(from: string, to: string): Promise<boolean>;
  /** False if there is no such file. */
  remove(path: string): Promise<boolean>;
  /** Makes the renames so far survive a power cut. */
  sync?(): Promise<void>;
  /** Calls `changed` when a file may have arrived. Returns a function that stops. */
  watch?(changed: () => void): () => void;
  close(): Promise<void>;
}

/** Writes a file so that nobody sees it half written. `ready` runs just before it appears, and may throw to call it off. */
export async function publish(
  folder: Folder,
  path: string,
  bytes: Uint8Array,
  ready?: () => Promise<void> | void,
): Promise<void> {
  const temporary = temporaryName();
  try {
    await folder.write(temporary, bytes);
    await ready?.();
    if (!(await folder.rename(temporary, path))) {
      throw new AnywireError('rejected', `Cannot write ${quote(path)}: it was removed while still named *.tmp`);
    }
  } catch (error) {
    folder.remove(temporary).catch(() => {}); // If this fails too, a server sweeps it up.
    throw error;
  }
  await folder.sync?.();
}
