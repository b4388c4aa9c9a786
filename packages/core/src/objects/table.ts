import { startTimer } from '../delivery/timing.ts';
import { Fault } from '../fault.ts';
import { requirePositive } from '../limits.ts';
import { toHex } from '../values/binary.ts';

/** How many objects a service keeps, and for how long. */
export interface Retention {
  /** Milliseconds for which an object that nobody uses is kept; ten minutes by default. */
  idleTimeout?: number;
  /** How many handles may be live at once; 10,000 by default. */
  maxObjects?: number;
  /** Called when an object's last handle is released or expires. */
  onRelease?(object: object): unknown;
}

export interface Entry {
  readonly id: string;
  readonly object: object;
  /** The name of the principal that it was given to, who alone can use it. */
  readonly owner: string | undefined;
  usedAt: number;
  /** The running calls that use it. */
  users: number;
}

/** The live objects of one service. */
export class ObjectTable {
  /** The longest unused comes first. */
  readonly #entries = new Map<string, Entry>();
  readonly #byObject = new Map<object, Map<Entry['owner'], Entry>>();
  readonly #idleTimeout: number;
  readonly #maxObjects: number;
  readonly #onRelease: Retention['onRelease'];
  #timer: ReturnType<typeof startTimer>;

  constructor({ idleTimeout = 600_000, maxObjects = 10_000, onRelease }: Retention) {
    this.#idleTimeout = requirePositive('objects.idleTimeout', idleTimeout);
    this.#maxObjects = requirePositive('objects.maxObjects', maxObjects);
    this.#onRelease = onRelease;
  }

  /** Refuses a newcomer, since evicting would let one caller destroy the objects of all the others. */
  checkRoom(): void {
    if (this.#entries.size >= this.#maxObjects) this.#expire();
    if (this.#entries.size < this.#maxObjects) return;
    const message = `The service holds its limit of ${this.#maxObjects} objects; release some, or raise objects.maxObjects`;
    throw new Fault('Receiver', message, { subcodes: ['TooManyObjects'] });
  }

  /** The id of an object for this owner, which stays the same while it is live. */
  add(object: object, owner: Entry['owner']): string {
    let entry = this.#byObject.get(object)?.get(owner);
    if (!entry) {
      this.checkRoom();
      entry = { id: toHex(crypto.getRandomValues(new Uint8Array(16))), object, owner, usedAt: 0, users: 0 };
      this.#byObject.set(object, (this.#byObject.get(object) ?? new Map()).set(owner, entry));
    }
    this.#touch(entry);
    return entry.id;
  }

  /** Finds an object, and keeps it from expiring until `giveBack`. */
  borrow(id: string, owner: Entry['owner']): Entry | undefined {
    const entry = this.#find(id, owner);
    if (entry) entry.users++;
    return entry;
  }

  giveBack(entry: Entry): void {
    entry.users--;
    if (this.#entries.has(entry.id)) this.#touch(entry);
    else this.#dispose(entry);
  }

  /** Whether the handle was live. Calls that are using the object finish first. */
  release(id: string, owner: Entry['owner']): boolean {
    const entry = this.#find(id, owner);
    if (entry) this.#remove(entry);
    return entry !== undefined;
  }

  #find(id: string, owner: Entry['owner']): Entry | undefined {
    // A runtime that freezes between requests runs no timer.
    this.#expire();
    const entry = this.#entries.get(id);
    return entry?.owner === owner ? entry : undefined;
  }

  #touch(entry: Entry): void {
    entry.usedAt = Date.now();
    this.#entries.delete(entry.id);
    this.#entries.set(entry.id, entry);
    if (this.#timer === undefined) this.#wakeAfter(this.#idleTimeout);
  }

  #wakeAfter(milliseconds: number): void {
    this.#timer = startTimer(() => {
      this.#timer = undefined;
      const next = this.#expire();
      if (next !== undefined) this.#wakeAfter(next);
    }, milliseconds);
    if (typeof this.#timer === 'object') this.#timer.unref();
  }

  /** Returns the milliseconds until the next one is due, if any is idle. */
  #expire(): number | undefined {
    const now = Date.now();
    for (const entry of this.#entries.values()) {
      if (entry.users > 0) continue;
      const left = entry.usedAt + this.#idleTimeout - now;
      if (left > 0) return left;
      this.#remove(entry);
    }
    return undefined;
  }

  #remove(entry: Entry): void {
    this.#entries.delete(entry.id);
    const owners = this.#byObject.get(entry.object);
    owners?.delete(entry.owner);
    if (owners?.size === 0) this.#byObject.delete(entry.object);
    this.#dispose(entry);
  }

  #dispose({ object, users }: Entry): void {
    if (!this.#onRelease || users > 0 || this.#byObject.has(object)) return;
    Promise.resolve()
      .then(() => this.#onRelease?.(object))
      .catch((error: unknown) => console.error('anywire: objects.onRelease threw', error));
  }
}
