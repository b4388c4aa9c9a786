import { utf8 } from '../../bytes.ts';
import { Turns } from '../../delivery/turns.ts';
import { printable } from '../../text.ts';
import { type Folder, publish } from './folder.ts';
import { type ClaimState, claimPath, failedFolder } from './names.ts';

/** One worker's hold on one request, renewed until it is settled. A worker that dies stops renewing. */
export class Lease {
  readonly #folder: Folder;
  readonly #timer: ReturnType<typeof setInterval>;
  /** A renewal changes the path, so nothing else may use it meanwhile. */
  readonly #turns = new Turns(1);
  #state: ClaimState;

  private constructor(folder: Folder, state: ClaimState, duration: number) {
    this.#folder = folder;
    this.#state = state;
    // A failed renewal is tried again at the next tick; at worst the request is delivered twice.
    const renew = (): Promise<unknown> => this.#change({ expires: Date.now() + duration }).catch(() => {});
    this.#timer = setInterval(renew, duration / 3);
  }

  /** Counts a delivery. Resolves with nothing if another worker was first. */
  static async take(folder: Folder, path: string, before: ClaimState, duration: number): Promise<Lease | undefined> {
    const state = { ...before, deliveries: before.deliveries + 1, expires: Date.now() + duration };
    return (await folder.rename(path, claimPath(state))) ? new Lease(folder, state, duration) : undefined;
  }

  get state(): ClaimState {
    return this.#state;
  }

  /** Runs `action` on the file's present path. */
  async use<T>(action: (path: string) => Promise<T>): Promise<T> {
    const leave = await this.#turns.take();
    return action(claimPath(this.#state)).finally(leave);
  }

  stopRenewing(): void {
    clearInterval(this.#timer);
  }

  async finish(): Promise<void> {
    this.stopRenewing();
    await this.use((path) => this.#folder.remove(path));
  }

  /** Gives the request up, to be served after `delay`. This delivery does not count against it. */
  async release(delay: number): Promise<void> {
    this.stopRenewing();
    await this.#change({ deliveries: this.#state.deliveries - 1, expires: Date.now() + Math.min(delay, 3_600_000) });
  }

  /** Moves the request to the failures, after its cause is safely there. Resolves with its new path. */
  async setAside(cause: string): Promise<string> {
    const target = `${failedFolder}/${this.#state.token}_${this.#state.name}`;
    await this.#folder.make(failedFolder);
    await publish(this.#folder, `${target}.cause.txt`, utf8(`${printable(cause)}\n`));
    this.stopRenewing();
    await this.use((path) => this.#folder.rename(path, target));
    return target;
  }

  #change(changes: Partial<ClaimState>): Promise<void> {
    return this.use(async (path) => {
      const state = { ...this.#state, ...changes };
      if (await this.#folder.rename(path, claimPath(state))) this.#state = state;
    });
  }
}
