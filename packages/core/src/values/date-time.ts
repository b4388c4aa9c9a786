import { AnywireError } from '../errors.ts';
import { quote } from '../text.ts';

const pattern = /^(-?\d{4,6})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)(?:\.(\d+))?(Z|[+-]\d\d:?\d\d)?$/;

function daysIn(month: number, year: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

const msPerDay = 86_400_000;
const farthestDate = 1e8 * msPerDay;
const daysFromMarchOfYear0To1970 = 719_468;

/** Quicker than `Date.UTC`, which also reads the years 0 to 99 as 19xx. Years start in March here, to end on a leap day. */
function daysSince1970(year: number, month: number, day: number): number {
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  // From March on, every five months have 153 days.
  const beforeMonth = Math.floor((153 * ((month + 9) % 12) + 2) / 5);
  return years * 365 + leapDays + beforeMonth + day - 1 - daysFromMarchOfYear0To1970;
}

/** NaN for fields that name no instant. */
function instant(
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  second: number,
  milli: number,
): number {
  const endOfDay = hour === 24 && minute === 0 && second === 0 && milli === 0;
  const valid = month >= 1 && month <= 12 && day >= 1 && day <= daysIn(month, year) && minute < 60 && second < 60;
  if (!valid || !(hour < 24 || endOfDay)) return Number.NaN;
  const time = daysSince1970(year, month, day) * msPerDay + ((hour * 60 + minute) * 60 + second) * 1000 + milli;
  return Math.abs(time) <= farthestDate ? time : Number.NaN;
}

function parse(text: string): { time: number; plain: boolean } {
  const [, year, month, day, hour, minute, second, fraction = '', zone = ''] = pattern.exec(text) ?? [];
  const milli = Number(fraction.slice(0, 3).padEnd(3, '0'));
  const [zoneHours, zoneMinutes] = zone.length > 1 ? [Number(zone.slice(1, 3)), Number(zone.slice(-2))] : [0, 0];
  const offset = (zoneHours * 60 + zoneMinutes) * (zone.startsWith('-') ? -60_000 : 60_000);
  const time =
    instant(Number(year), Number(month), Number(day), Number(hour), Number(minute), Number(second), milli) - offset;
  if (Number.isNaN(time) || zoneHours > 14 || zoneMinutes > 59) {
    throw new AnywireError('invalid-value', `${quote(text)} is not a dateTime such as 2026-06-06T12:00:00Z`);
  }
  return { time, plain: zone === 'Z' && !/[1-9]/.test(fraction.slice(3)) };
}

/**
 * A dateTime that a plain `Date` would not keep whole: one with no zone (counted as UTC), with an offset, or with
 * digits below a millisecond. It is written and printed as its text, until a setter changes it.
 */
export class ExactDate extends Date {
  readonly #text: string;
  readonly #time: number;

  constructor(text: string) {
    super(parse(text).time);
    this.#text = text;
    this.#time = this.getTime();
  }

  /** The `xsd:dateTime` as it was sent. */
  get text(): string {
    return this.getTime() === this.#time ? this.#text : this.toISOString();
  }

  override toJSON(): string {
    return this.text;
  }

  override toString(): string {
    return this.text;
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.text;
  }
}

const common = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{3})?Z$/;
const pair = (text: string, at: number): number => text.charCodeAt(at) * 10 + text.charCodeAt(at + 1) - 48 * 11;

export function readDateTime(text: string): Date {
  if (common.test(text)) {
    const milli = text.length === 20 ? 0 : pair(text, 20) * 10 + text.charCodeAt(22) - 48;
    const year = pair(text, 0) * 100 + pair(text, 2);
    const time = instant(year, pair(text, 5), pair(text, 8), pair(text, 11), pair(text, 14), pair(text, 17), milli);
    if (!Number.isNaN(time)) return new Date(time);
  }
  const trimmed = text.trim();
  const { time, plain } = parse(trimmed);
  return plain ? new Date(time) : new ExactDate(trimmed);
}

/** The code unit of a number's digit at a power of ten. */
const digit = (value: number, place: number): number => 48 + (((value / place) | 0) % 10);
const [dash, colon, point, letterT, letterZ] = [0x2d, 0x3a, 0x2e, 0x54, 0x5a];

export function writeDateTime(date: Date): string {
  if (Number.isNaN(date.getTime())) throw new AnywireError('invalid-value', 'an Invalid Date cannot be sent');
  if (date instanceof ExactDate) return date.text;
  const year = date.getUTCFullYear();
  // XML Schema allows neither the plus sign nor the padding that ISO 8601 gives years beyond four digits.
  if (year < 1000 || year > 9999) return date.toISOString().replace(/^(?:\+|(-))0{0,2}/, '$1');
  const month = date.getUTCMonth() + 1;
  const day = date.getUTCDate();
  const milli = (date.getTime() - Math.floor(date.getTime() / msPerDay) * msPerDay) | 0;
  const [hour, minute, second] = [milli / 3_600_000, (milli / 60_000) % 60, (milli / 1000) % 60];
  // Several times as quick as `toISOString`, and one piece where a template would leave a dozen.
  // biome-ignore format: laid out as the text is
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), dash,
    digit(month, 10), digit(month, 1), dash, digit(day, 10), digit(day, 1), letterT,
    digit(hour, 10), digit(hour, 1), colon, digit(minute, 10), digit(minute, 1), colon, digit(second, 10), digit(second, 1),
    point, digit(milli, 100), digit(milli, 10), digit(milli, 1), letterZ,
  );
}
