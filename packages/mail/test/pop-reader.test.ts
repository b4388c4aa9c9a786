import { AnywireError } from '@anywire/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PopReader } from '../src/mailbox/pop-reader.ts';

const seeded = { seed: 1939, numRuns: 500 };
const awkward = fc.constantFrom('.', '..', '\r', '+OK', '-ERR', ' ', 'a', '\0', '\xff', 'é');
const lines = fc.array(
  fc.array(awkward, { maxLength: 5 }).map((bits) => `${bits.join('')}\r\n`),
  { maxLength: 12 },
);
const cuts = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
const onWire = (mail: string[]) => `+OK here\r\n${mail.map((line) => line.replace(/^\./, '..')).join('')}.\r\n`;

function read(text: string, limit: number | undefined, sizes = [text.length]) {
  const [reader, bytes] = [new PopReader(limit), Buffer.from(text, 'latin1')];
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const chunk = bytes.subarray(at, at + (sizes[turn % sizes.length] as number));
    at += chunk.length;
    const whole = reader.push(chunk);
    if (whole) return { ...whole.response, body: whole.response.body.toString('latin1'), end: at - whole.surplus };
  }
  return undefined;
}

describe('the POP3 reader', () => {
  it('undoes dot-stuffing, and ends at the right byte, however the bytes are split', () => {
    fc.assert(
      fc.property(lines, cuts, fc.string(), (mail, sizes, surplus) => {
        const expected = { status: 'ok', text: 'here', body: mail.join(''), complete: true, end: onWire(mail).length };
        expect(read(onWire(mail) + surplus, 1000, sizes)).toEqual(expected);
      }),
      seeded,
    );
  });

  it('keeps the beginning of a body over the limit, and still finds its end', () => {
    fc.assert(
      fc.property(lines, cuts, fc.nat(40), (mail, sizes, limit) => {
        const whole = mail.join('');
        const expected = { body: whole.slice(0, limit), complete: whole.length <= limit, end: onWire(mail).length };
        expect(read(onWire(mail), limit, sizes)).toMatchObject(expected);
      }),
      seeded,
    );
  });

  it('takes no part of a response for the whole', () => {
    fc.assert(
      fc.property(lines, fc.nat(), (mail, cut) => {
        expect(read(onWire(mail).slice(0, cut % onWire(mail).length), 1000)).toBeUndefined();
      }),
      seeded,
    );
  });

  it('gives any bytes the same outcome however they are split: a response, none yet, or our error', () => {
    const noise = fc.array(fc.oneof(awkward, fc.constantFrom('\n', '\r\n', '+ ', '+OK\n', '\n.\n')));
    const outcome = (text: string, sizes?: number[]) => {
      try {
        return read(text, 20, sizes);
      } catch (error) {
        expect(error).toBeInstanceOf(AnywireError);
        return 'refused';
      }
    };
    fc.assert(
      fc.property(noise, cuts, (bits, sizes) => {
        expect(outcome(bits.join(''), sizes)).toEqual(outcome(bits.join('')));
      }),
      seeded,
    );
  });

  it('reads refusals, challenges and bare line feeds', () => {
    expect(read('-ERR no such message\r\n', 10)).toMatchObject({ status: 'error', text: 'no such message' });
    expect(read('+ \r\n', undefined)).toMatchObject({ status: 'continue' });
    expect(read('+OK\n..a\n.\n', 10)).toMatchObject({ status: 'ok', body: '.a\n' });
    expect(() => read('* OK IMAP ready\r\n', undefined)).toThrow(/does not speak POP3/);
    expect(() => read(`+OK ${'x'.repeat(9000)}`, undefined)).toThrow(/does not speak POP3/);
  });
});
