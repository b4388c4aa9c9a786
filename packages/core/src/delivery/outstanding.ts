/**
 * A map for calls that come and go quickly. V8 leaves a `Map`'s entries in each table that it outgrows, and links
 * those tables, so finished calls would survive collections and be copied. Here a stale table holds only empty slots.
 */
export class Outstanding<Value> {
  readonly #slots = new Map<number, { value: Value | undefined }>();

  get size(): number {
    return this.#slots.size;
  }

  get(key: number): Value | undefined {
    return this.#slots.get(key)?.value;
  }

  set(key: number, value: Value): void {
    this.#slots.set(key, { value });
  }

  delete(key: number): boolean {
    const slot = this.#slots.get(key);
    if (slot) slot.value = undefined;
    return this.#slots.delete(key);
  }

  clear(): void {
    for (const key of this.#slots.keys()) this.delete(key);
  }

  *values(): Iterable<Value> {
    for (const { value } of this.#slots.values()) if (value !== undefined) yield value;
  }
}
