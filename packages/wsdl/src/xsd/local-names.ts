/** Up to this many look-ups, searching costs less than hashing every name. A program that calls one operation makes few. */
const FEW_SEARCHES = 24;

/** Items by their local names, of which several may have the same. */
export class LocalNames<Item extends { readonly local: string }> {
  readonly #items: readonly Item[];
  #searches = 0;
  #groups: Map<string, Item[]> | undefined;

  constructor(items: readonly Item[]) {
    this.#items = items;
  }

  /** In their order. */
  named(local: string): readonly Item[] {
    if (++this.#searches <= FEW_SEARCHES) return this.#items.filter((item) => item.local === local);
    this.#groups ??= this.#group();
    return this.#groups.get(local) ?? [];
  }

  #group(): Map<string, Item[]> {
    const groups = new Map<string, Item[]>();
    for (const item of this.#items) {
      const namesakes = groups.get(item.local);
      if (namesakes) namesakes.push(item);
      else groups.set(item.local, [item]);
    }
    return groups;
  }
}
