import { afterThisTurn } from './frame-writer.ts';

const batchSize = 16;

/**
 * Starts a burst of requests in batches, and lets each batch's replies go out before the next starts. Otherwise a
 * client and its server take turns at the whole burst, and each is idle while the other works.
 */
export class Pacer {
  readonly #betweenBatches: () => void;
  readonly #waiting: (() => void)[] = [];
  #room = batchSize;

  constructor(betweenBatches: () => void) {
    this.#betweenBatches = betweenBatches;
  }

  /** Marks the start of a burst. */
  reset(): void {
    if (this.#waiting.length === 0) this.#room = batchSize;
  }

  /** Runs tasks in the order given, all before the next event. */
  run(task: () => void): void {
    if (this.#room-- > 0) task();
    else if (this.#waiting.push(task) === 1) this.#schedule();
  }

  #schedule(): void {
    queueMicrotask(() =>
      afterThisTurn(() => {
        this.#betweenBatches();
        for (const task of this.#waiting.splice(0, batchSize)) task();
        if (this.#waiting.length > 0) this.#schedule();
      }),
    );
  }
}
