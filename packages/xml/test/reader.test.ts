import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  attributeOf,
  childElement,
  ExpectedTag,
  namespacesInScope,
  parseXml,
  resolveQName,
  textOf,
  XmlReader,
  type XmlReaderOptions,
} from '../src/index.ts';
import { documents, mutated, outcome, runs } from './support.ts';

function atRoot(text: string, options?: XmlReaderOptions) {
  const reader = new XmlReader(text, options);
  reader.nextChild();
  return reader;
}

test('gives each token with its depth and its place in the source', () => {
  const reader = new XmlReader('<?xml version="1.0"?> <a>x<b/><!--c--><![CDATA[d]]><?e f?></a >\n');
  const seen = [];
  for (let token = reader.next(); token !== 'eof'; token = reader.next()) {
    seen.push(`${token} ${reader.depth} ${reader.source.slice(reader.tagStart, reader.offset)}`);
  }
  expect(seen).toEqual([
    'start 1 <a>',
    'text 1 x',
    'start 2 <b/>',
    'end 1 <b/>',
    'comment 1 <!--c-->',
    'cdata 1 <![CDATA[d]]>',
    'instruction 1 <?e f?>',
    'end 0 </a >',
  ]);
});

test('walks children, passing what is not content', () => {
  const reader = atRoot('<a> <!--c--><b>1<!--c--><![CDATA[2]]>&#51;</b>&#32;<?go?><c><d>x</d></c><e/></a>');
  expect([reader.nextChild(), reader.readText()]).toEqual([true, '123']);
  reader.nextChild();
  reader.skip();
  expect([reader.nextChild(), reader.local, reader.readText()]).toEqual([true, 'e', '']);
  expect([reader.nextChild(), reader.local, reader.nextChild()]).toEqual([false, 'a', false]);
});

test('tells text from children', () => {
  const reader = atRoot('<a>before<b> </b></a>');
  expect([reader.readTextOrChild(), reader.value, reader.local]).toEqual([undefined, 'before', 'b']);
  expect(reader.readTextOrChild()).toBe(' ');
  expect(() => atRoot('<a><b/></a>').readText()).toThrow('only text in <a>, but found the element <b>');
  expect(() => atRoot('<a>x<b/></a>').nextChild()).toThrow('found text');
});

test.each(['nextChild', 'readText', 'skip', 'readElement', 'finish'] as const)('%s keeps the checks', (move) => {
  for (const text of ['<a>', '<a></b>', '<a>&x;</a>', '<a><', '<a></']) {
    expect(() => atRoot(text)[move]()).toThrow('(line 1');
  }
});

test("an element's attributes and prefixes outlast the reading of its text", () => {
  const reader = atRoot('<a xmlns="d"><b xmlns:p="u" p:x="1" x="2"> p:Client </b><c/></a>');
  reader.nextChild();
  expect(reader.resolveQName(reader.readText())).toEqual({ namespace: 'u', local: 'Client' });
  expect([reader.attributeCount, reader.attribute('x', 'u'), reader.attribute('x')]).toEqual([2, '1', '2']);
  reader.nextChild();
  expect([reader.resolveQName('p:x'), reader.attribute('x')]).toEqual([undefined, undefined]);
  expect(reader.resolveQName('x')).toEqual({ namespace: 'd', local: 'x' });
});

test('a fragment is read in the scope that it was cut from', () => {
  const outer = atRoot('<a xmlns="d" xmlns:p="u"/>');
  const fragment = parseXml('<p:b><c/></p:b>', { namespaces: namespacesInScope(outer.scope) });
  expect([fragment.namespace, childElement(fragment, 'c')?.namespace]).toEqual(['u', 'd']);
});

test('a tree answers look-ups by name and namespace', () => {
  const root = parseXml('<a xmlns:p="u" p:x="1"><b>1</b><p:b xmlns:p="v">2<c>3</c></p:b>4</a>');
  const inner = childElement(root, 'b', 'v') ?? root;
  expect([textOf(root), textOf(inner), childElement(root, 'b')?.namespace]).toEqual(['1234', '23', '']);
  expect([attributeOf(root, 'x'), attributeOf(root, 'x', 'u')]).toEqual([undefined, '1']);
  expect([root, inner].map((element) => resolveQName(element, 'p:t')?.namespace)).toEqual(['u', 'v']);
  expect([resolveQName(root, 'q:t'), resolveQName(root, 't')]).toEqual([undefined, { namespace: '', local: 't' }]);
});

describe('tryChild', () => {
  const item = new ExpectedTag('u', 'item');

  test.each([
    '<r xmlns="u"><item>1</item></r>',
    '<p:r xmlns:p="u">\n <!--c--> <p:item\n>1</p:item ></p:r>',
    '<p:r xmlns:p="v" xmlns:pp="u"><pp:item x="">1</pp:item></p:r>',
    '<p:r xmlns:p="v"><item xmlns="u">1</item></p:r>',
    '<r><item:item xmlns:item="u">1</item:item></r>',
  ])('takes %j after a miss', (text) => {
    const reader = atRoot(text);
    expect([reader.tryChild(new ExpectedTag('v', 'item')), reader.tryChild(item)]).toEqual([false, true]);
    expect([reader.readText(), reader.tryChild(item), reader.nextChild()]).toEqual(['1', false, false]);
  });

  test.each(['<items/>', '<ite/>', '<item xmlns="v"/>', '<item:x xmlns:item="u"/>'])('leaves %j unread', (child) => {
    const reader = atRoot(`<r xmlns="u">${child}<item/></r>`);
    expect([reader.tryChild(item), reader.nextChild()]).toEqual([false, true]);
    expect(reader.source.slice(reader.tagStart, reader.offset)).toBe(child);
    reader.skip();
    expect(reader.tryChild(item)).toBe(true);
  });

  test('does not look past an empty element, nor around a limit', () => {
    const reader = atRoot('<r xmlns="u"><item/><item/></r>');
    expect([reader.tryChild(item), reader.tryChild(item)]).toEqual([true, false]);
    expect(() => atRoot('<r><item/></r>', { limits: { nameLength: 3 } }).tryChild(item)).toThrow('limits.nameLength');
    expect(() => atRoot('<r><item/></r>', { limits: { depth: 1 } }).tryChild(item)).toThrow('limits.depth');
    expect(() => new ExpectedTag('', 'a b')).toThrow('cannot be the name');
  });

  test('reads and refuses exactly what nextChild does', () => {
    const tags = ['a', 'ab', 'p', '𐀀z'].flatMap((local) =>
      ['', 'urn:1', 'urn:2'].map((ns) => new ExpectedTag(ns, local)),
    );
    const walk = (text: string, predict: boolean) => {
      const reader = atRoot(text);
      const seen = [];
      while (reader.depth > 0) {
        const hit = predict && tags.find((tag) => reader.tryChild(tag));
        const started = Boolean(hit) || reader.nextChild();
        const listed = started && tags.some((tag) => tag.local === reader.local && tag.namespace === reader.namespace);
        if (predict) expect(Boolean(hit)).toBe(listed);
        seen.push([started, reader.prefix, reader.local, reader.namespace, started && reader.attributes()]);
      }
      return seen;
    };
    const onlyTags = documents.map((text) => text.replace(/<!\[CDATA.*?\]\]>|<!--.*?-->|<\?.*?\?>/gs, ''));
    const texts = onlyTags.map((text) => text.match(/<(?:"[^"]*"|'[^']*'|[^>"'])*>/g)?.join('') ?? '');
    fc.assert(
      fc.property(fc.oneof(texts, mutated(texts)), (text) => {
        expect(outcome(() => walk(text, true))).toEqual(outcome(() => walk(text, false)));
      }),
      runs(1500),
    );
  });
});
