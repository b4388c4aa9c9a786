import { createHash } from 'node:crypto';
import { AnywireError, type Dispatch, type Message, type ServerContext } from '@anywire/core';
import { type Abortable, limitError, printable, quote, readBody, refusal, setAsideCause } from '@anywire/core/kit';
import type { Mailbox, StoredMail } from './mailbox/mailbox.ts';
import type { Address } from './mime/address.ts';
import { type CarrierLetter, type Letter, readLetter } from './mime/letter.ts';
import { composeReply, recipientOf, replyAddress } from './responder.ts';
import type { Relay } from './send/relay.ts';

/** What a {@link Clerk} works with. */
export interface Desk {
  readonly mailbox: Mailbox;
  readonly relay: Relay | undefined;
  readonly from: Address | undefined;
  /** In lower case. */
  readonly allow: readonly string[] | undefined;
  readonly deliveryLimit: number;
  readonly dispatch: Dispatch;
  readonly context: ServerContext;
  /** Aborts once the server has closed and its time to finish is up. */
  readonly released: Abortable;
}

/** What became of a mail. A `deferred` one was not dealt with, and is tried again in the next pass. */
type Outcome = { served: boolean; cause?: string } | { ignored: string } | { deferred: unknown };

function whyNoRequest(letter: Letter): string {
  if (letter.kind === 'unreadable') return `it cannot be read: ${letter.reason}`;
  if (letter.kind === 'bounce') return 'it is a delivery report';
  const sender = letter.from ? `, from ${letter.from.address}` : '';
  return letter.kind === 'other' ? `it holds no request${sender}` : `it is a reply${sender}`;
}

/** Scripts reuse Message-IDs, and the reply store would take their next request for a repeat. So the body counts too. */
function foreignId(name: string, body: Uint8Array): string {
  return `${name}#${createHash('sha256').update(body).digest('hex').slice(0, 16)}`;
}

/** Works through a mailbox: serves its requests one after another, and leaves all else as it is. */
export class Clerk {
  readonly #desk: Desk;
  /** Reported once, and not fetched again. */
  #left = new Set<string>();
  /** Served, but not yet certain to be gone from the mailbox. */
  #finished = new Set<string>();

  constructor(desk: Desk) {
    this.#desk = desk;
  }

  /** Resolves with the number of requests served. Rejects, after trying the others, if one had to be put off. */
  async pass(stopping: AbortSignal): Promise<number> {
    const { mailbox } = this.#desk;
    const keys = await mailbox.list();
    this.#left = new Set(keys.filter((key) => this.#left.has(key)));
    this.#finished = new Set(keys.filter((key) => this.#finished.has(key)));
    const failures: unknown[] = [];
    let served = 0;
    try {
      for (const key of keys) {
        if (stopping.aborted) break;
        const outcome = this.#left.has(key) ? undefined : await this.#take(key);
        if (outcome && 'deferred' in outcome) failures.push(outcome.deferred);
        if (outcome && 'served' in outcome && outcome.served) served++;
      }
    } catch (error) {
      failures.push(error);
    }
    await mailbox.rest().then(
      () => failures.length === 0 && this.#finished.clear(),
      (error: unknown) => failures.push(error),
    );
    if (failures.length > 0) throw failures[0];
    return served;
  }

  async #take(key: string): Promise<Outcome | undefined> {
    const { mailbox, context } = this.#desk;
    if (this.#finished.has(key)) return mailbox.remove(key).then(() => undefined);
    const mail = await mailbox.fetch(key);
    if (!mail) return undefined;
    const outcome = await this.#serve(mail);
    const name = `mail ${quote(key)} at ${mailbox.name}`;
    if ('deferred' in outcome) await mailbox.forgetAttempts(key);
    else if ('ignored' in outcome) {
      this.#left.add(key);
      context.reportError(new AnywireError('not-understood', `Left the ${name} alone: ${printable(outcome.ignored)}`));
    } else if (outcome.cause === undefined) {
      this.#finished.add(key);
      await mailbox.remove(key);
    } else {
      const cause = printable(outcome.cause.slice(0, 2000));
      const place = await mailbox.setAside(mail, cause);
      if (place === undefined) this.#left.add(key);
      const where = place ?? 'the mailbox, where a restart will find it again (deadLetters=DIRECTORY moves it out)';
      context.reportError(new AnywireError('rejected', `Set the ${name} aside in ${where}: ${cause}`));
    }
    return outcome;
  }

  async #serve(mail: StoredMail): Promise<Outcome> {
    const { mailbox, context, deliveryLimit } = this.#desk;
    const letter = await readLetter(mail.raw, context.limits);
    if (letter.kind !== 'message' || letter.isReply) return { ignored: whyNoRequest(letter) };
    if (!this.#allows(letter.from)) {
      return { served: false, cause: `The sender ${letter.from?.address ?? '(none)'} is not on the allow list` };
    }
    const attempts = await mailbox.noteAttempt(mail.key);
    if (attempts >= deliveryLimit) {
      return {
        served: false,
        cause: `It was started ${attempts} times, and each time the server died (deliveryLimit)`,
      };
    }
    return this.#answer(letter, mail).catch((error: unknown) => ({ deferred: error }));
  }

  #allows(sender: Address | undefined): boolean {
    const address = sender?.address.toLowerCase() ?? '';
    return (
      this.#desk.allow?.some((entry) => (entry.startsWith('@') ? address.endsWith(entry) : address === entry)) ?? true
    );
  }

  async #answer(letter: CarrierLetter, { key, complete }: StoredMail): Promise<Outcome> {
    const { mailbox, relay, dispatch, context, released } = this.#desk;
    const from = this.#desk.from ?? recipientOf(letter);
    const to = replyAddress(letter);
    const route = relay && from && to ? { relay, from, to } : undefined;
    const { id, body } = letter.message;
    const request = { ...letter.message, id: letter.label ? id : foreignId(id || `${mailbox.username}/${key}`, body) };
    const reply: Message | undefined = complete
      ? await dispatch(request, {
          // Remembered replies are told apart by where they go, so that a forged From cannot fetch another's.
          peer: { address: letter.from?.address, sender: (to ?? letter.from)?.address.toLowerCase() },
          oneWay: !route,
          deadline: letter.label?.deadline,
        })
      : refusal(limitError('The size of the message', 'messageSize', context.limits), request.contentType);
    const cause = setAsideCause(reply, !route);
    if (!route || !reply) return { served: true, cause };
    try {
      const bytes = await readBody(reply.body, { ...context.limits, messageSize: Number.POSITIVE_INFINITY });
      await route.relay.send(composeReply(letter, { ...reply, body: bytes }, route), released);
    } catch (error) {
      if (!(error instanceof AnywireError) || error.code !== 'rejected') throw error;
      return { served: true, cause: cause ?? `It was served, but its reply was refused. ${error.message}` };
    }
    return { served: true, cause };
  }
}
