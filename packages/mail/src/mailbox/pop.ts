import { AnywireError, type Limits } from '@anywire/core';
import { quote, settlesWithin } from '@anywire/core/kit';
import type { Account } from '../account.ts';
import { textField } from '../mime/fields.ts';
import type { MailOptions } from '../options.ts';
import { FailedDirectory } from './failed-directory.ts';
import { largestMail, type Mailbox, type StoredMail } from './mailbox.ts';
import type { PopResponse } from './pop-reader.ts';
import { PopSession } from './pop-session.ts';

/** Deletions count only at QUIT. A session this old is ended at the next one, which bounds what a crash repeats. */
const commitAfter = 2000;
const longestListing = 64 * 2 ** 20;

/** A POP3 maildrop. A session sees it as it was at login and may lock it, so none lasts beyond a pass. */
export class PopMailbox implements Mailbox {
  readonly name: string;
  readonly username: string | undefined;
  readonly recheckAfter = undefined;
  readonly #account: Account;
  readonly #apop: boolean;
  readonly #largest: number;
  readonly #failed: FailedDirectory | undefined;
  #session: PopSession | undefined;
  #numbers = new Map<string, string>();
  #openedAt = 0;
  /** Deleted in a session that has not yet ended with QUIT. */
  readonly #deleted = new Set<string>();
  #closed = false;

  constructor(account: Account, { apop = false, deadLetters }: MailOptions, limits: Limits) {
    this.name = account.name;
    this.username = account.username;
    this.#account = account;
    this.#apop = apop;
    this.#largest = largestMail(limits);
    this.#failed = deadLetters ? new FailedDirectory(deadLetters, `${account.username} ${account.name}`) : undefined;
  }

  async list(): Promise<string[]> {
    this.#session?.destroy();
    await this.#connected();
    return [...this.#numbers.keys()];
  }

  async fetch(key: string): Promise<StoredMail | undefined> {
    const session = await this.#connected();
    const number = this.#numbers.get(key);
    const answer = number === undefined ? undefined : await session.command(`RETR ${number}`, this.#largest);
    return answer?.status === 'ok' ? { key, raw: answer.body, complete: answer.complete } : undefined;
  }

  async noteAttempt(key: string): Promise<number> {
    return (await this.#failed?.noteAttempt(key)) ?? 0;
  }

  async forgetAttempts(key: string): Promise<void> {
    await this.#failed?.forgetAttempts(key);
  }

  async remove(key: string): Promise<void> {
    this.#deleted.add(key);
    await this.forgetAttempts(key);
    await this.#delete(await this.#connected(), key);
    if (Date.now() - this.#openedAt > commitAfter) await this.rest();
  }

  async setAside({ key, raw, complete }: StoredMail, cause: string): Promise<string | undefined> {
    if (!this.#failed || !complete) return undefined;
    const file = await this.#failed.store(key, Buffer.concat([Buffer.from(textField('X-Anywire-Cause', cause)), raw]));
    await this.remove(key);
    return file;
  }

  async rest(): Promise<void> {
    if (!this.#session?.usable && this.#deleted.size === 0) return;
    const session = await this.#connected();
    try {
      this.#require('QUIT', await session.command('QUIT'));
      this.#deleted.clear();
    } finally {
      session.destroy();
    }
  }

  watch(): void {}

  async close(): Promise<void> {
    this.#closed = true;
    // A pass that is stuck on a handler never gets to confirm its earlier deletions.
    if (this.#deleted.size > 0 && this.#session?.usable) await settlesWithin(this.#session.command('QUIT'), 1000);
    this.#session?.destroy();
  }

  async #connected(): Promise<PopSession> {
    if (this.#session?.usable) return this.#session;
    if (this.#closed) throw new AnywireError('closed', `The connection to ${this.name} was closed`);
    const session = new PopSession(this.#account);
    this.#session = session;
    await session.logIn(this.#apop);
    this.#openedAt = Date.now();
    try {
      const listing = this.#require('UIDL', await session.command('UIDL', longestListing)).body.toString('latin1');
      this.#numbers = new Map();
      for (const [, number = '', uid = ''] of listing.matchAll(/^(\d+) +(\S+)/gm)) {
        // Identical mails may share an id. The later ones get their turn when the first has gone.
        if (!this.#numbers.has(uid)) this.#numbers.set(uid, number);
      }
      for (const key of this.#deleted) await this.#delete(session, key);
      return session;
    } catch (error) {
      session.destroy();
      throw error;
    }
  }

  async #delete(session: PopSession, key: string): Promise<void> {
    const number = this.#numbers.get(key);
    this.#numbers.delete(key);
    if (number !== undefined) this.#require('DELE', await session.command(`DELE ${number}`));
  }

  #require(command: string, answer: PopResponse): PopResponse {
    if (answer.status === 'ok') return answer;
    throw new AnywireError('transport', `${this.name} refused ${command}, which is needed: ${quote(answer.text)}`);
  }
}
