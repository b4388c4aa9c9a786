import { type Limits, limitError } from '../limits.ts';

/** Lets a fixed number of calls run at once, and the rest wait their turn. All of a server's endpoints share one. */
export class Gate {
  readonly capacity: number;
  readonly #limits: Limits;
  readonly #queue: (() => void)[] = [];
  #watchers: (() => void)[] = [];
  #inside = 0;

  constructor(capacity: number, limits: Limits) {
    this.capacity = capacity;
    this.#limits = limits;
  }

  get full(): boolean {
    return this.#inside >= this.capacity;
  }

  /** Takes a place, or returns the wait for one. Throws when too many already wait. */
  enter(): Promise<void> | undefined {
    if (!this.full) {
      this.#inside++;
      return undefined;
    }
    if (this.#queue.length >= this.#limits.pendingCalls) {
      throw limitError('The number of calls that wait for the server', 'pendingCalls', this.#limits, false);
    }
    return new Promise((resolve) => this.#queue.push(resolve));
  }

  leave(): void {
    const next = this.#queue.shift();
    if (next) next();
    else {
      this.#inside--;
      if (this.#watchers.length > 0) for (const watcher of this.#watchers.splice(0)) watcher();
    }
  }

  vacancy(): Promise<void> {
    return this.full ? new Promise((resolve) => this.#watchers.push(resolve)) : Promise.resolve();
  }
}
