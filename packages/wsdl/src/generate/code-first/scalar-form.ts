import { fromBase64, toBase64 } from '@anywire/core/kit';
import { compilePattern } from '../../xsd/pattern.ts';
import { type JsonSchema, NATIVE } from './standard-schema.ts';

/** A value that is the text of an element. */
export interface ScalarForm {
  readonly kind: 'scalar';
  /** The built-in type that the WSDL gives. */
  readonly builtIn: string;
  /** The one that is read and written. Dates that the schema library has as strings stay exactly as sent. */
  readonly carrier: string;
  readonly facets: readonly (readonly [name: string, value: string])[];
  readonly fromWire?: (value: unknown) => unknown;
  readonly toWire?: (value: unknown) => unknown;
}

const formats = new Map<unknown, string>([
  ['date-time', 'dateTime'],
  ['date', 'date'],
  ['time', 'time'],
  ['duration', 'duration'],
  ['uri', 'anyURI'],
]);
const lengths = [
  ['minLength', 'minLength'],
  ['maxLength', 'maxLength'],
] as const;
const bounds = [
  ['minimum', 'minInclusive'],
  ['maximum', 'maxInclusive'],
  ['exclusiveMinimum', 'minExclusive'],
  ['exclusiveMaximum', 'maxExclusive'],
] as const;
const INT_RANGE = 2 ** 31;

function facetsOf(
  schema: JsonSchema,
  keywords: typeof lengths | typeof bounds,
  fits: (value: number) => boolean,
): [string, string][] {
  const facets = new Map<string, string>();
  for (const [keyword, facet] of keywords) {
    const value = schema[keyword];
    // XML Schema allows one bound at each end.
    if (typeof value === 'number' && fits(value) && !facets.has(facet.replace('Ex', 'In')))
      facets.set(facet, `${value}`);
  }
  return [...facets];
}

/** The pattern in XML Schema's syntax, where that is sure to mean the same. */
function portablePattern(pattern: unknown): string | undefined {
  const body = typeof pattern === 'string' ? /^\^(.*[^\\])\$$/s.exec(pattern)?.[1]?.replaceAll('(?:', '(') : undefined;
  const member = String.raw`(?:[A-Za-z0-9]-[A-Za-z0-9]|[\w.+*/@:,# ]|\\[d.+*/-])`;
  const atom = String.raw`(?:[\w@:,#= -]|\\[dw.+*?()/-]|\[\^?${member}+-?\]|[()|])`;
  const shared = new RegExp(String.raw`^(?:${atom}(?:(?<![(|])(?:[?*+]|\{\d+(?:,\d*)?\}))?)+$`);
  if (body === undefined || !shared.test(body)) return undefined;
  let outside = body.replace(/\\.|\[[^\]]*\]/g, 'x');
  while (/\([^()]*\)/.test(outside)) outside = outside.replace(/\([^()]*\)/g, 'x');
  // In `^a|b$` each anchor belongs to one branch only.
  if (outside.includes('|')) return undefined;
  const translated = body.replaceAll('\\/', '/').replaceAll('\\w', '[A-Za-z0-9_]');
  return compilePattern(translated) && translated;
}

function numberForm(schema: JsonSchema, isInteger: boolean): Omit<ScalarForm, 'kind' | 'carrier'> {
  if (!isInteger) return { builtIn: 'double', facets: facetsOf(schema, bounds, (bound) => Math.abs(bound) < 1e21) };
  const [low, high] = [schema.minimum ?? schema.exclusiveMinimum, schema.maximum ?? schema.exclusiveMaximum];
  const isInt = Number(low) >= -INT_RANGE && Number(high) < INT_RANGE;
  const reach = isInt ? INT_RANGE - 1 : Number.MAX_SAFE_INTEGER;
  const facets = facetsOf(schema, bounds, (bound) => Number.isInteger(bound) && Math.abs(bound) < reach);
  // One that a number would round stays as it came, for the schema to refuse.
  return {
    builtIn: isInt ? 'int' : 'long',
    facets,
    fromWire: (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value),
  };
}

function publishedForm(
  schema: JsonSchema,
  type: unknown,
): (Omit<ScalarForm, 'kind' | 'carrier'> & { carrier?: string }) | undefined {
  if (schema[NATIVE] === 'date') return { builtIn: 'dateTime', facets: [] };
  if (schema[NATIVE] === 'bigint')
    return {
      builtIn: schema.format === 'int64' ? 'long' : 'integer',
      facets: [],
      fromWire: (value) => BigInt(String(value)),
    };
  if (schema.contentEncoding === 'base64') {
    if (type !== 'string') return { builtIn: 'base64Binary', facets: [] };
    const fromWire = (value: unknown): unknown => (value instanceof Uint8Array ? toBase64(value) : value);
    return {
      builtIn: 'base64Binary',
      facets: [],
      fromWire,
      toWire: (value) => (typeof value === 'string' ? fromBase64(value) : value),
    };
  }
  if (type === 'boolean') return { builtIn: 'boolean', facets: [] };
  if (type === 'number' || type === 'integer') return numberForm(schema, type === 'integer');
  if (type !== 'string') return undefined;
  const formatted = formats.get(schema.format);
  if (formatted) return { builtIn: formatted, carrier: 'string', facets: [] };
  const pattern = portablePattern(schema.pattern);
  const facets = facetsOf(schema, lengths, Number.isSafeInteger);
  return { builtIn: 'string', facets: pattern === undefined ? facets : [...facets, ['pattern', pattern]] };
}

/** The values of an enumeration or a constant. */
export function listedValues(schema: JsonSchema): unknown[] | undefined {
  return Array.isArray(schema.enum) ? schema.enum : 'const' in schema ? [schema.const] : undefined;
}

/** Undefined for a schema that is not of one scalar type. */
export function scalarForm(schema: JsonSchema): ScalarForm | undefined {
  const listed = listedValues(schema);
  const kinds = new Set(listed?.map((value) => typeof value));
  const form = kinds.size > 1 ? undefined : publishedForm(schema, schema.type ?? [...kinds][0]);
  if (!form) return undefined;
  const isListed = listed && form.builtIn !== 'boolean';
  const facets = isListed ? listed.map((value) => ['enumeration', String(value)] as const) : form.facets;
  return { kind: 'scalar', carrier: form.builtIn, ...form, facets };
}
