import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { XmlError, XmlReader } from '../src/index.ts';
import { mutated, runs } from './support.ts';

/** Makes a document large enough for the patterns to be used. */
const padding = ' '.repeat(100_000);

/** Where skipping the one child ends, or why it fails, and how many nodes the tokenizer read. */
function skipped(content: string, mostlySkipped: boolean, limits = {}) {
  const reader = new XmlReader(`<r xmlns:p="urn:p"><o:c xmlns:o="urn:o">${content}</o:c></r>${padding}`, {
    limits,
    mostlySkipped,
  });
  try {
    reader.nextChild();
    reader.nextChild();
    reader.skip();
    const { offset, local, nodeCount } = reader;
    reader.finish();
    return { outcome: `${local} ends at ${offset}`, nodeCount };
  } catch (error) {
    if (error instanceof XmlError) return { outcome: error.message };
    throw error;
  }
}

function expectSame(content: string, limits = {}) {
  const { outcome } = skipped(content, false, limits);
  expect(skipped(content, true, limits).outcome).toBe(outcome);
  return outcome;
}

const often = (usual: string[], rare: string[]) =>
  fc.oneof({ weight: 30, arbitrary: fc.constantFrom(...usual) }, { weight: 1, arbitrary: fc.constantFrom(...rare) });
const text = often(
  ['', '', 'a b', '\r\n  ', 'é名🌍', '&lt;&amp;', '>', "'"],
  [
    ']',
    ']]>',
    '&#65;',
    '&#0;',
    '&x;',
    '&',
    '\0',
    '\ufffe',
    '\ud800',
    '"',
    '<!--a-->',
    '<![CDATA[<]]>',
    'x'.repeat(1100),
  ],
);
const name = often(['a', 'ab', 'a.-_1', 'p:a', 'o:a'], ['q:a', 'xml:a', 'xmlns:a', 'p:a:b', '1', 'é', 'p:']);
const attribute = fc
  .tuple(
    often([' ', '\n '], ['']),
    often(['a', 'ab', 'b', 'c', 'd', 'e', 'f', 'xmlns:q'], ['p:a', 'q:a', 'xmlns', 'xmlns:xml', 'xmlns:xmlns']),
    fc.oneof(text, often(['urn:q'], ['http://www.w3.org/2000/xmlns/', 'http://www.w3.org/XML/1998/namespace'])),
  )
  .map(([space, key, value]) => `${space}${key}="${value}"`);
const { content } = fc.letrec<{ content: string; element: string }>((tie) => ({
  content: fc.array(fc.oneof({ maxDepth: 7 }, text, tie('element')), { maxLength: 3 }).map((all) => all.join('')),
  element: fc
    .tuple(name, fc.array(attribute, { maxLength: 3 }), fc.option(tie('content')))
    .map(([tag, all, inside]) => `<${tag}${all.join('')}${inside === null ? '/>' : `>${inside}</${tag}>`}`),
}));

describe('a reader with mostlySkipped', () => {
  test('leaves plain content to the patterns', () => {
    const plain = '\r\n<p:a b="1" xmlns:q="urn:q">é &amp; <o:b><c/></o:b></p:a>'.repeat(100);
    expect(skipped(plain, false).nodeCount).toBe(504);
    expect(skipped(plain, true).nodeCount).toBeLessThan(50);
  });

  test('accepts and refuses what any other does, with the same message', () => {
    const sound = new Set<boolean>();
    fc.assert(
      fc.property(fc.oneof(content, mutated(content)), (xml) => void sound.add(expectSame(xml).includes(' ends at '))),
      runs(1500),
    );
    expect(sound.size).toBe(2);
  });

  test.each([
    ['<a b="1" c=">" b="2"/>', 'given twice'],
    ['<a xmlns:q="u" xmlns:q="u"/>', 'given twice'],
    ['<a xmlns:q=""/>', 'empty namespace'],
    ['<a xmlns:q="http://www.w3.org/2000/xmlns/"/>', 'reserved'],
    ['<a xmlns:q="u"/><q:a/>', 'not declared'],
    ['<ab></a>', 'Expected </ab>'],
    ['<a>]]></a>', 'cannot hold'],
    ['<a>\uffff</a>', 'U+FFFF'],
    [`<a${Array.from({ length: 15 }, (_, i) => `${' '.repeat(50)}b${i}=""`).join('')} b14=""/>`, 'given twice'],
  ])('refuses %s', (xml, reason) => expect(expectSame(xml)).toContain(reason));

  test.each(['<r><a xmlns:q="u"/><b><q:x/></b></r>', '<r><q:a xmlns:q="u"/><q:b/></r>'])(
    'on an end tag, trusts no prefix of the element that ended: %s',
    (xml) => {
      const reader = new XmlReader(xml + padding, { mostlySkipped: true });
      while (reader.next() !== 'end');
      expect(() => reader.skip()).toThrow('not declared');
    },
  );

  test.each([
    ['depth', 7, `${'<a>'.repeat(6)}${'</a>'.repeat(6)}`],
    ['attributes', 2, '<a b="" c="" d=""/>'],
    ['nameLength', 8, '<abcdefghi/>'],
    ['nameLength', 1024, `<${'a'.repeat(1025)}/>`],
    ['nodes', 10, '<a/>'.repeat(7)],
  ])('keeps to a limits.%s of %d', (limit, value, xml) => {
    expect(expectSame(xml, { [limit]: value })).toContain(`limits.${limit}`);
  });
});
