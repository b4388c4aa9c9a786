import { AnywireError } from '../errors.ts';
import { startTimer } from './timing.ts';

type Listener = (reason: Error) => void;

/** Anything that tells when to stop waiting. */
export interface Abortable {
  onAbort(listener: Listener): () => void;
}

const nothing = (): void => {};
const followers = new WeakMap<AbortSignal, Set<() => void>>();

/** One real listener a signal, however many calls share it: Node warns of a leak at the eleventh. */
function followersOf(signal: AbortSignal): Set<() => void> {
  const known = followers.get(signal);
  if (known) return known;
  const added = new Set<() => void>();
  followers.set(signal, added);
  signal.addEventListener('abort', () => {
    for (const follower of added) follower();
  });
  return added;
}

/** Merges timers, signals and other cancellations into one event. An `AbortSignal` is costly, so one is made on demand. */
export class Cancellation implements Abortable {
  reason: Error | undefined;
  #listeners: Set<Listener> | undefined;
  #controller: AbortController | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #releases: (() => void)[] | undefined;

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.reason) this.#controller.abort(this.reason);
    return this.#controller.signal;
  }

  onAbort(listener: Listener): () => void {
    if (this.reason) {
      listener(this.reason);
      return nothing;
    }
    this.#listeners ??= new Set();
    const listeners = this.#listeners.add(listener);
    return () => void listeners.delete(listener);
  }

  abort(reason: Error): void {
    if (this.reason) return;
    this.reason = reason;
    this.release();
    for (const listener of this.#listeners ?? []) listener(reason);
    this.#controller?.abort(reason);
  }

  abortAfter(milliseconds: number, reason: () => Error): void {
    this.#timer = startTimer(() => this.abort(reason()), milliseconds);
  }

  follow(source: Abortable): void {
    this.#keep(source.onAbort((reason) => this.abort(reason)));
  }

  followSignal(signal: AbortSignal): void {
    const abort = (): void => {
      const cause: unknown = signal.reason;
      this.abort(
        cause instanceof AnywireError ? cause : new AnywireError('aborted', 'The call was aborted', { cause }),
      );
    };
    if (signal.aborted) abort();
    else {
      const all = followersOf(signal).add(abort);
      this.#keep(() => void all.delete(abort));
    }
  }

  /** Lets go of the timer and of everything followed. */
  release(): void {
    clearTimeout(this.#timer);
    if (this.#releases) for (const release of this.#releases.splice(0)) release();
  }

  #keep(release: () => void): void {
    if (this.#releases) this.#releases.push(release);
    else this.#releases = [release];
  }
}

/** Settles as `work` does, or rejects as soon as `source` aborts. */
export function untilAborted<T>(work: Promise<T>, source: Abortable): Promise<T> {
  return new Promise((resolve, reject) => {
    const release = source.onAbort(reject);
    work.then(resolve, reject).then(release);
  });
}
