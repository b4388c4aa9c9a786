import fc from 'fast-check';
import { XmlError, type XmlParseOptions, XmlParser } from '../src/index.ts';

/** The XmlError that some work throws. Any other outcome fails the test. */
export function errorOf(work: () => unknown): XmlError {
  try {
    work();
  } catch (error) {
    if (error instanceof XmlError) return error;
    throw error;
  }
  throw new Error('Nothing was thrown');
}

/** A value, or the message of the XmlError that came instead. */
export function outcome<T>(work: () => T): T | string {
  try {
    return work();
  } catch (error) {
    if (error instanceof XmlError) return error.message;
    throw error;
  }
}

export function recorder(options?: XmlParseOptions) {
  const events: unknown[][] = [];
  const parser = new XmlParser(
    {
      start: (e) =>
        events.push(['start', e.namespace, e.local, e.attributes.map((a) => [a.namespace, a.local, a.value])]),
      end: (e) => events.push(['end', e.namespace, e.local]),
      text: (text) => events.push(['text', text]),
      cdata: (text) => events.push(['cdata', text]),
      comment: (text) => events.push(['comment', text]),
      instruction: (target, value) => events.push(['instruction', target, value]),
      namespaceStart: (prefix, namespace) => events.push(['bind', prefix, namespace]),
      namespaceEnd: (prefix) => events.push(['unbind', prefix]),
    },
    options,
  );
  return { events, parser };
}

export function eventsOf(chunks: Iterable<string | Uint8Array>, options?: XmlParseOptions) {
  const { events, parser } = recorder(options);
  for (const chunk of chunks) parser.write(chunk);
  parser.end();
  return events;
}

export function singleBytes(bytes: Uint8Array) {
  return Array.from(bytes, (byte) => Uint8Array.of(byte));
}

/** Settings for a property. XML_FUZZ_RUNS and XML_FUZZ_SEED make it a longer, different search. */
export function runs(count: number) {
  // Shrinking a whole document can take many minutes, so a failure is reported as it was found.
  return {
    endOnFailure: true,
    seed: Number(process.env.XML_FUZZ_SEED ?? 1),
    numRuns: Number(process.env.XML_FUZZ_RUNS ?? count),
  };
}

const of = fc.constantFrom;
const joined = (part: fc.Arbitrary<string>, maxLength: number) =>
  fc.array(part, { maxLength }).map((parts) => parts.join(''));
const plain = of('a', 'word ', 'é', '東', '😀', ' ', '\n', '\r\n', '\r', '\t', '\u0085', 'x'.repeat(30), '=', '/');
const reference = of('&lt;', '&gt;', '&amp;', '&quot;', '&apos;', '&#13;', '&#x9;', '&#x1F600;', '&#0065;');
const raw = joined(fc.oneof(plain, of('<', '&', '"', "'", '<a>', '] ', '- ', '? ')), 4);
const blank = of('', '', ' ', '\r\n');
const prefix = of('', '', '', 'p:', 'q:', 'pq:');
const name = fc.tuple(prefix, of('a', 'ab', 'b', 'p', 'é', '_x-1.2', '東京', '𐀀z')).map((parts) => parts.join(''));
const attribute = fc.oneof(
  fc.tuple(name, joined(fc.oneof(plain, reference, of('>', ']]>')), 4), of('"', "'"), blank),
  fc.tuple(of('xmlns', 'xmlns:p', 'xmlns:q'), of('urn:1', 'urn:2'), of('"'), blank),
  fc.tuple(of('xmlns', 'xml:lang'), of(''), of("'"), blank),
);
const attributes = fc
  .uniqueArray(attribute, { maxLength: 4, selector: ([key]) => key.replace(/^(p|q|pq):/, ':') })
  .map((list) => list.map(([key, value, mark, gap]) => ` ${key}${gap}=${gap}${mark}${value}${mark}`).join(''));
const misc = fc.oneof(
  raw.map((text) => `<!--${text}-->`),
  raw.map((text) => `<?go ${text}?>`),
  blank,
);
const leaf = fc.oneof(
  joined(fc.oneof(plain, reference, of('"', "'", ' >', '] ')), 5),
  raw.map((text) => `<![CDATA[${text}]]>`),
  misc,
);

function element(depth: number): fc.Arbitrary<string> {
  const content = joined(depth === 0 ? leaf : fc.oneof(leaf, element(depth - 1)), 4);
  return fc
    .tuple(name, attributes, content, blank)
    .map(([tag, list, inner, gap]) =>
      inner ? `<${tag}${list}${gap}>${inner}</${tag}${gap}>` : `<${tag}${list}${gap}/>`,
    );
}

const ROOT = '<r xmlns:p="urn:1" xmlns:q="urn:2" xmlns:pq="urn:3">';
const declaration = of('', '<?xml version="1.0"?>', "<?xml version='1.0' encoding='UTF-8' standalone='yes' ?>");
const doctype = of(
  '<!DOCTYPE r>',
  '<!DOCTYPE r SYSTEM "a>[b">',
  `<!DOCTYPE r [<!ELEMENT r (a,(b|c)*,d?)+><!-- it's ]> --><?go "?><!ELEMENT a (#PCDATA|b)*>
   <!ATTLIST z x CDATA "]>" y (m|n) #IMPLIED><!NOTATION n PUBLIC 'p'>]>`,
);

function documentsWith(type: fc.Arbitrary<string>) {
  return fc
    .tuple(declaration, misc, type, of(ROOT), joined(element(2), 3), of('</r>'), misc)
    .map((parts) => parts.join(''));
}

const damage = of(
  ...['', '', '<', '>', '&', ';', '"', "'", '/', '=', ' ', ':', '-', '--', '?', '!', ']]>', '1', 'x', '\0', '\x0b'],
  ...['\uFFFE', '&#0;', '&#xD800;', '&no;', '</a>', '<a>', '<a/>', ' a="1"', ' xmlns:p=""', 'z:', '<![CDATA['],
);

export function mutated(source: fc.Arbitrary<string>) {
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.nat(2), damage);
  return fc.tuple(source, fc.array(edit, { minLength: 1, maxLength: 2 })).map(([text, edits]) => {
    const chars = [...text];
    for (const [at, removed, inserted] of edits) chars.splice(at % chars.length, removed, inserted);
    return chars.join('');
  });
}

/** Well-formed documents that use every construct but a DOCTYPE. */
export const documents = documentsWith(of(''));
export const documentsWithDoctype = documentsWith(doctype);
export const anyDocuments = fc.oneof(
  documents,
  documentsWithDoctype,
  mutated(documents),
  mutated(documentsWithDoctype),
);
