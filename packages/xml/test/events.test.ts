import { Readable } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseXml, parseXmlStream, XmlParser } from '../src/index.ts';
import { anyDocuments, documents, errorOf, eventsOf, outcome, recorder, runs, singleBytes } from './support.ts';

function cut<T extends string | Uint8Array>(input: T, sizes: number[]) {
  const chunks = [];
  for (let at = 0, i = 0; at < input.length; i++) {
    const size = sizes[i % sizes.length];
    chunks.push(input.slice(at, at + size));
    at += size;
  }
  return chunks;
}

const sizes = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1 });

test('gives every kind of event, with namespace scopes around their elements', () => {
  const text = '<!--c--><a xmlns="u" xmlns:p="v" p:x="1">t&amp;<b xmlns=""/><![CDATA[<]]><?go now?></a>';
  expect(eventsOf([text])).toEqual([
    ['comment', 'c'],
    ['bind', '', 'u'],
    ['bind', 'p', 'v'],
    ['start', 'u', 'a', [['v', 'x', '1']]],
    ['text', 't&'],
    ['bind', '', ''],
    ['start', '', 'b', []],
    ['end', '', 'b'],
    ['unbind', ''],
    ['cdata', '<'],
    ['instruction', 'go', 'now'],
    ['end', 'u', 'a'],
    ['unbind', ''],
    ['unbind', 'p'],
  ]);
});

test.each([
  ['strings', (text: string) => text],
  ['bytes', (text: string) => Buffer.from(text)],
])('from %s, an event comes as soon as its token is complete', (_, chunk) => {
  const { events, parser } = recorder();
  parser.write(chunk('<ab>'));
  expect(events).toHaveLength(1);
  parser.write(chunk('one<b x=">'));
  expect(events).toHaveLength(1);
  parser.write(chunk('">'));
  expect(events.map(([kind]) => kind)).toEqual(['start', 'text', 'start']);
  expect(errorOf(() => parser.write(chunk('</a>'))).message).toContain('Expected </b>');
});

test('any split of a string gives the same events, or the same error at the same place', () => {
  fc.assert(
    fc.property(anyDocuments, sizes, (text, steps) => {
      const whole = outcome(() => eventsOf([text]));
      expect(outcome(() => eventsOf(cut(text, steps)))).toEqual(whole);
      const pulled = outcome(() => parseXml(text));
      if (typeof whole === 'string' || typeof pulled === 'string') expect(whole).toBe(pulled);
    }),
    runs(2000),
  );
});

test('any split of the bytes gives the same tree', async () => {
  const encodings = fc.constantFrom(
    (text: string) => Buffer.from(text),
    (text: string) => Buffer.from(`\uFEFF${text}`),
    (text: string) => Buffer.from(text, 'utf16le'),
    (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  );
  const charsets = fc.constantFrom(undefined, 'utf-8', 'ISO-8859-1');
  await fc.assert(
    fc.asyncProperty(documents, encodings, charsets, sizes, async (text, encode, charset, steps) => {
      expect(await parseXmlStream(cut(encode(text), steps), { charset })).toEqual(parseXml(text));
    }),
    runs(400),
  );
});

test('a U+FEFF is a byte-order mark only at the very start', () => {
  const expected = eventsOf(['<a>\uFEFF</a>']);
  expect(expected[1]).toEqual(['text', '\uFEFF']);
  expect(eventsOf([...'\uFEFF<a>\uFEFF</a>'])).toEqual(expected);
  expect(eventsOf(singleBytes(Buffer.from('<a>\uFEFF</a>')), { charset: 'latin1' })).toEqual(expected);
});

test('a chunk may be overwritten once it is written', () => {
  const { events, parser } = recorder({ charset: 'latin1' });
  const chunk = new Uint8Array(1);
  for (const byte of Buffer.from('<?xml version="1.0"?><a>é</a>')) parser.write(chunk.fill(byte));
  parser.end();
  expect(events[1]).toEqual(['text', 'é']);
});

test('huge tokens in tiny chunks are read whole', () => {
  const long = '>'.repeat(1_000_000);
  const events = eventsOf(cut(Buffer.from(`<!--${long}--><a x="${long}">${long}<![CDATA[${long}]]></a>`), [16]));
  expect(events.flat(3).filter((value) => value === long)).toHaveLength(4);
});

test('a stream is dropped at its first error', async () => {
  const endless = Readable.from(
    (function* () {
      for (;;) yield '<a>';
    })(),
  );
  await expect(parseXmlStream(endless)).rejects.toThrow('limits.depth');
  expect(endless.destroyed).toBe(true);
});

test('misuse is refused', () => {
  expect(() => new XmlParser({}).write('<a>').write(Buffer.from('</a>'))).toThrow('not both');
  const ended = new XmlParser({}).write('<a/>');
  ended.end();
  expect(() => ended.write('<a/>')).toThrow('has ended');
  const failed = new XmlParser({});
  const error = errorOf(() => failed.write('<a></b>'));
  expect(errorOf(() => failed.write('</a>'))).toBe(error);
});
