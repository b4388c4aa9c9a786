import { abortedUnsent } from '../errors.ts';
import type { Abortable } from './cancellation.ts';

/** Lets a fixed number of a client's calls use something scarce at once, in the order in which they asked. */
export class Turns {
  readonly #waiting = new Set<() => void>();
  #free: number;

  constructor(count: number) {
    this.#free = count;
  }

  /** Resolves with the function that ends the turn. A rejection always says that nothing was delivered. */
  take(options?: Abortable): Promise<() => void> {
    return new Promise((resolve, reject) => {
      const begin = (): void => {
        release?.();
        this.#free--;
        resolve(this.#end);
      };
      this.#waiting.add(begin);
      const release = options?.onAbort((reason) => {
        this.#waiting.delete(begin);
        reject(abortedUnsent(reason, 'behind earlier calls'));
      });
      this.#advance();
    });
  }

  readonly #end = (): void => {
    this.#free++;
    this.#advance();
  };

  #advance(): void {
    const [next] = this.#waiting;
    if (this.#free >= 1 && next && this.#waiting.delete(next)) next();
  }
}
