import type { LongAs } from '@anywire/core';
import { normalizer } from '../../codec/facets.ts';
import type { SimpleType } from '../../xsd/model.ts';
import { literal } from './text.ts';

/** A value as it is received, or as it may be given for sending, which allows more. */
export type View = 'read' | 'write';

const isSmallNumber = /^(?:float|double|(?:unsigned)?(?:byte|short|int))$/i;
const isLong = /^(?:(?:unsigned)?long|.*integer)$/i;

export function builtInExpression(builtIn: string, view: View, longAs: LongAs): string {
  const either = (read: string, write: string): string => (view === 'read' ? read : write);
  if (isSmallNumber.test(builtIn)) return 'number';
  if (isLong.test(builtIn)) return either(longAs, 'bigint | number | string');
  if (builtIn === 'decimal') return either('string', 'string | number');
  if (builtIn === 'dateTime') return either('Date', 'Date | string');
  if (builtIn === 'base64Binary') return either('Uint8Array', 'Binary');
  if (builtIn === 'hexBinary') return 'Uint8Array';
  return builtIn === 'boolean' ? 'boolean' : 'string';
}

/** The members of an enumeration as literal types, where its values are strings or numbers. */
export function enumerationOf(type: SimpleType): { literal: string; documentation: string | undefined }[] | undefined {
  const { builtIn, facets, item, members } = type;
  if (!facets.enumeration || item || members) return undefined;
  const isNumber =
    isSmallNumber.test(builtIn) && facets.enumeration.every(({ value }) => Number.isFinite(Number(value)));
  if (!isNumber && builtInExpression(builtIn, 'write', 'bigint') !== 'string') return undefined;
  const normalize = normalizer(type);
  return facets.enumeration.map(({ value, documentation }) => ({
    literal: isNumber ? `${Number(value)}` : literal(normalize(value)),
    documentation,
  }));
}

const facetNames = [
  'length',
  'minLength',
  'maxLength',
  'minInclusive',
  'minExclusive',
  'maxInclusive',
  'maxExclusive',
  'totalDigits',
  'fractionDigits',
] as const;

/** What a TypeScript type cannot say about a simple type, for a comment. */
export function constraintsOf(type: SimpleType): string | undefined {
  const { builtIn, facets } = type;
  const listed = enumerationOf(type) ? undefined : facets.enumeration;
  const notes = [
    ...(/^(?:date|time|duration|decimal|QName|g[A-Z].*)$/.test(builtIn) ? [`xsd:${builtIn}`] : []),
    ...facetNames.flatMap((name) => (facets[name] === undefined ? [] : `${name} ${facets[name]}`)),
    ...(facets.patterns ?? []).map((pattern) => `pattern ${pattern}`),
    ...(listed ? [`one of ${listed.map(({ value }) => value).join(', ')}`] : []),
  ];
  return notes.join('; ') || undefined;
}

export function union(members: readonly string[]): string {
  return [...new Set(members)].join(' | ') || 'never';
}

export function arrayOf(item: string): string {
  return /[|&]/.test(item) ? `(${item})[]` : `${item}[]`;
}
