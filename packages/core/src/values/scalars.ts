import { AnywireError } from '../errors.ts';
import { defaultLimits, type Limits, limitError } from '../limits.ts';
import { Attachment, attachment } from '../packagers/attachment.ts';
import type { Parts } from '../packagers/parts.ts';
import { quote } from '../text.ts';
import { fromBase64, fromHex, toBase64, toHex } from './binary.ts';
import { readDateTime, writeDateTime } from './date-time.ts';

/** What `long`, `integer` and their kin become. `number` refuses a value that it would round. */
export type LongAs = 'bigint' | 'number' | 'string';

/** What reading a scalar depends on. */
export interface ScalarSettings {
  readonly limits: Limits;
  readonly longAs: LongAs;
  /** The message's parts, where a binary value may have travelled. */
  readonly parts?: Parts;
}

/** One of XML Schema's built-in simple types. Both methods throw an `AnywireError` that the caller adds a path to. */
export interface Scalar {
  read(text: string, settings: ScalarSettings): unknown;
  /** The text, not yet escaped. A value may also be given as its own valid text. With `parts`, binary can go by MTOM. */
  write(value: unknown, parts?: Parts): string;
}

/** Names a value's kind in a message; only numbers and text are shown. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return quote(value, 40);
  if (value === null || (typeof value !== 'object' && typeof value !== 'function')) return String(value);
  if (Array.isArray(value)) return 'an array';
  const kind: unknown = value.constructor?.name;
  return typeof kind === 'string' && kind !== 'Object' ? `a ${kind}` : 'an object';
}

function refuse(value: unknown, expected: string): never {
  throw new AnywireError('invalid-value', `${describeValue(value)} is not ${expected}`);
}

function checkDigits(text: string, limits: Limits): void {
  if (text.length > limits.digits) throw limitError('The number of digits in a number', 'digits', limits);
}

const integerText = /^\s*[+-]?\d+\s*$/;
const floatText = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?\s*$/;

/**
 * The value of up to 15 bare characters such as `12` or `1.99`, and NaN for any other text. It is exact, as the digits
 * and the power of ten both are, and spares most numbers a regular expression and a call into the engine.
 */
function shortNumber(text: string, mayHavePoint: boolean): number {
  if (text.length === 0 || text.length > 15) return Number.NaN;
  let digits = 0;
  let scale = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 0x30 && code <= 0x39) {
      digits = digits * 10 + (code - 0x30);
      scale *= 10;
    } else if (code === 0x2e && mayHavePoint && scale === 0 && at > 0) scale = 1;
    else return Number.NaN;
  }
  return scale > 1 ? digits / scale : digits;
}

function smallInteger(min: number, max: number): Scalar {
  const expected = `an integer from ${min} to ${max}`;
  const read = (text: string): number => {
    const value = shortNumber(text, false) || (integerText.test(text) ? Number(text) : Number.NaN);
    return value >= min && value <= max ? value + 0 : refuse(text, expected);
  };
  return {
    read,
    write(value) {
      if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) return `${value}`;
      return typeof value === 'string' || typeof value === 'bigint' ? `${read(`${value}`)}` : refuse(value, expected);
    },
  };
}

function bigInteger(min?: bigint, max?: bigint): Scalar {
  const expected = `an integer${min === undefined ? '' : ` from ${min}`}${max === undefined ? '' : ` up to ${max}`}`;
  const inRange = (value: bigint): bigint =>
    (min === undefined || value >= min) && (max === undefined || value <= max) ? value : refuse(value, expected);
  const parse = (text: string): bigint => inRange(integerText.test(text) ? BigInt(text) : refuse(text, expected));
  return {
    read(text, { limits, longAs }) {
      checkDigits(text.trim(), limits);
      const value = parse(text);
      if (longAs === 'bigint') return value;
      if (longAs === 'string') return `${value}`;
      return Number.isSafeInteger(Number(value))
        ? Number(value)
        : refuse(value, "exact as a number; use longAs: 'bigint'");
    },
    write(value) {
      if (typeof value === 'bigint') return `${inRange(value)}`;
      if (typeof value === 'string') return `${parse(value)}`;
      if (typeof value !== 'number' || !Number.isInteger(value)) return refuse(value, expected);
      return Number.isSafeInteger(value)
        ? `${inRange(BigInt(value))}`
        : refuse(value, 'exact as a number; pass a bigint');
    },
  };
}

function readFloat(text: string): number {
  const short = shortNumber(text, true);
  if (short >= 0) return short;
  if (floatText.test(text)) return Number(text);
  const word = text.trim();
  if (/^[+-]?inf(?:inity)?$/i.test(word))
    return word.startsWith('-') ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
  return /^nan$/i.test(word) ? Number.NaN : refuse(text, 'a number');
}

export function writeFloat(value: number): string {
  if (Number.isFinite(value)) return value === 0 && 1 / value < 0 ? '-0' : `${value}`;
  return Number.isNaN(value) ? 'NaN' : value > 0 ? 'INF' : '-INF';
}

const float: Scalar = {
  read: readFloat,
  write: (value) =>
    writeFloat(
      typeof value === 'number' ? value : typeof value === 'string' ? readFloat(value) : refuse(value, 'a number'),
    ),
};

/** The same digits without the exponent, which a decimal may not have. */
function withoutExponent(text: string): string {
  const [, sign = '', whole = '', fraction = '', exponent] = /^([+-]?)(\d*)\.?(\d*)e(.+)$/i.exec(text) ?? [];
  if (exponent === undefined) return text;
  if (Math.abs(Number(exponent)) > defaultLimits.digits)
    return refuse(text, 'a decimal of a length that can be written out');
  const digits = whole + fraction;
  const point = whole.length + Number(exponent);
  if (point <= 0) return `${sign}0.${'0'.repeat(-point)}${digits}`;
  return (
    sign + (point >= digits.length ? digits.padEnd(point, '0') : `${digits.slice(0, point)}.${digits.slice(point)}`)
  );
}

const decimal: Scalar = {
  read(text, { limits }) {
    const digits = text.trim();
    checkDigits(digits, limits);
    // Java's BigDecimal prints 0E-8, and live services send that.
    return floatText.test(digits) ? digits : refuse(text, 'a decimal');
  },
  write(value) {
    const text = typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint' ? `${value}` : '';
    return floatText.test(text) ? withoutExponent(text.trim()) : refuse(value, 'a decimal');
  },
};

function readBoolean(text: string): boolean {
  if (text === 'true') return true;
  if (text === 'false') return false;
  const word = text.trim().toLowerCase();
  return word === 'true' || word === '1' || (word === 'false' || word === '0' ? false : refuse(text, 'true or false'));
}

const boolean: Scalar = {
  read: readBoolean,
  write: (value) =>
    `${typeof value === 'boolean' ? value : typeof value === 'string' ? readBoolean(value) : refuse(value, 'true or false')}`,
};

const dateTime: Scalar = {
  read: readDateTime,
  write(value) {
    if (value instanceof Date) return writeDateTime(value);
    if (typeof value !== 'string') return refuse(value, 'a Date');
    readDateTime(value);
    return value.trim();
  },
};

function binary(read: (text: string) => Uint8Array, write: (bytes: Uint8Array) => string): Scalar {
  return {
    read,
    write: (value) =>
      write(
        value instanceof Uint8Array ? value : typeof value === 'string' ? read(value) : refuse(value, 'a Uint8Array'),
      ),
  };
}

const inlineBase64 = binary(fromBase64, toBase64);
const base64Binary: Scalar = {
  read: (text, { parts }) => parts?.received(text) ?? fromBase64(text),
  write(value, parts) {
    if (!parts) return inlineBase64.write(value);
    const content = value instanceof Blob ? attachment(value) : value;
    const isBinary = content instanceof Uint8Array || content instanceof Attachment;
    return isBinary ? parts.binaries.write(content) : inlineBase64.write(value);
  },
};

const string: Scalar = {
  read: (text) => text,
  write: (value) => (typeof value === 'string' ? value : refuse(value, 'a string')),
};
const token: Scalar = { read: (text) => text.trim(), write: string.write };

function calendar(body: string, example: string): Scalar {
  const pattern = new RegExp(`^${body}$`);
  return {
    read: token.read,
    write: (value) =>
      typeof value === 'string' && pattern.test(value) ? value : refuse(value, `a string such as "${example}"`),
  };
}

const [year, month, day] = ['-?\\d{4,}', '(?:0[1-9]|1[0-2])', '(?:0[1-9]|[12]\\d|3[01])'];
/** February has 29 days here, and the 29th is then held to leap years. */
const monthDay = `(?!02-3|(?:0[469]|11)-31)${month}-${day}`;
const leapYear = '-?\\d*(?:\\d\\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)';
const zone = '(?:Z|[+-]\\d\\d:\\d\\d)?';
const stringKin = ['string', 'normalizedString', 'token', 'anySimpleType'];
const tokenKin = 'anyURI QName NOTATION language Name NCName NMTOKEN NMTOKENS ID IDREF IDREFS ENTITY ENTITIES'.split(
  ' ',
);

/** XML Schema's built-in simple types, by their local names. */
export const scalars: ReadonlyMap<string, Scalar> = new Map<string, Scalar>([
  ...stringKin.map((name) => [name, string] as const),
  ...tokenKin.map((name) => [name, token] as const),
  ['boolean', boolean],
  ['float', float],
  ['double', float],
  ['decimal', decimal],
  ['byte', smallInteger(-128, 127)],
  ['short', smallInteger(-32_768, 32_767)],
  ['int', smallInteger(-(2 ** 31), 2 ** 31 - 1)],
  ['unsignedByte', smallInteger(0, 255)],
  ['unsignedShort', smallInteger(0, 65_535)],
  ['unsignedInt', smallInteger(0, 2 ** 32 - 1)],
  ['long', bigInteger(-(2n ** 63n), 2n ** 63n - 1n)],
  ['unsignedLong', bigInteger(0n, 2n ** 64n - 1n)],
  ['integer', bigInteger()],
  ['nonNegativeInteger', bigInteger(0n)],
  ['positiveInteger', bigInteger(1n)],
  ['nonPositiveInteger', bigInteger(undefined, 0n)],
  ['negativeInteger', bigInteger(undefined, -1n)],
  ['dateTime', dateTime],
  ['date', calendar(`(?:${leapYear}-02-29|${year}-(?!02-29)${monthDay})${zone}`, '2026-06-06')],
  ['time', calendar(`(?:[01]\\d|2[0-4]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?${zone}`, '12:00:00')],
  [
    'duration',
    calendar('-?P(?=.)(?:\\d+Y)?(?:\\d+M)?(?:\\d+D)?(?:T(?=.)(?:\\d+H)?(?:\\d+M)?(?:\\d+(?:\\.\\d+)?S)?)?', 'PT30S'),
  ],
  ['gYear', calendar(year + zone, '2026')],
  ['gYearMonth', calendar(`${year}-${month}${zone}`, '2026-06')],
  ['gMonth', calendar(`--${month}${zone}`, '--06')],
  ['gMonthDay', calendar(`--${monthDay}${zone}`, '--06-06')],
  ['gDay', calendar(`---${day}${zone}`, '---06')],
  ['base64Binary', base64Binary],
  ['hexBinary', binary(fromHex, toHex)],
]);
