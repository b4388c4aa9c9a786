import type { Message } from '../transport/contract.ts';
import type { Abortable } from './cancellation.ts';
import { Outstanding } from './outstanding.ts';

interface Waiter<Reply> {
  resolve(reply: Reply): void;
  reject(error: Error): void;
  release(): void;
}

/** Matches replies with the calls that wait for them. A retry or a bridge can make several wait for one key. */
export class Correlator<Reply = Message | undefined, Key = string> {
  readonly #waiting = new Outstanding<Waiter<Reply>[], Key>();

  /** How many keys are waited for. */
  get size(): number {
    return this.#waiting.size;
  }

  has(key: Key): boolean {
    return this.#waiting.get(key) !== undefined;
  }

  /** Waits for `key` until `options` aborts. `send` runs once the reply can no longer be missed; its failure fails the wait. */
  wait(key: Key, options: Abortable, send: () => unknown): Promise<Reply> {
    return new Promise((resolve, reject) => {
      const waiter: Waiter<Reply> = { resolve, reject, release: () => {} };
      let waiting = true;
      const fail = (error: unknown): void => {
        waiting = false;
        waiter.release();
        const others = this.#waiting.get(key)?.filter((other) => other !== waiter);
        if (others?.length) this.#waiting.set(key, others);
        else this.#waiting.delete(key);
        reject(error);
      };
      const earlier = this.#waiting.get(key);
      if (earlier) earlier.push(waiter);
      else this.#waiting.set(key, [waiter]);
      waiter.release = options.onAbort(fail);
      try {
        const sent = waiting ? send() : undefined;
        if (sent instanceof Promise) sent.catch(fail);
      } catch (error) {
        fail(error);
      }
    });
  }

  /** Returns false for a reply that nobody waits for. */
  resolve(key: Key, reply: Reply): boolean {
    const waiters = this.#take(key);
    for (const waiter of waiters) waiter.resolve(reply);
    return waiters.length > 0;
  }

  reject(key: Key, error: Error): void {
    for (const waiter of this.#take(key)) waiter.reject(error);
  }

  rejectAll(error: Error): void {
    for (const key of [...this.#waiting.keys()]) this.reject(key, error);
  }

  #take(key: Key): Waiter<Reply>[] {
    const waiters = this.#waiting.get(key) ?? [];
    this.#waiting.delete(key);
    for (const waiter of waiters) waiter.release();
    return waiters;
  }
}
