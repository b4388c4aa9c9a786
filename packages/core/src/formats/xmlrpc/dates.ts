import { AnywireError } from '../../errors.ts';
import { quote } from '../../text.ts';
import { ExactDate, readDateTime, writeDateTime } from '../../values/date-time.ts';

const spelling =
  /^(\d{4}|-?\d{4,6}(?=-))-?(\d\d)-?(\d\d)(?:[T ](\d\d):?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?)? ?(Z|[+-]\d\d(?::?\d\d)?)?$/;

/** Any of ISO 8601's calendar spellings. The date of zeros that stands for none in MySQL and WordPress is `null`. */
export function readDate(text: string): Date | null {
  const [, year, month, day, hour = '00', minute = '00', second = '00', fraction, zone = ''] =
    spelling.exec(text.trim()) ?? [];
  if (year === undefined)
    throw new AnywireError('invalid-value', `${quote(text)} is not a date such as 20260606T12:00:00`);
  if (year === '0000' && month === '00' && day === '00') return null;
  const offset = zone.length > 1 ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}` : zone;
  return readDateTime(`${year}-${month}-${day}T${hour}:${minute}:${second}${fraction ? `.${fraction}` : ''}${offset}`);
}

/** The specification's spelling, in UTC. It grows a fraction or a zone only where the date would lose one. */
export function writeDate(date: Date): string {
  const text = writeDateTime(date).replace(/^(\d{4})-(\d\d)-/, '$1$2');
  return date instanceof ExactDate || !text.endsWith('.000Z') ? text : text.slice(0, -5);
}
