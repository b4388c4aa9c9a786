import { ExactDate } from '@anywire/core';
import { quote, suggest } from '@anywire/core/kit';
import { TextBuilder } from '@anywire/xml';
import type { Facets, SimpleType } from '../xsd/model.ts';
import { compilePattern } from '../xsd/pattern.ts';

/** A global `replace` would hold a piece for every match until it ends. */
function blanksReplaced(text: string, blanks: RegExp): string {
  const replaced = new TextBuilder();
  let from = 0;
  for (let match = blanks.exec(text); match; match = blanks.exec(text)) {
    replaced.add(`${text.slice(from, match.index)} `);
    from = blanks.lastIndex;
  }
  return replaced.text + text.slice(from);
}

/** Says what is wrong with a value, given also as its text. It shows the value only where that cannot be a secret. */
export type FacetCheck = (text: string, value: unknown) => string | undefined;

const exactNumber = /^(?:decimal|(?:unsigned)?(?:byte|short|int|long)|.*integer)$/i;

function decimalParts(text: string): { negative: boolean; whole: string; fraction: string } {
  const [whole = '', fraction = ''] = text.replace(/^[+-]?0*/, '').split('.');
  let end = fraction.length;
  while (fraction[end - 1] === '0') end--;
  return { negative: text.startsWith('-'), whole, fraction: fraction.slice(0, end) };
}

function compareDecimals(a: string, b: string): number {
  if (!/^[+-]?\d*\.?\d*$/.test(a) || !/^[+-]?\d*\.?\d*$/.test(b)) return Number(a) - Number(b);
  const scaled = (text: string): bigint => {
    const { negative, whole, fraction } = decimalParts(text);
    return BigInt(`${negative ? '-' : ''}0${whole}${fraction.padEnd(a.length + b.length, '0')}`);
  };
  return Math.sign(Number(scaled(a) - scaled(b)));
}

const unitSeconds = [31_556_952, 2_629_746, 86_400, 3600, 60, 1];

function seconds(duration: string): number {
  const [, sign, ...counts] =
    /^(-?)P(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/.exec(duration) ?? [];
  return (sign ? -1 : 1) * unitSeconds.reduce((sum, unit, at) => sum + unit * Number(counts[at] ?? 0), 0);
}

function instant(dateTime: string): number {
  try {
    return new ExactDate(dateTime).getTime();
  } catch {
    return Number.NaN;
  }
}

const measures = new Map<string, (text: string) => number>([
  ['float', (text) => Number(text.replace('INF', 'Infinity'))],
  ['double', (text) => Number(text.replace('INF', 'Infinity'))],
  ['boolean', (text) => Number(/^(?:true|1)$/i.test(text))],
  ['duration', seconds],
  ['dateTime', instant],
  ['date', (text) => instant(text.replace(/^-?\d+-\d+-\d+/, '$&T00:00:00'))],
  ['time', (text) => instant(`2000-01-01T${text}`)],
]);

/** Orders two values of a type by their texts: below, at or above 0, or NaN where they have no order. */
export function comparer({ builtIn }: SimpleType): (a: string, b: string) => number {
  if (exactNumber.test(builtIn)) return compareDecimals;
  const measure = measures.get(builtIn);
  if (measure) return (a, b) => (a === b ? 0 : measure(a) - measure(b));
  const fold = (text: string): string => (builtIn === 'hexBinary' ? text.toUpperCase() : text);
  return (a, b) => (fold(a) === fold(b) ? 0 : a < b ? -1 : 1);
}

/** The text that facets apply to, after the type's treatment of white space. */
export function normalizer({ builtIn, facets, item }: SimpleType): (text: string) => string {
  const preserves = builtIn === 'string' || (builtIn === 'anySimpleType' && !item);
  const mode = facets.whiteSpace ?? (preserves ? 'preserve' : builtIn === 'normalizedString' ? 'replace' : 'collapse');
  if (mode === 'preserve') return (text) => text;
  return mode === 'replace'
    ? (text) => blanksReplaced(text, /[\t\n\r]/g)
    : (text) => blanksReplaced(text, /[ \t\n\r]+/g).trim();
}

function enumerationCheck(type: SimpleType, enumeration: NonNullable<Facets['enumeration']>): FacetCheck {
  const values = enumeration.map(({ value }) => value).map(normalizer(type));
  const exact = new Set(values);
  const compare = comparer(type);
  return (text) => {
    if (exact.has(text) || values.some((value) => compare(text, value) === 0)) return undefined;
    const listed = values.slice(0, 10).map((value) => quote(value, 40));
    return `${quote(text, 40)} is not one of ${listed.join(', ')}${values.length > 10 ? ', …' : '.'}${suggest(text, values)}`;
  };
}

function lengthCheck(
  { length, minLength = length ?? 0, maxLength = length ?? Number.POSITIVE_INFINITY }: Facets,
  builtIn: string,
): FacetCheck {
  return (text, value) => {
    let [count, unit] = [text.length - (text.match(/[\ud800-\udbff]/g)?.length ?? 0), 'characters'];
    if (value instanceof Uint8Array) [count, unit] = [value.length, 'bytes'];
    else if (Array.isArray(value)) [count, unit] = [value.length, 'items'];
    else if (/^(?:NMTOKEN|IDREF|ENTITIE)S$/.test(builtIn)) [count, unit] = [text.split(' ').length, 'items'];
    if (count > maxLength) return `has ${count} ${unit}, but may have at most ${maxLength}`;
    return count < minLength ? `has ${count} ${unit}, but must have at least ${minLength}` : undefined;
  };
}

function digitsCheck({
  totalDigits = Number.POSITIVE_INFINITY,
  fractionDigits = Number.POSITIVE_INFINITY,
}: Facets): FacetCheck {
  return (text) => {
    const [mantissa = '', exponent = '0'] = text.split(/e/i);
    const { whole, fraction } = decimalParts(mantissa);
    if (whole === '' && fraction === '') return undefined;
    const places = Math.max(0, fraction.length - Number(exponent));
    if (places > fractionDigits) return `may have at most ${fractionDigits} digits after the point`;
    return Math.max(0, whole.length + Number(exponent)) + places > totalDigits
      ? `may have at most ${totalDigits} digits`
      : undefined;
  };
}

const bounds = [
  ['minInclusive', 'at least', (order: number) => order < 0],
  ['maxInclusive', 'at most', (order: number) => order > 0],
  ['minExclusive', 'above', (order: number) => order <= 0],
  ['maxExclusive', 'below', (order: number) => order >= 0],
] as const;

/** Undefined for a type that has nothing to check. */
export function compileFacets(type: SimpleType): FacetCheck | undefined {
  const { facets, builtIn } = type;
  const checks: FacetCheck[] = [];
  if (facets.enumeration) checks.push(enumerationCheck(type, facets.enumeration));
  if ((facets.length ?? facets.minLength ?? facets.maxLength) !== undefined && builtIn !== 'QName')
    checks.push(lengthCheck(facets, builtIn));
  if ((facets.totalDigits ?? facets.fractionDigits) !== undefined) checks.push(digitsCheck(facets));
  for (const [name, wording, violates] of bounds) {
    const bound = facets[name];
    if (bound === undefined) continue;
    const compare = comparer(type);
    checks.push((text, value) =>
      Number.isNaN(value) || violates(compare(text, bound)) ? `must be ${wording} ${bound}` : undefined,
    );
  }
  for (const pattern of builtIn === 'base64Binary' || builtIn === 'QName' ? [] : (facets.patterns ?? [])) {
    const expression = compilePattern(pattern);
    if (expression)
      checks.push((text) => (expression.test(text) ? undefined : `does not match the pattern ${quote(pattern, 200)}`));
  }
  if (checks.length === 0) return undefined;
  const normalize = normalizer(type);
  return (text, value) => {
    const normal = normalize(text);
    for (const check of checks) {
      const problem = check(normal, value);
      if (problem !== undefined) return problem;
    }
    return undefined;
  };
}
