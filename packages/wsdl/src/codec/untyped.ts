import { describeValue, parseName, quote, setKey } from '@anywire/core/kit';
import { isNcName, type XmlReader } from '@anywire/xml';
import { adoptStrays, attributeKey, dataAttributes, writeLooseAttribute } from './attributes.ts';
import { invalid, under } from './errors.ts';
import { givenOrder, Interleaving, writeInOrder } from './interleaving.ts';
import type { ElementReader } from './readers.ts';
import { textOfAny } from './simple.ts';
import type { Reading, Writing } from './state.ts';
import type { Writers } from './writers.ts';

/** Beyond this an object is a table, which with what keeps its order takes several times the memory. */
const FEW_KEYS = 64;

/** Collects children whose keys no schema gives. A key holds an array once it has occurred twice. */
export class LooseChildren {
  readonly #items = new Map<string, unknown[]>();

  /** Reads the element that the reader is on as one more item of `key`. */
  read(result: Record<string, unknown>, key: string, element: ElementReader, reader: XmlReader, state: Reading): void {
    const items = this.#items.get(key) ?? (Object.hasOwn(result, key) ? [result[key]] : []);
    this.#items.set(key, items);
    if (items.length === 0 && this.#items.size > FEW_KEYS)
      state.addNodes(4, 'The number of undeclared names, each of which counts four times,');
    const index = items.length === 0 ? -1 : items.length;
    try {
      items.push(element.read(reader, state));
    } catch (error) {
      throw under(error, key, index);
    }
    setKey(result, key, index < 0 ? items[0] : items);
    if (state.strays) adoptStrays(result, key, index, state);
  }

  /** A key for each child, with those of one key together. */
  get grouped(): string[] {
    return [...this.#items].flatMap(([key, items]) => items.map(() => key));
  }
}

/** An element of no known type: its text, or an object of its attributes and children. */
export function readUntyped(child: ElementReader, reader: XmlReader, state: Reading): unknown {
  const { namespace } = reader;
  const attributes = reader.attributeCount === 0 ? [] : dataAttributes(reader, state);
  const result: Record<string, unknown> = Object.fromEntries(
    attributes.map((attribute) => [attributeKey(attribute), attribute.value]),
  );
  const text = reader.readTextOrChild();
  if (text !== undefined) return attributes.length === 0 ? text : text === '' ? result : { ...result, $value: text };
  const children = new LooseChildren();
  const order = new Interleaving();
  order.addText(reader.value);
  do {
    const key = reader.namespace === namespace ? reader.local : state.names.format(reader);
    order.keys.push(key);
    children.read(result, key, child, reader, state);
  } while (order.nextChild(reader));
  order.finish(result, children.grouped);
  return result;
}

/** The reverse of {@link readUntyped}. A bare key names an element in `namespace`. */
export function writeUntyped(
  writers: Writers,
  value: Record<string, unknown>,
  namespace: string,
  state: Writing,
): void {
  if (Symbol.toStringTag in value) throw invalid(`${describeValue(value)} cannot be written; use a plain object`);
  const items = new Map<string, readonly unknown[]>();
  let attributes = '';
  for (const [key, member] of Object.entries(value)) {
    if (member === undefined || key === '$order' || key === '$type') continue;
    if (key.startsWith('@')) attributes += writeLooseAttribute(key.slice(1), member, state);
    else items.set(key, Array.isArray(member) && (!writers.encoded || key === '$value') ? member : [member]);
  }
  const usual = [...items]
    .sort(([a], [b]) => Number(b === '$value') - Number(a === '$value'))
    .flatMap(([key, list]) => list.map(() => key));
  state.enter(value);
  state.output.add(`${attributes}>`);
  writeInOrder(givenOrder(value, items) ?? usual, items, (key, item, index) => {
    try {
      if (key === '$value') return state.output.addText(textOfAny(item));
      const name = key.startsWith('{') ? parseName(key) : { namespace, local: key };
      if (!isNcName(name.local)) throw invalid(`${quote(key)} cannot be the name of an element`);
      return writers.undeclared(name).write(item ?? null, state);
    } catch (error) {
      throw under(error, key, Array.isArray(value[key]) && !writers.encoded ? index : -1);
    }
  });
  state.leave();
}
