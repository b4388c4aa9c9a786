import { Cancellation, untilAborted } from '../delivery/cancellation.ts';
import { startTimer } from '../delivery/timing.ts';
import { AnywireError, asAnywireError } from '../errors.ts';
import { closeStream } from './streams.ts';

/** A body as it comes off a wire. Waiting on it always ends: by a chunk, by `patience` running out, or by `abort`. */
export class Inflow implements AsyncIterable<Uint8Array> {
  readonly #stream: AsyncIterable<Uint8Array>;
  readonly #iterator: AsyncIterator<Uint8Array>;
  readonly #patience: number;
  readonly #stop = new Cancellation();
  #waiting = false;
  #reading: Promise<IteratorResult<Uint8Array>> | undefined;
  #ended = false;
  #draining = false;
  #handedOver = false;
  #timer: ReturnType<typeof startTimer>;

  constructor(stream: AsyncIterable<Uint8Array>, patience: number) {
    this.#stream = stream;
    this.#iterator = stream[Symbol.asyncIterator]();
    this.#patience = patience;
    this.#stop.onAbort(() => this.#close());
  }

  /** Leaves it to a caller whose call has returned. It ends on `signal`, or when nobody reads it, and so frees its connection. */
  handOver(signal: AbortSignal | undefined): void {
    if (this.#ended) return;
    this.#handedOver = true;
    if (signal) this.#stop.followSignal(signal);
    this.#watch();
  }

  abort(reason: Error): void {
    if (!this.#ended) this.#stop.abort(reason);
  }

  /** Reads up to `most` further bytes and keeps none, so that the sender can finish and hear the answer. Then it ends. */
  async drain(most: number): Promise<void> {
    this.#draining = true;
    try {
      for (let size = 0; size <= most; ) {
        const next = await this.#next();
        if (next.done) return;
        size += next.value.length;
      }
      this.abort(discarded());
    } catch {
      // What nobody wanted has stopped coming.
    }
  }

  [Symbol.asyncIterator](): AsyncIterator<Uint8Array> {
    return { next: () => (this.#draining ? Promise.reject(discarded()) : this.#next()) };
  }

  /** A wire takes one read at a time, so draining joins a read that a packager has left waiting. */
  #next(): Promise<IteratorResult<Uint8Array>> {
    this.#reading ??= this.#read().finally(() => {
      this.#reading = undefined;
    });
    return this.#reading;
  }

  async #read(): Promise<IteratorResult<Uint8Array>> {
    if (this.#stop.reason) throw this.#stop.reason;
    if (this.#ended) return { done: true, value: undefined };
    this.#waiting = true;
    this.#watch();
    try {
      const next = await untilAborted(this.#iterator.next(), this.#stop);
      this.#ended ||= next.done === true;
      return next;
    } catch (error) {
      this.#stop.abort(asAnywireError(error, 'connection-lost', 'The message broke off'));
      throw this.#stop.reason;
    } finally {
      this.#waiting = false;
      this.#watch();
    }
  }

  #watch(): void {
    clearTimeout(this.#timer);
    const waiting = this.#waiting;
    if (this.#ended) this.#stop.release();
    if (this.#ended || !(waiting || this.#handedOver)) return;
    const problem = waiting
      ? 'Nothing more of the message arrived'
      : 'The parts were given up: nothing of them was read';
    const message = `${problem} for ${this.#patience} ms; raise limits.receiveTimeout to allow more`;
    this.#timer = startTimer(
      () => this.abort(new AnywireError('limit', message, { limit: 'receiveTimeout' })),
      this.#patience,
    );
    if (!waiting && typeof this.#timer === 'object') this.#timer.unref();
  }

  #close(): void {
    this.#ended = true;
    clearTimeout(this.#timer);
    // Where no read is waiting, the gentler way leaves a server's connection able to carry its answer.
    if (this.#waiting) closeStream(this.#stream, this.#iterator);
    else this.#iterator.return?.().catch(() => {});
  }
}

export const discarded = (): AnywireError =>
  new AnywireError('closed', 'The part was discarded; a handler must read its parts before it returns');
