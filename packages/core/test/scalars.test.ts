import { defaultLimits } from '@anywire/core';
import { scalars } from '@anywire/core/kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

const read = (type: string, text: string) => scalars.get(type)?.read(text, { limits: defaultLimits, longAs: 'bigint' });

describe('scalars', () => {
  it('reads a double of any length as the engine does', () => {
    const text = fc.stringMatching(/^\d{1,10}(?:\.\d{0,10})?$/);
    fc.assert(
      fc.property(text, (digits) => read('double', digits) === Number(digits)),
      { numRuns: 5000 },
    );
  });

  it.each([
    ['int', '0', 0],
    ['int', '007', 7],
    ['int', '2147483647', 2147483647],
    ['double', '.5', 0.5],
    ['double', '0.0', 0],
  ])('reads the %s %s', (type, text, value) => expect(read(type, text)).toBe(value));

  it.each([
    ['int', '1.0'],
    ['int', '2147483648'],
    ['int', ''],
    ['double', '1.2.3'],
    ['double', '.'],
    ['double', ''],
  ])('refuses the %s "%s"', (type, text) => expect(() => read(type, text)).toThrow('is not'));

  it('reads a dateTime as the engine does, in any year that a Date can hold', () => {
    const dates = fc.oneof(
      fc.date({ noInvalidDate: true }),
      fc.date({ noInvalidDate: true, min: new Date('0000-01-01'), max: new Date('2500-01-01') }),
    );
    fc.assert(
      fc.property(dates, (date) => Number(read('dateTime', date.toISOString().replace('+', ''))) === date.getTime()),
      { numRuns: 5000 },
    );
    expect(() => read('dateTime', '275761-01-01T00:00:00Z')).toThrow('is not a dateTime');
  });

  it('writes a dateTime as toISOString does, before 1970 too', () => {
    const date = fc.date({ min: new Date('1000-01-01Z'), max: new Date('9999-12-31Z'), noInvalidDate: true });
    fc.assert(
      fc.property(date, (value) => scalars.get('dateTime')?.write(value) === value.toISOString()),
      { numRuns: 5000 },
    );
  });
});
