import { defaultLimits } from '@anywire/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compose, type Draft } from '../src/mime/compose.ts';
import { readLetter } from '../src/mime/letter.ts';
import { letter } from './post.ts';

const seeded = { seed: 5322, numRuns: 150 };
const me = { address: 'me@example.com', name: '' };
const label = { kind: 'request', exchange: 'x', id: '1', contentType: 'text/xml', headers: {} } as const;
const draft: Draft = {
  from: me,
  to: me,
  subject: 's',
  messageId: '<1@x>',
  references: [],
  label,
  body: Buffer.from('b'),
};
const hostile = fc
  .array(
    fc.oneof(
      fc.string({ unit: 'grapheme' }),
      fc.constantFrom('\r\nBcc: x@y\r\n', '\n', '\r\n\r\n', '"', 'x'.repeat(1200)),
    ),
    { maxLength: 4 },
  )
  .map((bits) => bits.join(''));

async function messageIn(raw: Buffer) {
  const read = await readLetter(raw, defaultLimits);
  if (read.kind !== 'message') throw new Error(`not a message: ${JSON.stringify(read)}`);
  return read.message;
}

function expectFitForSmtp(raw: Buffer) {
  const lines = raw.toString('latin1').split('\r\n');
  expect(lines.filter((line) => !/^[\t -~]{0,998}$/.test(line))).toEqual([]);
}

describe('a mail that we write', () => {
  it('gains no field from any text, and gives all of it back', async () => {
    await fc.assert(
      fc.asyncProperty(hostile, hostile, async (text, other) => {
        const fields = {
          id: text,
          action: other,
          contentType: `text/xml; a=${text}`,
          headers: { [other]: text, ['__proto__']: text },
        };
        const { raw } = compose({
          ...draft,
          from: { ...me, name: text },
          subject: other,
          label: { ...label, ...fields },
        });
        expectFitForSmtp(raw);
        const names = raw
          .toString()
          .split('\r\n\r\n')[0]
          ?.match(/^\S[^:]*/gm)
          ?.filter((name) => name !== 'SOAPAction');
        expect(names?.join(' ')).toBe(
          'Subject From To Date Message-ID X-Anywire MIME-Version Content-Type Content-Transfer-Encoding',
        );
        expect(await messageIn(raw)).toEqual({ ...fields, body: draft.body });
      }),
      seeded,
    );
  });

  it('carries any bytes in base64 and quoted-printable', async () => {
    const encodings = fc.constantFrom('base64', 'quoted-printable');
    await fc.assert(
      fc.asyncProperty(fc.uint8Array({ maxLength: 400, size: 'max' }), encodings, async (body, encoding) => {
        const { raw } = compose({ ...draft, body, encoding });
        expectFitForSmtp(raw);
        expect((await messageIn(raw)).body).toEqual(Buffer.from(body));
      }),
      seeded,
    );
  });

  it('carries any multipart body byte for byte, well formed or not', async () => {
    const head = fc.constantFrom(
      '',
      'Content-ID: <a>\r\n',
      'Content-Transfer-Encoding: binary\r\nContent-Type: a/b;\r\n c=d\r\n',
      'Content-Transfer-Encoding: base64\r\n',
      'X: é\r\n',
    );
    const content = fc
      .array(fc.constantFrom('\r\n', '\n', '--', '\r\n--', 'b', '\0', '\xff', ' '))
      .map((bits) => bits.join(''));
    const parts = fc.array(fc.tuple(head, content), { minLength: 1, maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom('', 'preamble\r\n'), parts, content, async (preamble, all, epilogue) => {
        const text = `${preamble}${all.map(([fields, bytes]) => `--b\r\n${fields}\r\n${bytes}\r\n`).join('')}--b--${epilogue}`;
        const [body, contentType] = [Buffer.from(text, 'latin1'), 'multipart/related; boundary=b'];
        const { raw } = compose({ ...draft, body, label: { ...label, contentType } });
        expectFitForSmtp(raw);
        expect(await messageIn(raw)).toMatchObject({ body, contentType });
      }),
      { ...seeded, numRuns: 400 },
    );
  });
});

describe('a stored mail', () => {
  it('is read in version 1', async () => {
    const field =
      'v=1&kind=one-way&exchange=e&id=a+1&type=multipart%2Frelated%3B+boundary%3Dz&action=urn%3Aa\r\n &h.traceparent=00-ab';
    const part =
      'X-Anywire-Before: LS16DQoNCg==\r\nX-Anywire-After: DQotLXotLQ==\r\nContent-Transfer-Encoding: base64\r\n\r\naGk=';
    const raw = letter(
      { 'X-Anywire': field, 'Content-Type': 'multipart/related; boundary=z' },
      `--z\r\n${part}\r\n--z--\r\n`,
    );
    expect(await messageIn(raw)).toEqual({
      id: 'a 1',
      contentType: 'multipart/related; boundary=z',
      action: 'urn:a',
      headers: { traceparent: '00-ab' },
      body: Buffer.from('--z\r\n\r\nhi\r\n--z--'),
    });
  });

  it('is left unread in a later version, or with too many parts', async () => {
    const newer = await readLetter(letter({ 'X-Anywire': 'v=2&kind=request' }, ''), defaultLimits);
    expect(newer).toEqual({ kind: 'unreadable', reason: expect.stringContaining('newer version') });
    const crowded = letter({ 'Content-Type': 'multipart/mixed; boundary=b' }, '--b\r\n\r\nx\r\n'.repeat(2000));
    expect(await readLetter(crowded, defaultLimits)).toEqual({
      kind: 'unreadable',
      reason: expect.stringContaining('limits.parts'),
    });
  });
});
