import { setTimeout as sleep } from 'node:timers/promises';
import { AnywireError, type Dispatch, Fault, type Message, type ServerContext } from '@anywire/core';
import { patientDispatch, quote, refusal, setAsideCause } from '@anywire/core/kit';
import type { Message as AmqpMessage, Options } from 'amqplib';
import type { DirectReplies } from './direct-replies.ts';
import {
  contentOf,
  copyOf,
  directReplyTo,
  header,
  isShort,
  messageFrom,
  numberHeader,
  propertiesOf,
  replyKind,
  requestKind,
  textOf,
} from './properties.ts';
import type { Session } from './session.ts';
import type { ServerSettings } from './settings.ts';

/** One unfinished delivery is an accident. From this many on, the request may be what kills its workers. */
const suspectAfter = 2;
/** Milliseconds before a request comes again whose reply or copy the broker did not accept. */
const pauseAfterRefusal = 1000;

export interface ResponderParts {
  session: Session;
  settings: ServerSettings;
  dispatch: Dispatch;
  context: ServerContext;
  directReplies: DirectReplies;
}

/** Sees each delivery of one session through to its acknowledgement, which comes only after all else is confirmed. */
export class Responder {
  readonly #session: Session;
  readonly #settings: ServerSettings;
  readonly #context: ServerContext;
  readonly #dispatch: ReturnType<typeof patientDispatch>;
  readonly #directReplies: DirectReplies;
  readonly #stopping: AbortSignal;
  readonly #moves = new Set<Promise<void>>();

  constructor({ session, settings, dispatch, context, directReplies }: ResponderParts, stopping: AbortSignal) {
    this.#directReplies = directReplies;
    this.#session = session;
    this.#settings = settings;
    this.#context = context;
    this.#stopping = stopping;
    this.#dispatch = patientDispatch(dispatch, context, stopping);
    // Only copies are mandatory. A new session declares their queue again, and the original is delivered again.
    session.onReturn = ({ fields }): void => session.fail(`the queue ${quote(fields.routingKey)} is gone`);
    session.onRefusal = (): void => void session.renewPublisher();
  }

  /** Never rejects. A delivery that outlives its session is left alone: the broker has already taken it back. */
  async respond(delivery: AmqpMessage, source: string, patience: number): Promise<void> {
    try {
      if (unfinishedDeliveries(delivery) > 0 && !(await this.#mayRun(delivery, source))) return;
      await this.#serve(delivery, source, patience);
    } catch (error) {
      if (this.#session.failure) return;
      this.#context.reportError(error);
      await sleep(pauseAfterRefusal);
      this.#session.acknowledgements.reject(delivery, true);
    }
  }

  /** Decides on a request that has been delivered before. */
  async #mayRun(delivery: AmqpMessage, source: string): Promise<boolean> {
    const { deliveryLimit, suspectQueue = source } = this.#settings;
    const count = unfinishedDeliveries(delivery);
    if (suspectQueue !== source && count >= Math.min(suspectAfter, deliveryLimit - 1)) {
      // A crash counts against all that its worker held, so none is condemned before it has had a turn alone.
      await this.#move(delivery, suspectQueue, Math.min(count, deliveryLimit - 1));
    } else if (count >= deliveryLimit) {
      const cause = `The request was delivered ${count} times and never finished; the deliveryLimit is ${deliveryLimit}`;
      await this.#refuse(delivery, cause);
    } else if (delivery.fields.redelivered && numberHeader(delivery, 'x-delivery-count') === undefined) {
      // A classic queue does not count, so a copy has to.
      await this.#move(delivery, source, count);
    } else {
      // Were this one to kill the worker now, each request that is half moved would be there twice.
      await Promise.allSettled(this.#moves);
      this.#session.acknowledgements.flush();
      await this.#session.channel.prefetch(this.#settings.prefetch);
      return true;
    }
    return false;
  }

  async #serve(delivery: AmqpMessage, source: string, patience: number): Promise<void> {
    const kind: unknown = delivery.properties.headers?.[header.kind];
    const replyTo = this.#replyTo(delivery);
    const deadline = numberHeader(delivery, header.deadline);
    const objection = this.#objection(kind, replyTo, deadline);
    if (objection) return this.#setAside(delivery, objection);
    const oneWay = replyTo === undefined;
    // Our ids are unique. Other programs' may be 1, 2, 3, and mean something only beside their reply address.
    const peer = kind === undefined && replyTo ? { sender: replyTo } : undefined;
    let reply: Message | undefined;
    try {
      reply = await this.#dispatch(messageFrom(delivery), { oneWay, deadline, peer }, patience);
    } catch (error) {
      // The server has given up on its handlers and is about to close the channel, which returns the request.
      if (this.#stopping.aborted && error instanceof AnywireError && error.code === 'closed') return;
      return this.#move(delivery, source, unfinishedDeliveries(delivery));
    }
    if (replyTo) await this.#reply(delivery, replyTo, reply);
    const cause = setAsideCause(reply, oneWay);
    if (cause) await this.#setAside(delivery, cause);
    else this.#session.acknowledgements.accept(delivery);
  }

  #replyTo({ properties }: AmqpMessage): string | undefined {
    const foreign = properties.headers?.[header.kind] === undefined;
    return textOf(properties.replyTo) || (foreign ? this.#settings.replyQueue : undefined);
  }

  /** Why a message must not be run, if so. */
  #objection(kind: unknown, replyTo: string | undefined, deadline: number | undefined): string | undefined {
    const { queue, suspectQueue } = this.#settings;
    if (kind === replyKind) return 'The message is a reply, not a request';
    if (kind !== undefined && kind !== requestKind)
      return 'The message was written by a newer Anywire; upgrade this worker';
    if (replyTo && (replyTo === queue || replyTo === suspectQueue)) return 'The reply-to is the queue of requests';
    if (deadline !== undefined && deadline <= Date.now()) return "The caller's deadline had passed";
    return undefined;
  }

  #reply(delivery: AmqpMessage, replyTo: string, reply: Message | undefined): Promise<void> {
    const { correlationId, messageId } = delivery.properties;
    const direct = replyTo.startsWith(directReplyTo);
    const message = reply ?? { id: '', contentType: '', headers: {}, body: Buffer.alloc(0) };
    const properties = propertiesOf(message, replyKind, direct ? undefined : numberHeader(delivery, header.deadline));
    const key = textOf(correlationId) ?? textOf(messageId);
    // An id that was not UTF-8 has grown in decoding, and may no longer fit.
    if (key !== undefined && isShort(key)) properties.correlationId = key;
    if (!direct) return this.#session.publish('', replyTo, contentOf(message), properties);
    const again = unfinishedDeliveries(delivery) > 0;
    return this.#directReplies.send(this.#session, replyTo, contentOf(message), properties, again);
  }

  /** Sets a request aside and tells its caller. The reply is a courtesy: its failure may be the very cause. */
  async #refuse(delivery: AmqpMessage, cause: string): Promise<void> {
    const replyTo = this.#replyTo(delivery);
    await this.#setAside(delivery, cause);
    this.#context.reportError(new AnywireError('rejected', `Set a request aside. ${cause}`));
    if (!replyTo || this.#objection(undefined, replyTo, undefined)) return;
    const fault = refusal(new Fault('Receiver', cause), messageFrom(delivery).contentType);
    await this.#reply(delivery, replyTo, fault).catch(() => {});
  }

  async #setAside(delivery: AmqpMessage, cause: string): Promise<void> {
    const { deadLetterQueue, queue } = this.#settings;
    if (!deadLetterQueue) return this.#session.acknowledgements.reject(delivery, false);
    const notes = {
      [header.cause]: cause.slice(0, 2000),
      [header.queue]: queue,
      [header.setAsideAt]: new Date().toISOString(),
      [header.deliveries]: undefined,
    };
    await this.#publishCopy(delivery, deadLetterQueue, notes, { expiration: undefined });
  }

  /** Puts a request at the back of a queue, with its count. */
  #move(delivery: AmqpMessage, queue: string, deliveries: number): Promise<void> {
    const move = this.#publishCopy(delivery, queue, { [header.deliveries]: deliveries });
    this.#moves.add(move);
    return move.finally(() => this.#moves.delete(move));
  }

  async #publishCopy(
    delivery: AmqpMessage,
    queue: string,
    notes: Record<string, unknown>,
    changes?: Options.Publish,
  ): Promise<void> {
    try {
      await this.#session.publish('', queue, delivery.content, { ...copyOf(delivery, notes), ...changes });
    } catch (error) {
      if (!(error instanceof AnywireError && error.code === 'invalid-value')) throw error;
      // amqplib reads properties that it cannot write, such as headers above 64 KiB. The body matters more.
      const { deadLetterQueue } = this.#settings;
      const headers = { [header.cause]: notes[header.cause] ?? error.message, [header.queue]: this.#settings.queue };
      if (!deadLetterQueue) return this.#session.acknowledgements.reject(delivery, false);
      await this.#session.publish('', deadLetterQueue, delivery.content, {
        headers,
        persistent: true,
        mandatory: true,
      });
    }
    this.#session.acknowledgements.accept(delivery);
  }
}

function unfinishedDeliveries(delivery: AmqpMessage): number {
  const inThisQueue = delivery.fields.redelivered ? Math.max(numberHeader(delivery, 'x-delivery-count') ?? 1, 1) : 0;
  return (numberHeader(delivery, header.deliveries) ?? 0) + inThisQueue;
}
