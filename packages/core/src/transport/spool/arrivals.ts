import { AnywireError } from '../../errors.ts';
import type { Limits } from '../../limits.ts';
import type { Folder } from './folder.ts';
import { isWhole } from './format.ts';

interface Sighting {
  readonly version: string;
  readonly since: number;
  /** Set once this version was read, and found unfinished. */
  unfinished?: true;
}

const keepLeftovers = 86_400_000;
const sweepInterval = 3_600_000;

/** Judges, from one pass to the next, the files whose names do not say that they are ready. */
export class Arrivals {
  readonly #folder: Folder;
  readonly #limits: Limits;
  readonly #seen = new Map<string, Sighting>();
  #nextSweep = 0;

  constructor(folder: Folder, limits: Limits) {
    this.#folder = folder;
    this.#limits = limits;
  }

  /**
   * Whether another program has finished a file. One that is `abandoned` never became a whole message, or is too
   * large: it is served all the same, so that it is refused and set aside with the reason.
   */
  async judge(name: string): Promise<'whole' | 'abandoned' | 'wait'> {
    const sighting = await this.#look(name);
    if (!sighting) return 'wait';
    if (Date.now() - sighting.since >= this.#limits.receiveTimeout) return 'abandoned';
    if (sighting.unfinished) return 'wait';
    try {
      const file = await this.#folder.read(name, this.#limits);
      if (file && isWhole(file, this.#limits)) return 'whole';
    } catch (error) {
      if (error instanceof AnywireError && error.code === 'limit') return 'abandoned';
      throw error;
    }
    sighting.unfinished = true;
    return 'wait';
  }

  /** Removes our own replies and temporary files once their owners have been gone for a day. */
  async sweep(leftovers: readonly string[]): Promise<void> {
    if (Date.now() < this.#nextSweep) return;
    this.#nextSweep = Date.now() + sweepInterval;
    for (const name of leftovers) {
      const sighting = await this.#look(name);
      if (sighting && Date.now() - sighting.since > keepLeftovers) await this.#folder.remove(name);
    }
  }

  forget(name: string): void {
    this.#seen.delete(name);
  }

  keepOnly(present: ReadonlySet<string>): void {
    for (const name of this.#seen.keys()) if (!present.has(name)) this.forget(name);
  }

  async #look(name: string): Promise<Sighting | undefined> {
    const state = await this.#folder.state(name);
    if (!state) return undefined;
    if (this.#seen.get(name)?.version !== state.version) {
      this.#seen.set(name, { version: state.version, since: Math.min(state.changed ?? Infinity, Date.now()) });
    }
    return this.#seen.get(name);
  }
}
