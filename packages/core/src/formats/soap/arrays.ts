import { AnywireError } from '../../errors.ts';
import { quote } from '../../text.ts';

/** What an encoded array says of itself. */
export interface ArrayShape {
  /** The items' type as it was written, such as `xsd:int`; absent where they are arrays themselves. */
  itemType?: string;
  /** The size of each dimension; NaN where it is left open. */
  sizes: number[];
}

function malformed(attribute: string, text: string): never {
  throw new AnywireError('malformed', `${quote(text)} is not a valid ${attribute}`);
}

function readSizes(words: string[], attribute: string, text: string): number[] {
  const sizes = words.map((word) =>
    /^\s*\d+\s*$/.test(word) ? Number(word) : /^\s*\*?\s*$/.test(word) ? Number.NaN : malformed(attribute, text),
  );
  return sizes.slice(1).some(Number.isNaN) ? malformed(attribute, text) : sizes;
}

/** SOAP 1.1 §5.4.2: `xsd:int[2,3]` has two dimensions, and `xsd:int[][2]` is two arrays. */
export function parseArrayType(text: string): ArrayShape {
  const trimmed = text.trim();
  const open = trimmed.lastIndexOf('[');
  if (open < 0) return { itemType: trimmed, sizes: [Number.NaN] };
  if (!trimmed.endsWith(']')) return malformed('arrayType', text);
  const itemType = trimmed.slice(0, open);
  return {
    itemType: itemType.includes('[') ? undefined : itemType,
    sizes: readSizes(trimmed.slice(open + 1, -1).split(','), 'arrayType', text),
  };
}

/** SOAP 1.2 part 2 §3.1.6: `2 3`, or `* 3`. */
export function parseArraySize(text: string): number[] {
  return readSizes(text.trim().split(/\s+/), 'arraySize', text);
}

/** The place in row order of an `offset` or a `position`, such as `[1,2]`. */
export function parsePosition(text: string, sizes: readonly number[]): number {
  const indices = /^\s*\[([\d\s,]+)\]\s*$/
    .exec(text)?.[1]
    ?.split(',', sizes.length + 1)
    .map(Number);
  if (
    indices?.length !== sizes.length ||
    indices.some((index, at) => Number.isNaN(index) || index >= (sizes[at] ?? 0))
  ) {
    return malformed(`position in an array of size [${sizes.join(',').replace('NaN', '')}]`, text);
  }
  return indices.reduce((place, index, at) => (at === 0 ? index : place * (sizes[at] ?? 0) + index), 0);
}

/** Cuts items in row order into nested arrays, telling `made` of each innermost one. */
export function nest(items: unknown[], sizes: readonly number[], made: (row: unknown[]) => void): unknown[] {
  let level = items;
  for (const size of sizes.slice(1).reverse()) {
    const flat = level;
    const rows = Array.from({ length: Math.ceil(flat.length / size) }, (_, row) =>
      flat.slice(row * size, (row + 1) * size),
    );
    if (flat === items) for (const row of rows) made(row);
    level = rows;
  }
  if (level === items) made(items);
  return level;
}
