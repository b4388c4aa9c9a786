import { describe, expect, test } from 'vitest';
import { attributeOf, childElements, parseXml, serializeXml, textOf, XmlReader } from '../src/index.ts';
import { errorOf, eventsOf } from './support.ts';

const repeat = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index)).join('');

test.each([
  ['', 'no root element', 1],
  ['{"a":1}', 'Expected XML, but found "{"', 1],
  ['<a>', 'Expected </a>, but the document ends', 4],
  ['<a></ab>', 'Expected </a>, but found </ab>', 4],
  ['<p:a xmlns:p="u" xmlns:q="u"></q:a>', 'Expected </p:a>', 30],
  ['</a>', 'closes no element', 1],
  ['<a/><b/>', 'only one root', 5],
  ['<a/>x', 'nothing after the root', 5],
  ['<1/>', 'Expected a name', 2],
  ['<a:b:c/>', 'found ":"', 5],
  ['<a x=1/>', 'quoted attribute value', 6],
  ['<a x/>', '"="', 5],
  ['<a x="1"y="2"/>', 'a space', 9],
  ['<a x="<"/>', 'write &lt;', 7],
  ['<a x="1" x="2"/>', 'x is given twice', 1],
  [`<a${repeat(20, (i) => ` x${i}=""`)} x3=""/>`, 'x3 is given twice', 1],
  ['<a xmlns:p="u" xmlns:q="u" p:x="" q:x=""/>', 'q:x is given twice', 1],
  ['<a xmlns="u" xmlns="u"/>', 'xmlns is given twice', 14],
  ['<p:a/>', '"p" is not declared', 1],
  ['<a><b xmlns:p="u"/><c p:x=""/></a>', '"p" is not declared', 20],
  ['<a xmlns:p=""/>', 'empty namespace', 4],
  ['<a xmlns:xml="u"/>', 'belong only to each other', 4],
  ['<a xmlns="http://www.w3.org/XML/1998/namespace"/>', 'belong only to each other', 4],
  ['<a xmlns:xmlns="u"/>', 'reserved', 4],
  ['<a>R&D</a>', 'write &amp;', 5],
  ['<a>&nbsp;</a>', '"&nbsp;"', 4],
  ['<a>&constructor;</a>', '"&constructor;"', 4],
  ['<a>&#0;</a>', 'not allowed', 4],
  ['<a>&#x110000;</a>', 'not allowed', 4],
  ['<a>]]></a>', '"]]>"', 4],
  ['<a>\x1b</a>', 'U+001B', 4],
  [`<a>${'x'.repeat(99)}\ud800</a>`, 'U+D800', 103],
  ['<a x="\uFFFF"/>', 'U+FFFF', 7],
  ['<a><![CDATA[\0]]></a>', 'U+0000', 13],
  ['<\x1b/>', '"<U+001B>"', 2],
  ['<!-- a -- b --><a/>', 'in a comment', 10],
  ['<![CDATA[x]]><a/>', 'must start a comment', 1],
  ['<?xml encoding="UTF-8"?><a/>', 'declaration is malformed', 1],
  ['<a><?xml version="1.0"?></a>', 'only once', 4],
  ['<!DOCTYPE a><!DOCTYPE a><a/>', 'must start a comment', 13],
  ['<!DOCTYPE a [<!ENTITY e "x">]><a/>', 'Entities', 14],
  ['<!DOCTYPE a [%e;]><a/>', 'Entities', 14],
  ['<!DOCTYPE a [<!ELEMENT a (b,c|d)>]><a/>', 'cannot mix', 30],
])('refuses %j', (text, message, column) => {
  const expected = { code: 'malformed', message: expect.stringContaining(message), line: 1, column };
  expect(errorOf(() => parseXml(text))).toMatchObject(expected);
  expect(errorOf(() => eventsOf(text.split('')))).toMatchObject(expected);
});

test('counts every kind of line end', () => {
  expect(() => parseXml('<a>\n\r\n\r  &</a>')).toThrow('(line 4, column 3)');
  expect(childElements(parseXml('<a>\r\n<b/><b/>\n\n<b/></a>')).map((child) => child.line)).toEqual([2, 2, 4]);
});

test('normalises line ends and attribute values, but not references', () => {
  const root = parseXml('<a x="1\r\n2\t3&#10;">1\r\n2\r3&#13;<![CDATA[\r\n]]></a>');
  expect(attributeOf(root, 'x')).toBe('1 2 3\n');
  expect(textOf(root)).toBe('1\n2\n3\r\n');
});

test('passes over a DOCTYPE, unless told to refuse it', () => {
  const text = '<!DOCTYPE a PUBLIC "-//A//EN" "a.dtd" [<!-- <!ENTITY --><!ATTLIST a x CDATA "1">]><a/>';
  expect(serializeXml(parseXml(text))).toBe('<a/>');
  expect(() => parseXml(text, { refuseDoctype: true })).toThrow('DOCTYPE is not allowed');
});

test('names from Object.prototype are only names', () => {
  const text = '<__proto__:a xmlns:__proto__="__proto__" __proto__="1"/>';
  expect(parseXml(text).namespace).toBe('__proto__');
  expect(serializeXml(parseXml(text))).toBe(text);
  expect(() => parseXml('<constructor:a/>', { namespaces: {} })).toThrow('not declared');
});

describe('limits', () => {
  test.each([
    ['depth', 256, (n: number) => '<a>'.repeat(n) + '</a>'.repeat(n)],
    ['attributes', 1024, (n: number) => `<a${repeat(n, (i) => ` x${i}=""`)}/>`],
    ['attributes', 1024, (n: number) => `<a${repeat(n, (i) => ` xmlns:x${i}="u"`)}/>`],
    ['nameLength', 1024, (n: number) => `<${'a'.repeat(n)}/>`],
    ['nameLength', 1024, (n: number) => `<a xmlns="${'u'.repeat(n)}"/>`],
  ])('%s allows %i, names itself past that, and can be raised', (limit, most, make) => {
    expect(parseXml(make(most)).kind).toBe('element');
    const error = errorOf(() => parseXml(make(most + 1), { limits: { [limit]: undefined } }));
    expect(error).toMatchObject({ code: 'limit', message: expect.stringContaining(`limits.${limit}`) });
    expect(parseXml(make(most + 1), { limits: { [limit]: most + 1 } }).kind).toBe('element');
  });

  test('no depth overflows the stack', () => {
    const depth = 50_000;
    const text = `${repeat(depth, (i) => `<a xmlns:p${i}="u">`)}x${'</a>'.repeat(depth)}`;
    const root = parseXml(text, { limits: { depth } });
    expect(textOf(root)).toBe('x');
    expect(serializeXml(root) === text).toBe(true);
    new XmlReader(text, { limits: { depth } }).finish();
  });

  test('no length of text overflows the stack', () => {
    const long = '東x'.repeat(6_000_000);
    const root = parseXml(`<a x="${long}">${long}<![CDATA[${long}😀]]>${'&lt;'.repeat(5000)}</a>`);
    expect(textOf(root) === `${long}${long}😀${'<'.repeat(5000)}`).toBe(true);
  });

  test.each([
    (long: string) => `<${long}/>`,
    (long: string) => `<a>&${long}</a>`,
    (long: string) => `<!DOCTYPE ${long}`,
    (long: string) => `<!DOCTYPE a SYSTEM "${long}`,
    (long: string) => `<!DOCTYPE a [<!ATTLIST a b (${long}`,
  ])('an endless name or literal is an XmlError (%#)', (make) => {
    expect(errorOf(() => parseXml(make('東𐀀'.repeat(6_000_000)))).line).toBe(1);
  });
});
