import type { Limits } from '@anywire/core';
import { urlKey } from '@anywire/core/kit';
import { accountKeys } from '../account.ts';

/** A mail as it was fetched. */
export interface StoredMail {
  readonly key: string;
  readonly raw: Buffer;
  /** False where `raw` is only the beginning, because the mail is too large. */
  readonly complete: boolean;
}

/** A store of mail, which connects on demand. It is used in passes, which begin with `list` and end with `rest`. */
export interface Mailbox {
  readonly name: string;
  readonly username: string | undefined;
  /** While it tells of new mail by itself: the milliseconds after which to look even so, to notice a dead link. */
  readonly recheckAfter: number | undefined;
  /** The keys of all mail, oldest first. A key names the same mail on every connection. */
  list(): Promise<string[]>;
  /** Leaves the mail unread. Gives nothing if it has gone. */
  fetch(key: string): Promise<StoredMail | undefined>;
  /** Notes, so that it outlives this process, that work on a mail begins. Resolves with how often it began before. */
  noteAttempt(key: string): Promise<number>;
  forgetAttempts(key: string): Promise<void>;
  /** Certain only once `rest` has resolved. */
  remove(key: string): Promise<void>;
  /** Stores a mail with its cause, removes it, and says where it went; nothing if there is nowhere to put it. */
  setAside(mail: StoredMail, cause: string): Promise<string | undefined>;
  rest(): Promise<void>;
  /** Has `wake` called whenever there may be new mail, where the protocol can tell. */
  watch(wake: () => void): void;
  close(): Promise<void>;
}

export const popKeys = { ...accountKeys, apop: urlKey.boolean };
export const imapKeys = { ...accountKeys, idle: urlKey.boolean };

/** The bytes of a mail whose message is within the limit: base64 adds 37 per cent, and there is a header. */
export function largestMail({ messageSize }: Limits): number {
  return Math.ceil(messageSize * 1.4) + 65_536;
}
