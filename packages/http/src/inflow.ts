import { AnywireError, type Limits } from '@anywire/core';
import { concatBytes, limitError, startTimer } from '@anywire/core/kit';

/** What feeds an {@link Inflow}. */
export interface Source {
  /** Asks for more, after `push` returned false. May be called at any time. */
  resume(): void;
  /** Nobody wants the rest. */
  cancel(): void;
}

/** Bytes held before the source is told to wait, and the progress that earns a streaming sender more time. */
const window = 64 * 1024;

/** A body on its way in. It is read once, whole or as a stream with back-pressure, and a slow sender is cut off. */
export class Inflow implements AsyncIterableIterator<Uint8Array> {
  /** Whether it was given up for the sender's slowness. */
  timedOut = false;
  readonly #source: Source;
  readonly #limits: Limits;
  #chunks: Uint8Array[] = [];
  #held = 0;
  #ended = false;
  #failure: Error | undefined;
  #collecting = false;
  #wake: (() => void) | undefined;
  #waited = 0;
  #progress = 0;

  constructor(source: Source, limits: Limits) {
    this.#source = source;
    this.#limits = limits;
  }

  /** Returns false when the source should wait for `resume`. */
  push(chunk: Uint8Array): boolean {
    if (this.#ended || chunk.length === 0) return true;
    this.#chunks.push(chunk);
    this.#held += chunk.length;
    if (this.#collecting) {
      this.#checkSize(this.#held);
      return true;
    }
    this.#wake?.();
    return this.#held < window;
  }

  end(): void {
    this.#ended = true;
    this.#wake?.();
  }

  /** Has no effect once the body has ended. */
  fail(error: Error): void {
    if (this.#ended) return;
    this.#failure = error;
    this.#chunks = [];
    this.end();
  }

  /** Gives up a body that is still arriving once its request has been answered. A late reader gets an error. */
  drop(): void {
    if (!this.#ended) this.#abandon(new AnywireError('closed', 'The request was answered before its body was read'));
  }

  /** The whole body, within `limits.messageSize` and `limits.receiveTimeout`. */
  collect(declaredSize: string | undefined): Promise<Uint8Array> {
    this.#collecting = true;
    this.#checkSize(Math.max(Number(declaredSize) || 0, this.#held));
    return new Promise((resolve, reject) => {
      this.#wait(() => (this.#failure ? reject(this.#failure) : resolve(concatBytes(this.#chunks.splice(0)))));
    });
  }

  async next(): Promise<IteratorResult<Uint8Array>> {
    if (this.#chunks.length === 0) {
      const since = Date.now();
      await new Promise<void>((resolve) => this.#wait(resolve));
      this.#waited += Date.now() - since;
    }
    if (this.#failure) throw this.#failure;
    const value = this.#chunks.shift();
    if (!value) return { done: true, value };
    this.#held -= value.length;
    this.#progress += value.length;
    if (this.#progress >= window) [this.#progress, this.#waited] = [0, 0];
    return { done: false, value };
  }

  async return(): Promise<IteratorResult<Uint8Array>> {
    this.#abandon(undefined);
    return { done: true, value: undefined };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  #wait(then: () => void): void {
    if (this.#ended) {
      then();
      return;
    }
    const timer = startTimer(() => {
      this.timedOut = true;
      this.#abandon(limitError('The time taken to send the message', 'receiveTimeout', this.#limits));
    }, this.#limits.receiveTimeout - this.#waited);
    this.#wake = (): void => {
      this.#wake = undefined;
      clearTimeout(timer);
      then();
    };
    this.#source.resume();
  }

  #checkSize(size: number): void {
    if (size <= this.#limits.messageSize) return;
    this.#abandon(limitError('The size of the message', 'messageSize', this.#limits));
  }

  #abandon(failure: Error | undefined): void {
    const arriving = !this.#ended;
    this.#failure ??= failure;
    this.#chunks = [];
    this.end();
    if (arriving) this.#source.cancel();
  }
}
