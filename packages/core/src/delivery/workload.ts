import { AnywireError } from '../errors.ts';
import { Cancellation } from './cancellation.ts';
import type { Gate } from './gate.ts';
import { settlesWithin } from './timing.ts';

/** The calls that one endpoint is serving: back-pressure while it runs, and draining when it closes. */
export interface Workload {
  /** How many handlers the server runs at once. */
  readonly concurrency: number;
  /** True while a further request would have to wait. Stop reading until `vacancy()` resolves. */
  readonly full: boolean;
  vacancy(): Promise<void>;
  /** Makes `drain()` wait for work around a dispatch, such as sending the reply. A rejection goes to the error hook. */
  track(work: Promise<unknown>): void;
  /** Waits for dispatches and tracked work up to the server's `drainTimeout`, then aborts the handlers that remain. */
  drain(): Promise<void>;
  /** How many requests were served since this was last asked. */
  takeServed(): number;
}

export class EndpointWorkload implements Workload {
  /** Aborts when draining has ended, after which nothing more is served. */
  readonly abandoned: Cancellation = new Cancellation();
  readonly #gate: Gate;
  readonly #drainTimeout: number;
  readonly #reportError: (error: unknown) => void;
  #running = 0;
  #served = 0;
  #onIdle: (() => void) | undefined;
  #drained: Promise<void> | undefined;

  constructor(gate: Gate, drainTimeout: number, reportError: (error: unknown) => void) {
    this.#gate = gate;
    this.#drainTimeout = drainTimeout;
    this.#reportError = reportError;
  }

  get concurrency(): number {
    return this.#gate.capacity;
  }

  get full(): boolean {
    return this.#gate.full;
  }

  vacancy(): Promise<void> {
    return this.#gate.vacancy();
  }

  begin(): void {
    this.#running++;
  }

  end(served: boolean): void {
    if (served) this.#served++;
    if (--this.#running === 0) this.#onIdle?.();
  }

  track(work: Promise<unknown>): void {
    this.begin();
    work.then(this.#finished, this.#failed);
  }

  readonly #finished = (): void => this.end(false);

  readonly #failed = (error: unknown): void => {
    if (!this.abandoned.reason) this.#reportError(error);
    this.end(false);
  };

  drain(): Promise<void> {
    this.#drained ??= this.#drain();
    return this.#drained;
  }

  async #drain(): Promise<void> {
    const idle = new Promise<void>((resolve) => {
      this.#onIdle = resolve;
    });
    if (this.#running > 0) await settlesWithin(idle, this.#drainTimeout);
    this.abandoned.abort(new AnywireError('closed', 'The server closed before the call finished'));
  }

  takeServed(): number {
    const served = this.#served;
    this.#served = 0;
    return served;
  }
}
