// The ways in which people and their tools really save and send a document.

/** Stands in a document where its one piece of text beyond ASCII goes. */
export const slot = 'TEXT';

const anyScript = 'Müller € 東京 😀';
const declaration = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>`;
const filled = (document, text = anyScript) => document.replace(slot, text);
const utf16le = (text) => Buffer.from(text, 'utf16le');
const utf16be = (text) => utf16le(text).swap16();
const indented = (document, end) => document.replace(/>(?=<[^/])|(?<=<\/[^<]+|\/)>(?=<\/)/g, `>${end}\t  `);

/** Each charset's name, a text, and that text's bytes. */
const legacy = [
  ['ISO-8859-1', 'Müller ÿ', 'M\xFCller \xFF'],
  ['windows-1252', '€ “é”', '\x80 \x93\xE9\x94'],
  ['Shift_JIS', '東京 表', '\x93\x8C\x8B\x9E \x95\x5C'],
];

const form = (name, save, more = {}) => ({ name, save, text: anyScript, ...more });

/** `charset` is a parameter for the content type, without which the bytes are ambiguous. */
export const anyFormat = [
  form('UTF-8', (document) => Buffer.from(filled(document))),
  form('a UTF-8 mark', (document) => Buffer.from(`\uFEFF${filled(document)}`)),
  form('UTF-16LE with a mark', (document) => utf16le(`\uFEFF${filled(document)}`)),
  form('UTF-16BE with a mark', (document) => utf16be(`\uFEFF${filled(document)}`)),
  form('UTF-16LE with none', (document) => utf16le(filled(document))),
  form('UTF-16BE with none', (document) => utf16be(filled(document))),
  form('blank lines around it', (document) => Buffer.from(`\r\n\r\n  ${filled(document)}\r\n\r\n`)),
  form('a mark, then blank lines', (document) => Buffer.from(`\uFEFF\r\n${filled(document)}`)),
  ...legacy.flatMap(([name, text, bytes]) =>
    [`charset=${name}`, `CharSet="${name.toUpperCase()}"`].map((charset) =>
      form(`only ${charset}`, (document) => Buffer.from(filled(document, bytes), 'latin1'), { text, charset }),
    ),
  ),
];

const references = [...anyScript].map((character) => `&#x${character.codePointAt(0).toString(16)};`).join('');

export const xmlOnly = [
  ...legacy.map(([name, text, bytes]) =>
    form(`${name}, declared`, (document) => Buffer.from(declaration(name) + filled(document, bytes), 'latin1'), {
      text,
    }),
  ),
  form('UTF-16, declared', (document) => utf16le(`\uFEFF${declaration('UTF-16')}${filled(document)}`)),
  form('UTF-16 that declares UTF-8', (document) => utf16le(`\uFEFF${declaration('UTF-8')}${filled(document)}`)),
  form('UTF-8 that declares utf-16', (document) => Buffer.from(declaration('utf-16') + filled(document))),
  form('blank lines before the declaration', (document) =>
    Buffer.from(`\n\r\n${declaration('UTF-8')}${filled(document)}`),
  ),
  form('a comment before the declaration', (document) =>
    Buffer.from(`<!-- é -->\n${declaration('UTF-8')}${filled(document)}`),
  ),
  form('indentation', (document) => Buffer.from(filled(indented(document, '\n')))),
  form('CRLF', (document) => Buffer.from(filled(indented(document.replaceAll('\n', '\r\n'), '\r\n')))),
  form('comments between elements', (document) => Buffer.from(filled(indented(document, '<!--Optional:-->')))),
  form('single quotes', (document) => Buffer.from(filled(document.replaceAll('"', "'")))),
  form('character references', (document) => Buffer.from(filled(document, references))),
  form('CDATA', (document) => Buffer.from(filled(document, `<![CDATA[${anyScript}]]>`))),
  form('other prefixes', (document) =>
    Buffer.from(filled(document.replace(/(?<=[</" ])([a-z]):|(?<=xmlns:)([a-z])(?==)/g, 'P-$&'))),
  ),
  form('no prefix on the root', (document) => {
    const [, prefix] = /^<(\w+):/.exec(document) ?? [];
    const bare = document
      .replace(new RegExp(`(</?)${prefix}:`, 'g'), '$1')
      .replace(new RegExp(`xmlns:${prefix}=("[^"]*")`), 'xmlns=$1 $&');
    return Buffer.from(filled(bare));
  }),
];
