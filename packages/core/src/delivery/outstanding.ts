/** Not a literal, which V8 would see surviving in a map's stale tables, and from then on allocate among the old objects. */
class Slot<Value> {
  value: Value | undefined;

  constructor(value: Value) {
    this.value = value;
  }
}

/**
 * A map for calls that come and go quickly. V8 leaves a `Map`'s entries in each table that it outgrows, and links
 * those tables, so finished calls would survive collections and be copied. Here a stale table holds only empty slots.
 */
export class Outstanding<Value, Key = number> {
  readonly #slots = new Map<Key, Slot<Value>>();

  get size(): number {
    return this.#slots.size;
  }

  get(key: Key): Value | undefined {
    return this.#slots.get(key)?.value;
  }

  set(key: Key, value: Value): void {
    this.#slots.set(key, new Slot(value));
  }

  delete(key: Key): boolean {
    const slot = this.#slots.get(key);
    if (slot) slot.value = undefined;
    return this.#slots.delete(key);
  }

  clear(): void {
    for (const key of this.#slots.keys()) this.delete(key);
  }

  keys(): Iterable<Key> {
    return this.#slots.keys();
  }

  *values(): Iterable<Value> {
    for (const { value } of this.#slots.values()) if (value !== undefined) yield value;
  }
}
