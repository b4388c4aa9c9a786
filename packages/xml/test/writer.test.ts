import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  attributeOf,
  childElements,
  escapeAttribute,
  escapeText,
  isNcName,
  parseXml,
  serializeXml,
  textOf,
  XmlWriter,
} from '../src/index.ts';
import { documents, errorOf, runs } from './support.ts';

test('text reads back exactly, as content, CDATA or an attribute', () => {
  const unit = fc.constantFrom(...'<>&"\'\r\n\t ]a-é😀\u0085\u2028', ']]>', '\r\n', '&amp;');
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      const root = parseXml(new XmlWriter().start('a').attribute('x', text).text(text).cdata(text).end().toString());
      expect([attributeOf(root, 'x'), textOf(root)]).toEqual([text, text + text]);
    }),
    runs(500),
  );
});

test.each([
  ['\0', 'U+0000'],
  ['\x1b', 'U+001B'],
  ['\ud83d', 'U+D83D'],
  ['\ude00', 'U+DE00'],
  ['\uFFFE', 'U+FFFE'],
])('refuses %j by name, without showing the text', (char, name) => {
  for (const write of [escapeText, escapeAttribute, (text: string) => new XmlWriter().start('a').cdata(text)]) {
    const error = errorOf(() => write(`secret${char}`));
    expect(error).toMatchObject({ code: 'unwritable', message: expect.stringContaining(`${name}, at index 6`) });
    expect(error.message).not.toContain('secret');
  }
});

test('knows a name', () => {
  expect(['a', '_1.-', 'é', '東京', '𐀀'].filter((name) => !isNcName(name))).toEqual([]);
  expect(['', '1', '-a', 'a:b', 'a b', 'a\n', 'a>', '×'].filter(isNcName)).toEqual([]);
});

test('declares namespaces as they are needed', () => {
  const writer = new XmlWriter().start('a', 'u', 'p').start('b', 'u').end().start('c', 'v').attribute('x', '1', 'v');
  writer
    .attribute('type', writer.qualify({ namespace: 'w', local: 't' }, 'w'))
    .start('d')
    .end()
    .end();
  writer.start('e').attribute('x', '2', 'v').attribute('lang', 'en', 'http://www.w3.org/XML/1998/namespace');
  expect(writer.end().end().toString()).toBe(
    '<p:a xmlns:p="u"><p:b/><c xmlns="v" xmlns:ns1="v" ns1:x="1" xmlns:w="w" type="w:t"><d xmlns=""/></c>' +
      '<e xmlns:ns2="v" ns2:x="2" xml:lang="en"/></p:a>',
  );
});

test.each<[string, (writer: XmlWriter) => unknown]>([
  ['cannot be a name', (w) => w.start('b><c')],
  ['cannot be a name', (w) => w.attribute('x="1" y', '')],
  ['cannot be a prefix', (w) => w.start('b', 'u', 'p q')],
  ['empty namespace', (w) => w.start('b', '', 'p')],
  ['two namespaces', (w) => w.declare('', 'u')],
  ['given twice', (w) => w.attribute('x', '', 'u', 'p').attribute('x', '', 'u', 'q')],
  ['not an attribute', (w) => w.attribute('xmlns', 'u')],
  ['directly after', (w) => w.text('x').attribute('x', '')],
  ['"--"', (w) => w.comment('-->')],
  ['"?>"', (w) => w.instruction('go', '?>')],
  ['reserved', (w) => w.instruction('XML')],
  ['one root', (w) => w.end().start('b')],
  ['outside the root', (w) => w.end().text('x')],
  ['No element is open', (w) => w.end().end()],
  ['not ended', (w) => w.toString()],
])('refuses to write what is not XML: %s', (message, write) => {
  const error = errorOf(() => write(new XmlWriter().start('a')));
  expect(error).toMatchObject({ code: 'unwritable', message: expect.stringContaining(message) });
});

test('a tree survives being written', () => {
  const content = (root: unknown) => JSON.stringify(root, (key, value) => (/^(line|scope)$/.test(key) ? 0 : value));
  fc.assert(
    fc.property(documents, (text) => {
      const root = parseXml(text);
      expect(content(parseXml(serializeXml(root)))).toBe(content(root));
    }),
    runs(500),
  );
});

test('a part of a tree, alone or moved, takes the prefixes that its text may need', () => {
  const [part] = childElements(parseXml('<a xmlns="d" xmlns:t="u"><b type="t:x"/></a>'));
  expect(serializeXml(part)).toBe('<b xmlns="d" xmlns:t="u" type="t:x"/>');
  const host = parseXml('<h xmlns:t="other"/>');
  host.children.push(part);
  expect(serializeXml(host)).toBe('<h xmlns:t="other"><b xmlns="d" xmlns:t="u" type="t:x"/></h>');
});

test('indenting changes no text', () => {
  const root = parseXml('<a> <b> </b><c><d/><!--n--></c><e>x<f><g/></f></e><h xml:space="preserve"><i/></h></a>');
  expect(serializeXml(root, { indent: '  ' })).toBe(`<a>
  <b> </b>
  <c>
    <d/>
    <!--n-->
  </c>
  <e>x<f><g/></f></e>
  <h xml:space="preserve"><i/></h>
</a>`);
});
