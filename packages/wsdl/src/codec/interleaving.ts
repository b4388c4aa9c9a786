import { quote } from '@anywire/core/kit';
import type { XmlReader } from '@anywire/xml';
import { invalid, under } from './errors.ts';

/** Follows the order of an element's children, and the text between them. */
export class Interleaving {
  /** A key for each child, and `$value` for each run of text. */
  readonly keys: string[] = [];
  readonly #runs: string[] = [];

  addText(text: string): void {
    if (text === '') return;
    if (this.keys.at(-1) === '$value') this.#runs.push((this.#runs.pop() ?? '') + text);
    else {
      this.keys.push('$value');
      this.#runs.push(text);
    }
  }

  /** As the reader's `nextChild`, but keeps the text that it passes. */
  nextChild(reader: XmlReader): boolean {
    for (;;) {
      const token = reader.next();
      if (token === 'start' || token === 'end' || token === 'eof') return token === 'start';
      if (token === 'text' || token === 'cdata') this.addText(reader.value);
    }
  }

  /** Sets `$value`, and `$order` unless the children came in the `usual` order with any text before them. */
  finish(result: Record<string, unknown>, usual: readonly string[] | undefined): void {
    const children = this.keys.filter((key) => key !== '$value');
    const isIndentation = children.length > 0 && this.#runs.every((run) => run.includes('\n') && run.trim() === '');
    const runs = isIndentation ? [] : this.#runs;
    const textLeads = runs.length === 0 || (runs.length === 1 && this.keys[0] === '$value');
    if (runs.length > 0) result.$value = textLeads ? runs[0] : runs;
    if (!textLeads) result.$order = this.keys;
    else if (usual?.some((key, at) => key !== children[at]) ?? true)
      result.$order = runs.length > 0 ? this.keys : children;
  }
}

/** An object's `$order`, checked against how many items each key has. Undefined where it has none. */
export function givenOrder(
  value: Record<string, unknown>,
  items: ReadonlyMap<string, readonly unknown[]>,
): string[] | undefined {
  const order = value.$order;
  if (order === undefined) return undefined;
  if (!Array.isArray(order)) throw under(invalid('must be an array of keys'), '$order');
  const keys = order.map(String);
  const listed = new Map<string, number>();
  for (const key of keys) listed.set(key, (listed.get(key) ?? 0) + 1);
  for (const key of [...items.keys(), ...listed.keys()]) {
    const [times, count] = [listed.get(key) ?? 0, items.get(key)?.length ?? 0];
    if (times !== count)
      throw under(invalid(`lists ${quote(key)} ${times} times, but the value has ${count} of them`), '$order');
  }
  return keys;
}

/** Writes each key's items in turn, in `order`. */
export function writeInOrder(
  order: readonly string[],
  items: ReadonlyMap<string, readonly unknown[]>,
  write: (key: string, item: unknown, index: number) => void,
): void {
  const written = new Map<string, number>();

  for (const key of order) {
    const index = written.get(key) ?? 0;
    written.set(key, index + 1);
    write(key, items.get(key)?.[index], index);
  }
}
