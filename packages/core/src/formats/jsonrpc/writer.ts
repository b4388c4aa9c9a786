import { toBase64 } from '../../values/binary.ts';
import { writeDateTime } from '../../values/date-time.ts';
import { replaceTokens } from '../../values/json.ts';
import { scalars } from '../../values/scalars.ts';
import { type Simple, TreeWriter } from '../rpc/tree-writer.ts';
import type { FormatSettings } from '../settings.ts';
import { builtInName } from '../soap/type-names.ts';

function writeNumber(value: number): string {
  // Written as an integer, a double of this size would be taken for exact to its last digit.
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return value.toExponential();
  return Object.is(value, -0) ? '-0.0' : `${value}`;
}

class JsonWriter extends TreeWriter {
  protected simple(value: Simple, type: string | undefined): string {
    const scalar = type === undefined || value === null ? undefined : scalars.get(builtInName(type));
    if (scalar && type) {
      const text = type.endsWith('string') && typeof value !== 'object' ? `${value}` : scalar.write(value);
      return this.write(scalar.read(text, { ...this.settings, longAs: 'bigint' }), type);
    }
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value === 'number') return writeNumber(value);
    if (value instanceof Date) return `"${writeDateTime(value)}"`;
    return value instanceof Uint8Array ? `"${toBase64(value)}"` : `${value}`;
  }

  protected list(items: string[]): string {
    return `[${items.join(',')}]`;
  }

  protected member(name: string, value: string): string {
    return `${JSON.stringify(name)}:${value}`;
  }

  protected struct(members: string[]): string {
    return `{${members.join(',')}}`;
  }
}

/**
 * What is left of `room` characters after a value that `JSON.stringify` writes without loss. Below zero for any other
 * value, and once the room is used up, which also ends the walk of a value that is shared many times over.
 */
function roomAfter(value: unknown, room: number, depth: number): number {
  if (typeof value === 'string') return room - value.length - 3;
  if (typeof value === 'number')
    return Math.abs(value) <= Number.MAX_SAFE_INTEGER && !Object.is(value, -0) ? room - 25 : -1;
  if (typeof value === 'boolean' || value === null || value === undefined) return room - 6;
  if (typeof value !== 'object' || depth <= 0) return -1;
  if (value instanceof Date) return value.getTime() >= 0 && value.getUTCFullYear() < 10_000 ? room - 40 : -1;
  let left = room - 3;
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length && left >= 0; at++) left = roomAfter(value[at], left, depth - 1);
    return left;
  }
  if (Object.getPrototypeOf(value) !== Object.prototype) return -1;
  for (const key in value) {
    left = roomAfter(Reflect.get(value, key), left - key.length - 3, depth - 1);
    if (left < 0) break;
  }
  return left;
}

/** `step` stands for the value in the path of an error, and `typed` says that a contract tells the reader its type. */
export function writeJson(value: unknown, step: string, settings: FormatSettings, typed: boolean): string {
  const { limits, types } = settings;
  const room = Math.min(limits.expansion, 2 ** 26);
  if (types.length === 0 && roomAfter(value, room, limits.depth) >= 0) return JSON.stringify(value ?? null);
  return new JsonWriter(settings, typed).write(value, step);
}

/** Indents the text itself, since parsing it would round its integers. */
export function indentJson(text: string): string {
  let depth = 0;
  const line = (): string => `\n${'  '.repeat(depth)}`;
  return replaceTokens(text, /"|\{\}|\[\]|[{}[\],:]/g, (token) => {
    if (token.length > 1) return token;
    if (token === ':') return ': ';
    const closes = token === '}' || token === ']';
    if (token !== ',') depth += closes ? -1 : 1;
    return closes ? line() + token : token + line();
  });
}
