import { toBase64 } from './binary.ts';
import { writeFloat } from './scalars.ts';

const stringOrLongInteger = /"[^"\\]*(?:\\.[^"\\]*)*"|(?<![\d.eE+-])-?[1-9]\d{15,}(?![\d.eE])/g;

/** `JSON.parse`, except that an integer which a number would round becomes a `bigint`, or what `readLong` makes of it. */
export function parseJson(text: string, readLong: (digits: string) => unknown = BigInt): unknown {
  const plain: unknown = JSON.parse(text);
  if (!/\d{16}/.test(text)) return plain;
  const marker = `bigint${Math.random()}:`;
  const marked = text.replace(stringOrLongInteger, (token) =>
    token.startsWith('"') || Number.isSafeInteger(Number(token)) ? token : `"${marker}${token}"`,
  );
  return JSON.parse(marked, (_, value: unknown) =>
    typeof value === 'string' && value.startsWith(marker) ? readLong(value.slice(marker.length)) : value,
  );
}

/**
 * A decoded value as JSON can hold it: a bigint as its digits, bytes as base64, `INF` and `NaN` as those words, a `Map`
 * as pairs, and a value inside itself as `{ "$ref": pointer }`.
 */
export function toJsonValue(value: unknown, ancestors: Map<object, string> = new Map(), pointer = '#'): unknown {
  if (typeof value === 'bigint') return `${value}`;
  if (typeof value === 'number' && !Number.isFinite(value)) return writeFloat(value);
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Uint8Array) return toBase64(value);
  if (ancestors.has(value)) return { $ref: ancestors.get(value) };
  if ('toJSON' in value && typeof value.toJSON === 'function') return toJsonValue(value.toJSON(), ancestors, pointer);
  const member = (item: unknown, key: string | number): unknown =>
    toJsonValue(item, ancestors, `${pointer}/${`${key}`.replaceAll('~', '~0').replaceAll('/', '~1')}`);
  ancestors.set(value, pointer);
  const plain =
    Array.isArray(value) || value instanceof Map
      ? Array.from<unknown, unknown>(value, member)
      : Object.fromEntries(Object.entries(value).map(([key, item]) => [key, member(item, key)]));
  ancestors.delete(value);
  return plain;
}
