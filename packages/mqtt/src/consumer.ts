import { AnywireError } from '@anywire/core';
import { messageOf, type QueueConsumer, settlesWithin } from '@anywire/core/kit';
import { DeliveryCount } from './delivery-count.ts';
import type { Arrival, Inbox } from './inbox.ts';
import { Responder, type ResponderParts } from './responder.ts';

/** Milliseconds for which a pass tries a request that cannot be served, before it leaves it for the next. */
const patienceInPass = 1000;
/** Milliseconds that each redelivered request has to itself after a crash. */
const headStart = 100;

export interface ConsumerParts extends ResponderParts {
  inbox: Inbox;
  /** True once: for the first request that this server takes. */
  isFirst(): boolean;
}

/** Starts the requests of one connection. A broker sends when it likes, so those that may not run yet wait in the inbox. */
export class Consumer implements QueueConsumer {
  readonly #parts: ConsumerParts;
  readonly #responder: Responder;
  readonly #stopping = new AbortController();
  /** The requests that could not be served just now. */
  readonly #postponed: Arrival[] = [];
  #listening = false;
  /** While a pass is serving, the value of `#started` at which it ends. */
  #lastOfPass = 0;
  #running = 0;
  #started = 0;
  /** The previous worker left requests unfinished, and one of them may be what killed it. */
  #recovering = false;
  #paused = false;
  #onIdle: (() => void)[] = [];

  constructor(parts: ConsumerParts) {
    this.#parts = parts;
    this.#responder = new Responder(parts, this.#stopping.signal);
    parts.inbox.onArrival = (): void => this.#startWaiting();
  }

  async consume(): Promise<void> {
    this.#listening = true;
    this.#resumePostponed();
  }

  /** The broker tells no backlog, and sends more as it is acknowledged: a pass ends when a round trip brings nothing. */
  async pass(): Promise<void> {
    const last = this.#started + this.#parts.context.limits.pendingCalls;
    do {
      await this.#roundTrip();
      if (this.#parts.inbox.waiting.length + this.#postponed.length === 0) return;
      await this.#serveWaiting(last);
    } while (this.#postponed.length === 0 && this.#started < last && !this.#stopping.signal.aborted);
  }

  stop(): void {
    this.#listening = false;
    if (this.#parts.settings.sessionExpiry > 0) this.#stopping.abort();
    else this.#parts.context.workload.track(this.#leave());
  }

  close(): Promise<void> {
    this.#stopping.abort();
    return this.#parts.connection.close();
  }

  /** A session that ends with its connection would take its requests along, so they are served first. */
  async #leave(): Promise<void> {
    await this.#parts.connection.unsubscribe(this.#parts.settings.filter);
    await this.#idle();
    do await this.pass();
    while (this.#postponed.length > 0 && !this.#stopping.signal.aborted);
  }

  async #serveWaiting(last: number): Promise<void> {
    this.#lastOfPass = last;
    this.#resumePostponed();
    await this.#idle();
    this.#lastOfPass = 0;
  }

  #idle(): Promise<void> | undefined {
    return this.#running > 0 ? new Promise((resolve) => this.#onIdle.push(resolve)) : undefined;
  }

  #resumePostponed(): void {
    this.#parts.inbox.waiting.unshift(...this.#postponed.splice(0));
    this.#startWaiting();
  }

  #mayStart(): boolean {
    const inPass = this.#started < this.#lastOfPass && this.#postponed.length === 0;
    if (!(this.#listening || inPass) || this.#paused || this.#stopping.signal.aborted) return false;
    return this.#running < this.#parts.context.workload.concurrency;
  }

  #startWaiting(): void {
    const { inbox, context, isFirst } = this.#parts;
    while (this.#mayStart()) {
      const arrival = inbox.waiting.shift();
      if (!arrival) return;
      const first = isFirst();
      this.#recovering = arrival.packet.dup && (first || this.#recovering);
      this.#running++;
      this.#started++;
      context.workload.track(this.#run(arrival, first));
    }
  }

  async #run(arrival: Arrival, first: boolean): Promise<void> {
    try {
      if (!this.#recovering) await this.#serve(arrival);
      else if (first) await this.#alone(() => this.#serveSuspect(arrival), Number.POSITIVE_INFINITY);
      else await this.#alone(() => this.#serve(arrival), headStart);
    } catch (error) {
      // The request stays unacknowledged, and comes again on the next connection.
      if (!this.#parts.connection.failure && !this.#stopping.signal.aborted) throw error;
    } finally {
      this.#running--;
      this.#startWaiting();
      if (this.#running === 0 && this.#onIdle.length > 0) for (const wake of this.#onIdle.splice(0)) wake();
    }
  }

  /** With the earlier acknowledgements at the broker, a request that kills this worker is the first that the next one gets. */
  async #alone(serve: () => Promise<void>, milliseconds: number): Promise<void> {
    this.#paused = true;
    const flushed = this.#roundTrip();
    const served = flushed.then(serve);
    await Promise.race([flushed, served]).catch(() => {}); // a failure is thrown below
    await settlesWithin(served, milliseconds);
    this.#paused = false;
    this.#startWaiting();
    await served;
  }

  /** Serves the request that was the oldest unfinished one when the previous worker ended. */
  async #serveSuspect(arrival: Arrival): Promise<void> {
    const { connection, inbox, settings, context } = this.#parts;
    const record = new DeliveryCount(connection, inbox, arrival.packet);
    const count = await record.increment().catch(async (error: unknown) => {
      if (connection.failure) throw error;
      context.reportError(new AnywireError('rejected', `Cannot count deliveries. ${messageOf(error)}`));
      await this.#roundTrip(); // the broker may be hanging up over it
      return 0;
    });
    if (count < settings.deliveryLimit) await this.#serve(arrival);
    else {
      const cause = `The request was delivered ${count} times and never finished; the deliveryLimit is ${settings.deliveryLimit}`;
      await this.#responder.refuse(arrival, cause);
      inbox.finish(arrival, connection);
    }
    if (count > 0) await record.clear();
  }

  async #serve(arrival: Arrival): Promise<void> {
    const patience = this.#listening ? Number.POSITIVE_INFINITY : patienceInPass;
    if (await this.#responder.respond(arrival, patience)) this.#parts.inbox.finish(arrival, this.#parts.connection);
    else if (this.#listening) this.#parts.inbox.waiting.unshift(arrival);
    else this.#postponed.push(arrival);
  }

  /** MQTT.js gives no ping that can be awaited. Leaving a subscription that does not exist serves as one. */
  #roundTrip(): Promise<void> {
    return this.#parts.connection.unsubscribe(`${this.#parts.inbox.countPrefix}none`);
  }
}
