import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeText, decodeXml, parseXml, parseXmlStream, textOf } from '../src/index.ts';
import { errorOf, eventsOf, outcome, runs, singleBytes } from './support.ts';

const raw = (text: string) => Buffer.from(text, 'latin1');
const utf8 = (text: string) => Buffer.from(text);
const le = (text: string) => Buffer.from(text, 'utf16le');
const be = (text: string) => le(text).swap16();
const xml = (encoding: string, text: string) =>
  `${encoding && `<?xml version="1.0" encoding="${encoding}"?>`}<a>${text}</a>`;
const TOKYO_SJIS = '\x93\x8c\x8b\x9e';

describe.each<[string, Uint8Array, string | undefined, string]>([
  ['UTF-8 by default', utf8(xml('', 'é😀')), undefined, 'é😀'],
  ['a UTF-8 mark', utf8(`\uFEFF${xml('UTF-8', 'é')}`), undefined, 'é'],
  ['a mark against both labels', utf8(`\uFEFF${xml('ISO-8859-1', 'é')}`), 'Shift_JIS', 'é'],
  ['a mark written twice', utf8(`\uFEFF\uFEFF${xml('', 'é')}`), undefined, 'é'],
  ['UTF-16LE with a mark', le(`\uFEFF${xml('UTF-16', 'é😀')}`), undefined, 'é😀'],
  ['UTF-16BE with a mark', be(`\uFEFF${xml('UTF-16', 'é😀')}`), 'utf-16', 'é😀'],
  ['UTF-16LE with no mark', le(xml('', '東')), 'utf-8', '東'],
  ['UTF-16BE with no mark, after a blank line', be(`\r\n${xml('UTF-16', '東')}`), 'utf-16', '東'],
  ['utf-16 declared on UTF-8', utf8(xml('utf-16', 'é')), undefined, 'é'],
  ['utf-16 in both labels on UTF-8', utf8(xml('utf-16', 'é')), 'utf-16', 'é'],
  ['utf-16 declared on what the content type names', raw(xml('utf-16', '\xe9')), 'windows-1252', 'é'],
  ['the label UTF8', utf8(xml('UTF8', 'é')), 'UTF8', 'é'],
  ['ISO-8859-1', raw(xml('ISO-8859-1', '\xe9\xff')), undefined, 'éÿ'],
  ['ISO-8859-1 that looks like UTF-8', raw(xml('ISO-8859-1', '\xc3\xa9')), 'iso-8859-1', 'Ã©'],
  ['windows-1252', raw(xml('windows-1252', '\x80\x93\x94\x9f')), undefined, '€“”Ÿ'],
  ['windows-1252 called ISO-8859-1', raw(xml('iso-8859-1', '\x80')), undefined, '€'],
  ["Java's Cp1252", raw(xml('Cp1252', '\x80')), undefined, '€'],
  ['Shift_JIS', raw(xml('Shift_JIS', TOKYO_SJIS)), undefined, '東京'],
  ['MacRoman', raw(xml('MacRoman', '\x8e\xa5')), undefined, 'é•'],
  ['KOI8-R', raw(xml('koi8-r', '\xc4\xc1')), undefined, 'да'],
  ['ISO-2022-JP under a wrong content type', raw(xml('ISO-2022-JP', '\x1b$BEl5~\x1b(B')), 'utf-8', '東京'],
  ['a charset only in the content type', raw(xml('', '\xe9')), 'ISO-8859-1', 'é'],
  ['a quoted charset in odd case', raw(xml('', TOKYO_SJIS)), '"sHiFt_JiS"', '東京'],
  ['a default ISO-8859-1 on declared UTF-8', utf8(xml('UTF-8', 'é東')), 'ISO-8859-1', 'é東'],
  ['a default ISO-8859-1 on undeclared UTF-8', utf8(xml('', 'é東')), 'ISO-8859-1', 'é東'],
  ['a default us-ascii on UTF-8', utf8(xml('', 'é')), 'us-ascii', 'é'],
  ['a default ISO-8859-1 on declared Shift_JIS', raw(xml('Shift_JIS', TOKYO_SJIS)), 'ISO-8859-1', '東京'],
  ['a default utf-8 on declared ISO-8859-1', raw(xml('ISO-8859-1', '\xe9')), 'utf-8', 'é'],
  ['a stale declaration on UTF-8', utf8(xml('ISO-8859-1', 'é')), 'utf-8', 'é'],
  ['a stale declaration of UTF-8', raw(xml('UTF-8', '\xe9')), 'ISO-8859-1', 'é'],
  ['two real charsets, where the content type wins', raw(xml('koi8-r', '\xe4\xe0')), 'windows-1251', 'да'],
  ['an unknown charset beside a known one', raw(xml('latin1', '\xe9')), 'binary', 'é'],
  ['blank lines before the declaration', raw(`\r\n\r\n ${xml('latin1', '\xe9')}`), undefined, 'é'],
  ['a long comment before it', raw(`<!-- \xa9${'x'.repeat(5000)} -->\n${xml('latin1', '\xe9')}`), undefined, 'é'],
  ['spaces and single quotes', raw("<?xml version='1.0' encoding = 'latin1' ?><a>\xe9</a>"), undefined, 'é'],
  ['a replacement character that was really sent', utf8(xml('', '\uFFFD')), undefined, '\uFFFD'],
])('%s', (_, bytes, charset, text) => {
  test('whole', () => expect(textOf(parseXml(bytes, { charset }))).toBe(text));
  test('byte by byte', async () => expect(textOf(await parseXmlStream(singleBytes(bytes), { charset }))).toBe(text));
});

test.each<[string, Uint8Array, string | undefined, string]>([
  ['undeclared ISO-8859-1', raw(xml('', '\xe9')), undefined, 'not valid utf-8'],
  ['UTF-8 cut short', raw('<a/>\xe6\x9d'), undefined, 'not valid utf-8'],
  ['an encoded surrogate', raw(xml('', '\xed\xa0\x80')), undefined, 'not valid utf-8'],
  ['half a pair in UTF-16', le(xml('', '\ud800')), undefined, 'not valid utf-16le'],
  ['an odd byte of UTF-16', be(xml('', 'x')).subarray(0, -1), undefined, 'not valid utf-16be'],
  ['broken Shift_JIS', raw(xml('Shift_JIS', '\x93')), undefined, 'not valid shift_jis'],
  ['a byte that the charset lacks', raw(xml('iso-8859-3', '\xa5')), undefined, 'not valid iso-8859-3'],
  ['high bytes in ASCII', raw(xml('us-ascii', '\xe9')), undefined, 'not valid us-ascii'],
  ['bytes that fit neither label', raw(xml('Shift_JIS', '\x93')), 'utf-8', 'not valid utf-8 or shift_jis'],
  ['an unknown declared charset', raw(xml('EBCDIC-X', 'x')), undefined, '"EBCDIC-X" is not supported'],
  ['an unknown charset in the content type', raw(xml('', 'x')), 'utf-7', '"utf-7" is not supported'],
  ['UTF-32LE', raw('\xff\xfe\0\0<\0\0\0'), undefined, 'UTF-32'],
  ['UTF-32BE', raw('\0\0\0<\0\0\0a'), undefined, 'UTF-32'],
])('refuses %s', (_, bytes, charset, message) => {
  const expected = { code: 'charset', message: expect.stringContaining(message) };
  expect(errorOf(() => decodeXml(bytes, charset))).toMatchObject(expected);
  expect(errorOf(() => eventsOf(singleBytes(bytes), { charset }))).toMatchObject(expected);
});

test('says where the bytes go wrong, and reads the next document as usual', () => {
  expect(() => decodeXml(raw(`<a>${'x'.repeat(9000)}\xff</a>`))).toThrow('near byte 9003');
  expect(decodeXml(utf8('\uFEFF<é/>'))).toBe('<é/>');
});

test('text with no declaration follows the same rules', () => {
  for (const bytes of [utf8('\uFEFF["é"]'), le('["é"]'), be('["é"]')]) expect(decodeText(bytes)).toBe('["é"]');
  expect(decodeText(raw('["\x80"]'), 'windows-1252')).toBe('["€"]');
  expect(decodeText(new Uint8Array(0))).toBe('');
  expect(errorOf(() => decodeText(raw('["\xe9"]'))).code).toBe('charset');
});

test('any bytes give the same text whole and in chunks, or an error; never a replacement character', () => {
  const labels = fc.constantFrom(
    '',
    'utf-8',
    'latin1',
    'sjis',
    'euc-jp',
    'euc-kr',
    'big5',
    'gbk',
    'windows-1253',
    'mac',
  );
  const high = fc.array(fc.integer({ min: 0x7e, max: 0xff }), { maxLength: 4 });
  fc.assert(
    fc.property(labels, labels, high, (charset, declared, codes) => {
      const bytes = raw(xml(declared, String.fromCharCode(...codes)));
      const whole = outcome(() => eventsOf([decodeXml(bytes, charset)]));
      const split = outcome(() => eventsOf(singleBytes(bytes), { charset }));
      if (typeof whole === 'string') expect(split).toBeTypeOf('string');
      else expect(split).toEqual(whole);
      expect(String(whole)).not.toContain('\uFFFD');
    }),
    runs(2000),
  );
});
