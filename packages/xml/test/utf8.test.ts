import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';

const utf8 = (text: string) => new TextEncoder().encode(text);
const characters = fc.constantFrom(
  'a',
  ' ',
  '<',
  '&',
  '>',
  '"',
  '\r',
  '\n',
  '\t',
  'é',
  '한',
  '，',
  '🌍',
  'x'.repeat(39),
);
const texts = fc.array(characters, { maxLength: 8 }).map((all) => all.join(''));

describe.each(['with', 'without'])("%s Node's Buffer", (runtime) => {
  let xml: typeof import('../src/index.ts');
  beforeAll(async () => {
    vi.resetModules();
    // The package looks at its runtime once, as it loads. The loader itself needs both names, so it goes first.
    await import('../src/utf8.ts');
    vi.resetModules();
    if (runtime === 'without') {
      vi.stubGlobal('Buffer', undefined);
      vi.spyOn(process, 'getBuiltinModule').mockReturnValueOnce({});
    }
    await import('../src/utf8.ts').finally(() => vi.unstubAllGlobals());
    xml = await import('../src/index.ts');
  });
  afterAll(() => void vi.restoreAllMocks());

  test('bytes are of the class that the runtime has', () => {
    expect(Buffer.isBuffer(new xml.Utf8Text('é').bytes)).toBe(runtime === 'with');
  });

  test('a builder writes what joining strings would', () => {
    const steps = fc.array(
      fc.tuple(fc.constantFrom('add', 'addMarkup', 'addText', 'addAttributeValue', 'insert'), texts),
    );
    fc.assert(
      fc.property(steps, (all) => {
        const builder = new xml.Utf8Builder();
        builder.add('é');
        let expected = '';
        for (const [step, text] of all) {
          if (step === 'insert') builder.insert(2, text);
          else builder[step](step === 'addMarkup' ? new xml.Markup(text) : text);
          const escaped = { addText: xml.escapeText, addAttributeValue: xml.escapeAttribute }[step]?.(text) ?? text;
          expected = step === 'insert' ? text + expected : expected + escaped;
        }
        expect(builder.finish().toString()).toBe(`é${expected}`);
      }),
    );
  });

  test('a builder does not insert inside a character', () => {
    const builder = new xml.Utf8Builder();
    builder.addText('é');
    expect(() => builder.insert(1, 'a')).toThrow('inside a character');
  });

  test('builders that overlap, grow or are given up leave each other alone', () => {
    const [first, second, failed] = [new xml.Utf8Builder(), new xml.Utf8Builder(), new xml.Utf8Builder()];
    const long = 'é🌍'.repeat(500_000);
    first.addText('one');
    second.addText(long);
    expect(() => failed.addText('\0')).toThrow('U+0000');
    const one = first.finish();
    const third = new xml.Utf8Builder();
    third.addText('three');
    first.addText('again');
    expect([one, third.finish(), first.finish()].map(String)).toEqual(['one', 'three', 'again']);
    expect(second.finish().toString() === long).toBe(true);
  });

  test('text and attribute values read back, wherever they fall in a long document', () => {
    fc.assert(
      fc.property(fc.integer({ min: 4050, max: 4110 }), texts, (padding, text) => {
        const element = `<b c="${xml.escapeAttribute(text)}">${xml.escapeText(text)}</b>`;
        const bytes = utf8(`..<a>${'p'.repeat(padding)}${element}</a>`).subarray(2);
        const [child] = xml.childElements(xml.parseXml(bytes));
        expect([xml.attributeOf(child, 'c'), xml.textOf(child)]).toEqual([text, text]);
      }),
    );
  });

  test('offsets count bytes, while columns and the length of a name count characters', () => {
    const reader = new xml.XmlReader(xml.xmlAsUtf8(utf8('\uFEFF<é:ü xmlns:é="u">🌍<é:名前/></é:ü>')), {
      limits: { nameLength: 7 },
    });
    reader.nextChild();
    reader.next();
    expect(reader.tryChild(new xml.ExpectedTag('u', '名前'))).toBe(true);
    expect([reader.tagStart, reader.position().column]).toEqual([24, 20]);
    expect(reader.source.slice(reader.tagStart, reader.offset)).toBe('<é:名前/>');
  });

  test('another charset is converted once, whatever the declaration goes on saying', () => {
    const bytes = Uint8Array.from('<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>', (char) => char.charCodeAt(0));
    const text = xml.xmlAsUtf8(bytes);
    const reader = new xml.XmlReader(new xml.XmlReader(text).source);
    reader.nextChild();
    expect([reader.readText(), text.includes('>é<'), text.includes('e<')]).toEqual(['é', true, false]);
  });

  test.each([[[0xff]], [[0xc0, 0xbc]], [[0xed, 0xa0, 0x80]], [[0xf4, 0x90, 0x80, 0x80]], [[0xe2, 0x82]]])(
    'the bytes %j are not UTF-8',
    (bad) => {
      const bytes = Uint8Array.from([...utf8('<a>'), ...bad, ...utf8('</a>')]);
      expect(() => new xml.Utf8Text(bytes)).toThrow('not valid UTF-8');
      expect(() => xml.parseXml(bytes)).toThrow('not valid utf-8');
    },
  );

  test('a lone surrogate in a string is refused where it stands', () => {
    expect(() => xml.parseXml('<a>é🌍\uFFFD\uDC00</a>')).toThrow('U+DC00 is not allowed in XML (line 1, column 8)');
  });
});
