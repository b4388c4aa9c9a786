// The character classes of XML 1.0, fifth edition, sections 2.2 and 2.3.

/** The inside of a character class: what may start a name, the colon apart. */
export const NAME_START_CHARS =
  'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';

/** The inside of a character class: what may follow the first character of a name, the colon apart. */
export const NAME_CHARS = `\\u0300-\\u036F${NAME_START_CHARS}\\-.0-9\\xB7\\u203F-\\u2040`;

const NAME_START = new RegExp(`^[${NAME_START_CHARS}]`, 'u');
// Searching for a misfit needs no stack, whereas repeating a class with surrogate pairs in it does.
const NOT_IN_NAME = new RegExp(`[^${NAME_CHARS}]`, 'u');
const ASCII_NAME = /^[A-Za-z_][\w.-]*$/;
const FORBIDDEN = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;
const SUSPECT = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD]/;

/** Whether text can be the local name or the prefix of an element or attribute. */
export function isNcName(text: string): boolean {
  return ASCII_NAME.test(text) || (NAME_START.test(text) && !NOT_IN_NAME.test(text));
}

export function isNameStart(code: number): boolean {
  return NAME_START.test(String.fromCodePoint(code));
}

export function isNameChar(code: number): boolean {
  return !NOT_IN_NAME.test(String.fromCodePoint(code));
}

/** The index of the first character that XML cannot carry, or -1. */
export function findForbidden(text: string): number {
  return SUSPECT.test(text) ? text.search(FORBIDDEN) : -1;
}

/** Whether XML can carry a code point. */
export function isXmlChar(code: number): boolean {
  if (code < 0x20) return isBlank(code);
  return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

/** Whether a code unit is white space to XML. */
export function isBlank(code: number): boolean {
  return code <= 0x20 && (code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d);
}

/** Whether text holds nothing but white space. */
export function isAllBlank(text: string): boolean {
  return !/[^ \t\r\n]/.test(text);
}

/** The code units of markup. */
export const Code = {
  bang: 0x21,
  quote: 0x22,
  hash: 0x23,
  ampersand: 0x26,
  apostrophe: 0x27,
  slash: 0x2f,
  colon: 0x3a,
  semicolon: 0x3b,
  less: 0x3c,
  equals: 0x3d,
  greater: 0x3e,
  question: 0x3f,
  closeBracket: 0x5d,
} as const;
