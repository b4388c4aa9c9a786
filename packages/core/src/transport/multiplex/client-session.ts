import { wholeBody } from '../../bytes.ts';
import { Outstanding } from '../../delivery/outstanding.ts';
import { AnywireError, abortedUnsent, type ErrorCode } from '../../errors.ts';
import { type Limits, limitError } from '../../limits.ts';
import { printable } from '../../text.ts';
import type { Message, SendOptions } from '../contract.ts';
import type { Channel } from './channel.ts';
import { type Fields, type Head, kinds, maxUint32 } from './frames.ts';
import { Session } from './session.ts';

/** One call, from before it is sent until it settles. */
export interface PendingCall {
  readonly request: Message;
  readonly options: SendOptions;
  resolve(reply: Message | undefined): void;
  reject(error: unknown): void;
  /** The server is closing and has not run it, so that it can go to the next connection. */
  turnedAway(): void;
}

interface Entry {
  readonly call: PendingCall;
  /** 0 until it is sent. */
  number: number;
  release(): void;
}

/** What a {@link ClientSession} tells its owner. */
export interface ClientSessionEvents {
  /** The server has answered a ping, and so speaks this protocol. */
  ready(): void;
  /** It takes no further calls. */
  lost(cause: unknown): void;
}

/** Every call has settled by then, so a server that does not join in closing is not waited for. */
const closeTimeout = 1000;
const failureCodes: readonly ErrorCode[] = ['limit', 'timeout'];

/** The calling end of one multiplexed connection. */
export class ClientSession extends Session {
  readonly #events: ClientSessionEvents;
  /** Calls wait here, and not in the channel, so that one that is given up is never sent. */
  readonly #unsent = new Set<Entry>();
  readonly #sent = new Outstanding<Entry>();
  #lastNumber = 0;
  /** It takes no new calls, and closes when the last has settled. */
  #retired = false;
  #closeTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(channel: Channel, limits: Limits, pingInterval: number, events: ClientSessionEvents) {
    super(channel, limits, pingInterval);
    this.#events = events;
    channel.attach(this);
    this.ping();
  }

  start(call: PendingCall): void {
    if (this.gone || this.#retired) {
      call.turnedAway();
      return;
    }
    const entry: Entry = { call, number: 0, release: () => {} };
    let givenUp = false;
    entry.release = call.options.onAbort((reason) => {
      givenUp = true;
      this.#giveUp(entry, reason);
    });
    if (givenUp) return;
    // A set that every call passed through would keep finished ones alive; see `Outstanding`.
    if (this.#unsent.size > 0 || this.writer.full) this.#unsent.add(entry);
    else this.#trySending(entry);
  }

  /** Fails the calls that were sent with `reason`, unless the server has promised to finish them. */
  close(reason: AnywireError): Promise<void> {
    if (!this.#retired || this.gone) {
      this.#retired = true;
      for (const entry of this.#sent.values()) this.#take(entry).reject(reason);
    }
    for (const entry of this.#unsent) this.#take(entry).turnedAway();
    if (!this.gone) this.review();
    return this.finished;
  }

  protected receive({ kind, call }: Head, fields: Fields, body: Uint8Array | undefined): void {
    const entry = this.#sent.get(call);
    if (kind === kinds.pong) this.#events.ready();
    else if (kind === kinds.goodbye) this.#retire(call, 'the server is closing');
    else if (!entry) return;
    else if (kind === kinds.done) this.#take(entry).resolve(undefined);
    else if (kind === kinds.failure) this.#take(entry).reject(failureOf(fields));
    else if (kind !== kinds.reply) return;
    else if (!body) this.#take(entry).reject(limitError('The size of the reply', 'messageSize', this.limits));
    else {
      const { contentType = '', action, headers = {} } = fields;
      this.#take(entry).resolve({ id: entry.call.request.id, contentType, action, headers, body });
    }
  }

  protected review(): void {
    if (!this.#retired) this.#sendWhatFits();
    else if (this.#sent.size === 0) {
      this.#closeTimer ??= setTimeout(() => this.fail(new Error('it did not close in time')), closeTimeout);
      this.endIfFlushed();
    }
  }

  protected abandon(cause: unknown): void {
    clearTimeout(this.#closeTimer);
    this.#events.lost(cause);
    const lost = new AnywireError('connection-lost', 'The server closed before the call finished', { cause });
    for (const entry of this.#sent.values()) this.#take(entry).reject(lost);
  }

  #sendWhatFits(): void {
    for (const entry of this.#unsent) {
      if (this.writer.full) return;
      this.#trySending(entry);
    }
  }

  #trySending(entry: Entry): void {
    try {
      this.#send(entry);
    } catch (error) {
      this.#take(entry).reject(error);
    }
  }

  #send(entry: Entry): void {
    const { request, options } = entry.call;
    const { id, contentType, action, headers } = request;
    const call = this.#lastNumber + 1;
    this.writer.write({
      kind: options.oneWay ? kinds.oneWay : kinds.request,
      call,
      milliseconds: options.oneWay ? 0 : Math.max(1, Math.ceil(options.deadline - Date.now())),
      fields: { id, contentType, action, headers },
      body: wholeBody(request.body),
    });
    this.#lastNumber = entry.number = call;
    this.#unsent.delete(entry);
    this.#sent.set(call, entry);
    if (call === maxUint32) this.#retire(call, 'its call numbers are used up');
  }

  #retire(lastTaken: number, why: string): void {
    this.#retired = true;
    this.#events.lost(new Error(why));
    for (const entry of this.#sent.values()) if (entry.number > lastTaken) this.#take(entry).turnedAway();
  }

  #giveUp(entry: Entry, reason: Error): void {
    const call = this.#take(entry);
    if (entry.number > 0) {
      call.reject(reason);
      this.signal(kinds.cancel, entry.number);
    } else call.reject(abortedUnsent(reason, 'before it was sent'));
  }

  #take(entry: Entry): PendingCall {
    entry.release();
    if (entry.number > 0) this.#sent.delete(entry.number);
    else this.#unsent.delete(entry);
    return entry.call;
  }
}

function failureOf({ code, limit, message = '', delivered = true }: Fields): AnywireError {
  const known = failureCodes.find((candidate) => candidate === code) ?? 'transport';
  const text = `The server could not serve the call: ${printable(message)}`;
  return new AnywireError(known, text, { limit, mayHaveBeenDelivered: delivered });
}
