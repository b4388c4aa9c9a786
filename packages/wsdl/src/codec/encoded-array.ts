import type { Limits } from '@anywire/core';
import { describeValue, limitError, quote } from '@anywire/core/kit';
import type { QName, XmlReader } from '@anywire/xml';
import { anyType } from '../xsd/built-ins.ts';
import type { EncodedArray, XsdType } from '../xsd/model.ts';
import { ENCODING_11, ENCODING_12, XSD } from '../xsd/namespaces.ts';
import { invalid, under } from './errors.ts';
import type { Readers } from './readers.ts';
import type { Read, Reading, Write } from './state.ts';
import type { Writers } from './writers.ts';

/** The numbers of `2,3`, `[2,3]` or `* 3`; NaN for one that is left open. */
function numbersIn(text: string, limits: Limits): number[] {
  if (text.length > limits.nameLength) throw limitError("The length of an array's size", 'nameLength', limits);
  return text
    .replace(/[[\]]/g, '')
    .trim()
    .split(/ ?, ?| /)
    .map((word) => {
      if (/^\d+$/.test(word)) return Number(word);
      if (word === '' || word === '*') return Number.NaN;
      throw invalid(`${quote(text)} is not an array's size or position`);
    });
}

/** Whether the element that the reader is on says that it is an array. */
export function declaresArray(reader: XmlReader): boolean {
  const declaration = reader.attribute('arrayType', ENCODING_11) ?? reader.attribute('itemType', ENCODING_12);
  return (declaration ?? reader.attribute('arraySize', ENCODING_12)) !== undefined;
}

function declarationAt(reader: XmlReader, limits: Limits): { itemType: QName | undefined; sizes: number[] } {
  const arrayType = reader.attribute('arrayType', ENCODING_11);
  const bracket = arrayType?.lastIndexOf('[') ?? -1;
  const item = bracket < 0 ? reader.attribute('itemType', ENCODING_12) : arrayType?.slice(0, bracket);
  const sizes = bracket < 0 ? reader.attribute('arraySize', ENCODING_12) : arrayType?.slice(bracket);
  return {
    itemType: item === undefined ? undefined : reader.resolveQName(item),
    sizes: numbersIn(sizes ?? '', limits),
  };
}

function positionAt(
  reader: XmlReader,
  attribute: string,
  sizes: readonly number[],
  limits: Limits,
): number | undefined {
  const text = reader.attributeCount === 0 ? undefined : reader.attribute(attribute, ENCODING_11);
  const position =
    text === undefined
      ? undefined
      : numbersIn(text, limits).reduce((flat, at, axis) => flat * (sizes[axis] || 1) + at, 0);
  if (Number.isNaN(position)) throw invalid(`${quote(text ?? '')} is not a position in an array`);
  return position;
}

function reserve(state: Reading, slots: number): void {
  const { limits } = state.context;
  state.emptySlots += Math.max(0, slots);
  if (state.emptySlots > limits.arraySize) throw limitError('The declared size of arrays', 'arraySize', limits);
}

function nest(items: unknown[], sizes: readonly number[], state: Reading): unknown[] {
  let rows = items;
  for (const size of sizes.slice(1).reverse()) {
    const cells = rows;
    const length = size > 0 ? Math.ceil(cells.length / size) : Math.min(cells.length, 1);
    reserve(state, length);
    rows = Array.from({ length }, (_, row) => (size > 0 ? cells.slice(row * size, (row + 1) * size) : cells));
  }
  return rows;
}

/** SOAP 1.1 section 5.4.2. Slots that a partial or sparse array leaves out are null. */
export function arrayReader(readers: Readers, { item }: EncodedArray): Read {
  return (reader, state) => {
    const { limits } = state.context;
    const { itemType, sizes } = declarationAt(reader, limits);
    if (sizes.length > limits.depth) throw limitError('The dimensions of an array', 'depth', limits);
    const sent = item.type === anyType && itemType ? readers.schemas.type(itemType) : undefined;
    const element = readers.ofType(sent ?? item.type);
    const items: unknown[] = [];
    const offset = positionAt(reader, 'offset', sizes, limits);
    let isPartial = offset !== undefined;
    for (let at = offset ?? 0; reader.nextChild(); at++) {
      const position = positionAt(reader, 'position', sizes, limits);
      isPartial ||= position !== undefined;
      at = position ?? at;
      reserve(state, at - items.length);
      while (items.length < at) items.push(null);
      try {
        if (at < items.length && items[at] !== null) throw invalid('is given twice');
        items[at] = element.read(reader, state);
      } catch (error) {
        throw under(error, '', at);
      }
    }
    const declared = sizes.reduce((product, size) => product * size, 1) || 0;
    reserve(state, declared - items.length);
    while (isPartial && items.length < declared) items.push(null);
    return nest(items, sizes, state);
  };
}

/** The items of a rectangular array, and its size along each axis. */
function flatten(value: unknown, rank: number): { items: unknown[]; sizes: number[] } {
  let items = [value];
  const sizes: number[] = [];
  while (sizes.length < rank) {
    const size = Array.isArray(items[0]) ? items[0].length : 0;
    items = items.flatMap((row): unknown[] => {
      if (!Array.isArray(row)) throw invalid(`${describeValue(row)} is not an array`);
      if (row.length !== size) throw invalid('the rows of the array differ in length');
      return [...row];
    });
    sizes.push(size);
  }
  return { items, sizes };
}

export function arrayWriter(writers: Writers, { item, rank }: EncodedArray): Write {
  return (value, state) => {
    const { items, sizes } = flatten(value, rank);
    const element = writers.ofElement(item);
    let named: XsdType = item.type;
    let inner = '';
    while (named.kind === 'complex' && named.array && named.name?.namespace === ENCODING_11) {
      inner = `[${','.repeat(named.array.rank - 1)}]${inner}`;
      named = named.array.item.type;
    }
    const itemType = state.qualify(named.name ?? { namespace: XSD, local: 'anyType' });
    const shape =
      state.context.format === 'soap12'
        ? (inner ? '' : state.attribute(ENCODING_12, 'itemType', itemType)) +
          state.attribute(ENCODING_12, 'arraySize', sizes.join(' '))
        : state.attribute(ENCODING_11, 'arrayType', `${itemType}${inner}[${sizes}]`);
    state.output.add(`${shape}>`);
    state.enter(Array.isArray(value) ? value : items);
    for (const [index, member] of items.entries()) {
      try {
        element.write(member ?? null, state);
      } catch (error) {
        throw under(error, '', index);
      }
    }
    state.leave();
  };
}
