import type { SimpleType } from '../../xsd/model.ts';
import { textsMatching } from './pattern-text.ts';

/** No sample is made for a type whose values must be longer than this. */
const MAX_LENGTH = 100_000;

const usual = new Map([
  ['boolean', ['true', 'false']],
  ['decimal', ['1.5', '1']],
  ['float', ['1.5', '1']],
  ['double', ['1.5', '1']],
  [
    'dateTime',
    ['2026-06-06T12:00:00Z', '2026-06-06T12:00:00', '2026-06-06T12:00:00.000Z', '2026-06-06T12:00:00+01:00'],
  ],
  ['date', ['2026-06-06', '2026-06-06Z']],
  ['time', ['12:00:00', '12:00:00Z']],
  ['duration', ['PT30S', 'P1D']],
  ['gYear', ['2026']],
  ['gYearMonth', ['2026-06']],
  ['gMonth', ['--06']],
  ['gMonthDay', ['--06-06']],
  ['gDay', ['---06']],
  ['anyURI', ['https://example.com/']],
  ['language', ['en']],
  ['IDREF', ['id1']],
  ['IDREFS', ['id1']],
]);

/** Texts on and around a bound, whether it is a number, a date or a duration. */
function around(bound: string): string[] {
  const stepped = [...bound.matchAll(/\d+/g)].reverse().flatMap(({ 0: digits, index }) =>
    [1n, -1n].map((step) => {
      const next = `${BigInt(digits) + step}`.padStart(digits.length, '0');
      return bound.slice(0, index) + next + bound.slice(index + digits.length);
    }),
  );
  return [bound, ...stepped];
}

function withinBounds({ facets }: SimpleType): string[] {
  const [low, high] = [facets.minInclusive ?? facets.minExclusive, facets.maxInclusive ?? facets.maxExclusive];
  const middle = (Number(low) + Number(high)) / 2;
  const between = Number.isFinite(middle) ? [1, 2, 4, 8, 16].map((places) => middle.toFixed(places)) : [];
  const whole = [Math.ceil(Number(low)), Math.floor(Number(high))].filter(Number.isFinite).map(String);
  return [...[low, high].flatMap((bound) => (bound === undefined ? [] : around(bound))), ...between, ...whole];
}

/** Texts that may be valid for an atomic type, the most readable first. `id` is one that no other ID has. */
export function* candidateTexts(type: SimpleType, id: string): Generator<string> {
  const { builtIn, facets } = type;
  const { length, minLength = length ?? 0, maxLength = length ?? Number.POSITIVE_INFINITY } = facets;
  if (minLength > MAX_LENGTH) return;
  const sized = (preferred: number): number => Math.max(minLength, Math.min(preferred, maxLength));
  const isNumber = /^(?:decimal|float|double|(?:unsigned)?(?:byte|short|int|long)|.*integer)$/i.test(builtIn);
  yield* usual.get(builtIn) ?? [];
  if (builtIn === 'ID') yield id;
  else if (builtIn === 'hexBinary') yield '0A'.repeat(sized(3));
  else if (builtIn === 'base64Binary') yield btoa('bytes'.padEnd(sized(5), '.').slice(0, sized(5)));
  else if (isNumber) yield* ['1', ...withinBounds(type), '-1', '0'];
  else if (/^(?:NMTOKEN|IDREF|ENTITIE)S$/.test(builtIn)) yield 'id1 '.repeat(sized(1)).trim();
  else yield* [...withinBounds(type), 'string'.padEnd(sized(6), 'x').slice(0, sized(6))];
  const scale = builtIn === 'hexBinary' ? 2 : 1;
  for (const pattern of (facets.patterns ?? []).toReversed())
    yield* textsMatching(pattern, minLength * scale, maxLength * scale);
}
