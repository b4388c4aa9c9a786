import { wholeBody } from '../../bytes.ts';
import { Cancellation } from '../../delivery/cancellation.ts';
import { startTimer } from '../../delivery/timing.ts';
import { AnywireError, messageOf } from '../../errors.ts';
import { limitError } from '../../limits.ts';
import type { ServedConnection } from '../connections.ts';
import type { ServerContext } from '../context.ts';
import type { Delivery, Dispatch, Message, Peer, Principal } from '../contract.ts';
import type { Channel } from './channel.ts';
import { type Fields, type Head, kinds } from './frames.ts';
import { Pacer } from './pacer.ts';
import { defaultPingInterval, Session } from './session.ts';

/** Who is at the other end of a connection, and how it is watched. */
export interface ConnectionDetails {
  readonly peer?: Peer;
  readonly principal?: Principal;
  /** Milliseconds between pings; 30,000 by default. */
  readonly pingInterval?: number;
}

/** Serves the calls that a `multiplexedClient` makes over one connection. */
export function serveMultiplexed(
  channel: Channel,
  dispatch: Dispatch,
  context: ServerContext,
  details: ConnectionDetails = {},
): ServedConnection {
  return new ServerSession(channel, dispatch, context, details);
}

/** A request whose caller waits. Its signal is made only if a handler asks for it. */
class Awaited extends Cancellation implements Delivery {
  readonly peer: Peer | undefined;
  readonly principal: Principal | undefined;
  readonly deadline: number | undefined;

  constructor({ peer, principal }: ConnectionDetails, timeLeft: number) {
    super();
    this.peer = peer;
    this.principal = principal;
    this.deadline = timeLeft > 0 ? Date.now() + timeLeft : undefined;
  }
}

class ServerSession extends Session implements ServedConnection {
  readonly #dispatch: Dispatch;
  readonly #context: ServerContext;
  readonly #details: ConnectionDetails;
  /** The calls that are owed an answer. A one-way call cannot be cancelled. */
  readonly #unanswered = new Map<number, Cancellation | undefined>();
  readonly #pacer = new Pacer(this.writer.flush);
  #running = 0;
  #lastCall = 0;
  #stopping = false;
  #awaitsVacancy = false;
  #readerTimer: ReturnType<typeof startTimer>;

  constructor(channel: Channel, dispatch: Dispatch, context: ServerContext, details: ConnectionDetails) {
    super(channel, context.limits, details.pingInterval ?? defaultPingInterval);
    this.#dispatch = dispatch;
    this.#context = context;
    this.#details = details;
    channel.attach(this);
  }

  stop(): Promise<void> {
    if (!this.#stopping) this.signal(kinds.goodbye, this.#lastCall);
    this.#stopping = true;
    return this.finished;
  }

  override data(chunk: Uint8Array): void {
    this.#pacer.reset();
    super.data(chunk);
  }

  override drain(): void {
    clearTimeout(this.#readerTimer);
    this.#readerTimer = undefined;
    super.drain();
  }

  override fail(cause: unknown): void {
    if (this.gone) return;
    if (cause instanceof AnywireError && cause.code !== 'connection-lost') {
      const message = `Dropped the connection from ${this.#details.peer?.address ?? 'a client'}. ${cause.message}`;
      this.#context.reportError(new AnywireError(cause.code, message, { limit: cause.limit }));
      // Any frame shows a peer of another version which one this is.
      this.signal(kinds.goodbye, this.#lastCall);
      this.writer.flush();
    }
    super.fail(cause);
  }

  protected receive({ kind, call, milliseconds }: Head, fields: Fields, body: Uint8Array | undefined): void {
    if (kind === kinds.cancel) {
      this.#unanswered.get(call)?.abort(new AnywireError('aborted', 'The caller gave up'));
      this.#unanswered.delete(call);
    }
    if ((kind !== kinds.request && kind !== kinds.oneWay) || this.#stopping) return;
    if (call <= this.#lastCall) throw new AnywireError('malformed', `Call ${call} came after call ${this.#lastCall}`);
    this.#lastCall = call;
    const awaited = kind === kinds.request ? new Awaited(this.#details, milliseconds) : undefined;
    this.#unanswered.set(call, awaited);
    const { id = '', contentType = '', action, headers = {} } = fields;
    const delivery = awaited ?? this.#oneWay(call);
    if (body) this.#pacer.run(() => this.#serve(call, { id, contentType, action, headers, body }, delivery));
    else this.#turnDown(call, limitError('The size of the message', 'messageSize', this.limits, false));
  }

  protected review(): void {
    const { workload } = this.#context;
    const { congested } = this.writer;
    // A connection with no call in the server may always bring one, so that busier ones cannot starve it.
    const busy = workload.full && this.#running > 0 && !this.#stopping;
    this.setPaused(busy || congested);
    if (congested) this.#readerTimer ??= startTimer(this.#readerIsLate, this.limits.receiveTimeout);
    if (this.#stopping && this.#unanswered.size === 0) this.endIfFlushed();
    if (busy && !this.#awaitsVacancy) {
      this.#awaitsVacancy = true;
      void workload.vacancy().then(() => {
        this.#awaitsVacancy = false;
        if (!this.gone) this.review();
      });
    }
  }

  protected abandon(cause: unknown): void {
    clearTimeout(this.#readerTimer);
    const reason = new AnywireError('aborted', `The caller's connection is gone: ${messageOf(cause)}`);
    for (const awaited of this.#unanswered.values()) awaited?.abort(reason);
    this.#unanswered.clear();
  }

  readonly #readerIsLate = (): void =>
    this.fail(limitError('The time for which it read no replies', 'receiveTimeout', this.limits));

  #oneWay(call: number): Delivery {
    const { peer, principal } = this.#details;
    return { peer, principal, oneWay: true, onAccepted: () => this.#answer(call, undefined) };
  }

  async #serve(call: number, request: Message, delivery: Delivery): Promise<void> {
    this.#running++;
    try {
      const reply = await this.#dispatch(request, delivery);
      this.#answer(call, delivery.oneWay ? undefined : reply);
    } catch (error) {
      this.#turnDown(call, error);
    }
    this.#running--;
    // Otherwise the write that is due leads to a review.
    if (this.writer.empty && !this.gone) this.review();
  }

  #answer(call: number, reply: Message | undefined): void {
    if (!this.#unanswered.has(call)) return;
    if (reply) {
      const { contentType, action, headers, body } = reply;
      this.writer.write({ kind: kinds.reply, call, fields: { contentType, action, headers }, body: wholeBody(body) });
    } else this.signal(kinds.done, call);
    this.#unanswered.delete(call);
  }

  #turnDown(call: number, error: unknown): void {
    if (!this.#unanswered.delete(call)) return;
    const known = error instanceof AnywireError ? error : undefined;
    // Other failures may speak of the server's insides, which are for its owner alone.
    const told = known?.code === 'limit' || known?.code === 'timeout' || known?.code === 'closed' ? known : undefined;
    if (!told) this.#context.reportError(error);
    const message = told?.message ?? 'it failed, and has told its owner why';
    const fields = { code: told?.code, limit: told?.limit, message, delivered: known?.mayHaveBeenDelivered ?? true };
    this.writer.write({ kind: kinds.failure, call, fields });
  }
}
