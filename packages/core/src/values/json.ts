import { TextBuilder } from '@anywire/xml';
import { defaultLimits, type Limits, limitError } from '../limits.ts';
import { toBase64 } from './binary.ts';
import { writeFloat } from './scalars.ts';

const quoteOrLongInteger = /"|(?<![\d.eE+-])-?[1-9]\d{15,}(?![\d.eE])/g;

/** Just past the string whose content starts at an offset. A regular expression would need stack for each escape. */
function stringEnd(text: string, from: number): number {
  let at = from;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at + 1;
}

/** Replaces the matches that are outside JSON's strings. `tokens` is global, and also matches a lone `"`. */
export function replaceTokens(text: string, tokens: RegExp, replace: (token: string) => string): string {
  const replaced = new TextBuilder();
  let from = 0;
  tokens.lastIndex = 0;
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    if (match[0] === '"') tokens.lastIndex = stringEnd(text, tokens.lastIndex);
    else {
      replaced.add(text.slice(from, match.index) + replace(match[0]));
      from = tokens.lastIndex;
    }
  }
  return replaced.text + text.slice(from);
}

/** Counts values and keys ahead of `JSON.parse`, which would build them all. */
export function checkJsonNodes(text: string, limits: Limits): void {
  if (text.length <= limits.nodes) return;
  let nodes = 0;
  for (let at = 0; at < text.length && nodes <= limits.nodes; at++) {
    const character = text[at];
    if (character === '"') at = stringEnd(text, at + 1) - 1;
    else if (character === ',' || character === ':' || character === '[' || character === '{') nodes++;
  }
  if (nodes > limits.nodes) throw limitError('The number of values and keys', 'nodes', limits);
}

/** `JSON.parse`, except that an integer which a number would round becomes a `bigint`, or what `readLong` makes of it. */
export function parseJson(text: string, readLong: (digits: string) => unknown = BigInt): unknown {
  const plain: unknown = JSON.parse(text);
  if (!/\d{16}/.test(text)) return plain;
  const marker = `bigint${Math.random()}:`;
  const marked = replaceTokens(text, quoteOrLongInteger, (token) =>
    Number.isSafeInteger(Number(token)) ? token : `"${marker}${token}"`,
  );
  return JSON.parse(marked, (_, value: unknown) =>
    typeof value === 'string' && value.startsWith(marker) ? readLong(value.slice(marker.length)) : value,
  );
}

/** Levels that fit on the stack, here and in `JSON.stringify`. */
const deepestJson = 1000;

/**
 * A decoded value as JSON can hold it: a bigint as its digits, bytes as base64, `INF` and `NaN` as those words, a `Map`
 * as pairs, and a value inside itself as `{ "$ref": pointer }`. What is shared is repeated, within `limits.expansion`.
 */
export function toJsonValue(root: unknown, limits: Limits = defaultLimits): unknown {
  const ancestors = new Map<object, string>();
  const done = new Set<object>();
  let expansion = 0;

  function convert(value: unknown, pointer: string, repeated: boolean): unknown {
    if (repeated) expansion += 8 + (typeof value === 'string' || value instanceof Uint8Array ? value.length : 0);
    if (expansion > limits.expansion) throw limitError('What the shared values expand to', 'expansion', limits);
    if (typeof value === 'bigint') return `${value}`;
    if (typeof value === 'number' && !Number.isFinite(value)) return writeFloat(value);
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof Uint8Array) return toBase64(value);
    if (ancestors.has(value)) return { $ref: ancestors.get(value) };
    if ('toJSON' in value && typeof value.toJSON === 'function') return convert(value.toJSON(), pointer, repeated);
    if (ancestors.size > Math.max(limits.depth, deepestJson))
      throw limitError('The depth of the value', 'depth', limits);
    const again = repeated || done.has(value);
    const member = (item: unknown, key: string | number): unknown => {
      const step = `${key}`.replaceAll('~', '~0').replaceAll('/', '~1');
      if (again) expansion += step.length + 2 * ancestors.size;
      return convert(item, `${pointer}/${step}`, again);
    };
    ancestors.set(value, pointer);
    const plain =
      Array.isArray(value) || value instanceof Map
        ? Array.from<unknown, unknown>(value, member)
        : Object.fromEntries(Object.entries(value).map(([key, item]) => [key, member(item, key)]));
    ancestors.delete(value);
    done.add(value);
    return plain;
  }
  return convert(root, '#', false);
}
