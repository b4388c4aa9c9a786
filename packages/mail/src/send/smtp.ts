import { AnywireError } from '@anywire/core';
import { type Abortable, Turns } from '@anywire/core/kit';
import type { Account } from '../account.ts';
import type { OutgoingMail } from '../mime/compose.ts';
import type { Relay } from './relay.ts';
import { SmtpSession } from './smtp-session.ts';

/** Relays allow one client few connections. */
const mostSessions = 4;
const idleTime = 5000;

/** Sends over a few reused connections. nodemailer's own pool cannot withdraw a mail whose caller has given up. */
export class SmtpRelay implements Relay {
  readonly #account: Account;
  readonly #idle = new Map<SmtpSession, NodeJS.Timeout>();
  readonly #turns = new Turns(mostSessions);
  #closed = false;

  constructor(account: Account) {
    this.#account = account;
  }

  get username(): string | undefined {
    return this.#account.username;
  }

  async check(options: Abortable): Promise<void> {
    this.#keep(await SmtpSession.open(this.#account, options));
  }

  async send(mail: OutgoingMail, options: Abortable): Promise<void> {
    const endTurn = await this.#turns.take(options);
    try {
      if (await this.#sendOnIdle(mail, options)) return;
      const session = await SmtpSession.open(this.#account, options);
      await session.send(mail, options);
      this.#keep(session);
    } finally {
      endTurn();
    }
  }

  close(): void {
    this.#closed = true;
    for (const session of this.#idle.keys()) this.#take(session).close();
  }

  /** False if there is no idle connection, or it proved stale before any of the mail was sent. */
  async #sendOnIdle(mail: OutgoingMail, options: Abortable): Promise<boolean> {
    const session = [...this.#idle.keys()].findLast(({ usable }) => usable);
    if (!session) return false;
    try {
      await this.#take(session).send(mail, options);
    } catch (error) {
      if (!(error instanceof AnywireError) || error.mayHaveBeenDelivered) throw error;
      if (error.code === 'connection-lost' || error.status === 421) return false;
      throw error;
    }
    this.#keep(session);
    return true;
  }

  #keep(session: SmtpSession): void {
    if (this.#closed) session.close();
    else this.#idle.set(session, setTimeout(() => this.#take(session).close(), idleTime).unref());
  }

  #take(session: SmtpSession): SmtpSession {
    clearTimeout(this.#idle.get(session));
    this.#idle.delete(session);
    return session;
  }
}
