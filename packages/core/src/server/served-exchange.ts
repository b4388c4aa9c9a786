import type { Reply } from '../call/call.ts';
import type { Exchange } from '../call/exchange.ts';
import { newId } from '../call/id.ts';
import { Cancellation } from '../delivery/cancellation.ts';
import type { Claim, ReplyRecord } from '../delivery/reply-store.ts';
import { AnywireError } from '../errors.ts';
import type { Limits } from '../limits.ts';
import type { Unpacked } from '../packagers/unpacking.ts';
import type { Delivery, FormatName, Message, Peer, Principal } from '../transport/contract.ts';
import type { ReplyRoute } from './reply-routes.ts';

/** A request on a server, from its arrival to its reply. */
export class ServedExchange implements Exchange {
  readonly side = 'server';
  readonly endpoint: string;
  readonly limits: Limits;
  readonly metadata: Record<string, string>;
  readonly replyMetadata: Record<string, string> = {};
  readonly oneWay: boolean;
  readonly deadline: number;
  readonly peer: Peer;
  principal: Principal | undefined;
  format: FormatName = 'soap11';
  durable = false;
  beforeHandler: (() => void) | undefined;
  /** Where the reply goes, if not back down the wire. */
  replyRoute: ReplyRoute | undefined;
  /** The first operation that it was routed to. */
  operation: string | undefined;
  /** What the reply store said, once asked. The calls of a batch share one answer. */
  lookup: Promise<Claim | ReplyRecord> | Claim | ReplyRecord | undefined;
  /** The right to run it, which must be finished or released. */
  claim: Claim | undefined;
  /** Set when it turns out to be a repeat. */
  remembered: ReplyRecord | undefined;
  /** Set when it must be delivered again instead of being answered. */
  interruption: Error | undefined;
  /** Whether a handler gave up because its signal aborted, which is no outcome to remember. */
  gaveUp = false;
  /** The request as it came out of its packaging. */
  unpacked: Unpacked | undefined;
  /** The reply that a handler adds parts to. */
  draft: Reply | undefined;
  /** Whether the operation's contract allows nothing but MTOM. */
  needsMtom = false;
  readonly delivery: Delivery;
  readonly #abandoned: Cancellation;
  #chosenId: string;
  #madeId: string | undefined;
  #cancellation: Cancellation | undefined;
  #ended = false;

  constructor(message: Message, delivery: Delivery, endpoint: string, limits: Limits, abandoned: Cancellation) {
    this.endpoint = endpoint;
    this.limits = limits;
    this.metadata = message.headers;
    this.oneWay = delivery.oneWay ?? false;
    // Nobody waits for a one-way message, so it has no time to run out of.
    this.deadline = this.oneWay ? Number.POSITIVE_INFINITY : (delivery.deadline ?? Number.POSITIVE_INFINITY);
    this.peer = delivery.peer ?? {};
    this.principal = delivery.principal;
    this.delivery = delivery;
    this.#abandoned = abandoned;
    this.#chosenId = message.id;
  }

  get id(): string {
    if (this.#chosenId) return this.#chosenId;
    this.#madeId ??= newId();
    return this.#madeId;
  }

  set id(id: string) {
    this.#chosenId = id;
  }

  /** The sender's id for it, or `''`. Only a message that has one can be repeated. */
  get chosenId(): string {
    return this.#chosenId;
  }

  get aborted(): boolean {
    return this.#cancellation?.reason !== undefined;
  }

  get signal(): AbortSignal {
    if (!this.#cancellation) {
      this.#cancellation = new Cancellation();
      if (!this.#ended) this.#arm(this.#cancellation);
    }
    return this.#cancellation.signal;
  }

  abort(reason: Error): void {
    this.#cancellation ??= new Cancellation();
    this.#cancellation.abort(reason);
  }

  end(): void {
    this.#ended = true;
    this.#cancellation?.release();
  }

  #arm(cancellation: Cancellation): void {
    cancellation.abortAfter(
      this.deadline - Date.now(),
      () => new AnywireError('timeout', "The caller's deadline has passed"),
    );
    cancellation.follow(this.#abandoned);
    const gone = this.oneWay ? undefined : this.delivery.signal;
    if (gone) cancellation.followSignal(gone);
  }
}

export function served(exchange: Exchange): ServedExchange {
  if (exchange instanceof ServedExchange) return exchange;
  throw new AnywireError('invalid-argument', 'An interceptor must pass on the exchange that it was given');
}
