import { randomBytes } from 'node:crypto';
import { AnywireError, type ClientContext, type Message, type SendOptions } from '@anywire/core';
import {
  backoff,
  Correlator,
  limitError,
  messageOf,
  quote,
  settlesWithin,
  startTimer,
  untilAborted,
  withDelivery,
} from '@anywire/core/kit';
import type { Mailbox, StoredMail } from './mailbox/mailbox.ts';
import { readLetter } from './mime/letter.ts';

/** Where an answer may repeat the name of its exchange. Relays rewrite the Message-ID that In-Reply-To is taken from. */
const echoingFields = ['in-reply-to', 'references', 'subject'];

/** Watches a mailbox while calls wait, and takes from it only what answers this client. */
export class ReplyWatcher {
  readonly #mailbox: Mailbox;
  readonly #context: ClientContext;
  readonly #replyInterval: number;
  readonly #calls = new Correlator<Message>();
  readonly #prefix = `aw${randomBytes(6).toString('hex')}`;
  readonly #ours = new RegExp(`${this.#prefix}[0-9a-f]{24}`);
  /** Mail that is no answer to us, which includes all that was there before the first call. */
  #others = new Set<string>();
  #ready: Promise<void> | undefined;
  #pass: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #woken = false;
  #failures = 0;
  #lastFailure: unknown;
  #closed = false;

  constructor(mailbox: Mailbox, context: ClientContext, replyInterval: number) {
    this.#mailbox = mailbox;
    this.#context = context;
    this.#replyInterval = replyInterval;
  }

  /** A name for one exchange that nobody can guess. */
  newExchange(): string {
    return this.#prefix + randomBytes(12).toString('hex');
  }

  /** Runs `send` once the mailbox is known to work, and resolves with the answer to `exchange`. */
  async call(exchange: string, options: SendOptions, send: () => Promise<void>): Promise<Message> {
    this.#ready ??= this.#open();
    await untilAborted(this.#ready, options);
    let sending: Promise<void> | undefined;
    try {
      return await this.#calls.wait(exchange, options, () => {
        sending = send().then(() => this.#lookAfter(this.#interval()));
        return sending;
      });
    } catch (error) {
      // The relay knows better whether an aborted mail had left.
      await sending;
      if (this.#failures === 0 || !(error instanceof AnywireError) || error.code !== 'timeout') throw error;
      const cause = this.#lastFailure;
      throw new AnywireError('timeout', `${error.message}. ${messageOf(cause)}`, { cause });
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    // The pass that brought the last reply is still deleting it.
    if (this.#pass) await settlesWithin(this.#pass, 2000);
    await this.#mailbox.close();
  }

  async #open(): Promise<void> {
    try {
      this.#mailbox.watch(() => this.#look());
      this.#others = new Set(await this.#mailbox.list());
      await this.#mailbox.rest();
    } catch (error) {
      this.#ready = undefined;
      throw error instanceof AnywireError ? withDelivery(error, false) : error;
    }
  }

  #interval(): number {
    return this.#failures > 0 ? backoff(this.#failures, 250) : (this.#mailbox.recheckAfter ?? this.#replyInterval);
  }

  #lookAfter(delay: number): void {
    if (!this.#closed && !this.#pass && this.#calls.size > 0)
      this.#timer ??= startTimer(() => this.#look(), delay)?.unref();
    // Nothing was listening for new mail while no call waited.
    if (this.#woken && !this.#pass) this.#look();
  }

  #look(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#woken = this.#pass !== undefined || this.#calls.size === 0;
    if (this.#woken || this.#closed) return;
    this.#pass = this.#collect()
      .then(
        () => {
          this.#failures = 0;
          this.#context.reportState('connected');
        },
        (error: unknown) => {
          this.#failures++;
          this.#lastFailure = error;
          this.#woken = false;
          if (!this.#closed) this.#context.reportState('reconnecting', error);
        },
      )
      .then(() => {
        this.#pass = undefined;
        this.#lookAfter(this.#interval());
      });
  }

  async #collect(): Promise<void> {
    const keys = await this.#mailbox.list();
    this.#others = new Set(keys.filter((key) => this.#others.has(key)));
    for (const key of keys) {
      const mail = this.#others.has(key) ? undefined : await this.#mailbox.fetch(key);
      if (!mail) continue;
      if (await this.#settle(mail)) await this.#mailbox.remove(key);
      else this.#others.add(key);
    }
    await this.#mailbox.rest();
  }

  /** Settles the call that a mail answers. Returns whether the mail has served its purpose. */
  async #settle({ raw, complete }: StoredMail): Promise<boolean> {
    const { limits } = this.#context;
    const letter = await readLetter(raw, limits);
    if (letter.kind === 'bounce') {
      // Bounces have no one form, but all quote the header of what they return.
      const exchange = this.#ours.exec(raw.toString('latin1').replaceAll('=\r\n', ''))?.[0];
      if (!exchange || letter.failure === undefined || !this.#calls.has(exchange)) return false;
      this.#calls.reject(exchange, new AnywireError('rejected', `The mail bounced: ${quote(letter.failure, 300)}`));
      return true;
    }
    if (letter.kind !== 'message' || (letter.label && letter.label.kind !== 'reply')) return false;
    const echoes = letter.label?.exchange || echoingFields.map((name) => letter.mail.field(name)).join(' ');
    const exchange = this.#ours.exec(echoes)?.[0];
    if (!exchange) return false;
    if (complete) this.#calls.resolve(exchange, letter.message);
    else this.#calls.reject(exchange, limitError('The size of the reply', 'messageSize', limits));
    return complete;
  }
}
