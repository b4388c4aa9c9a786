import { findForbidden } from './chars.ts';
import { codePointName, XmlError } from './errors.ts';
import { TextBuilder } from './text-builder.ts';

// Anything that needs escaping or a closer look.
const NOT_PLAIN_TEXT = /[^\t\n\x20-\x25\x27-\x3B\x3D\x3F-\uD7FF\uE000-\uFFFD]/;
const NOT_PLAIN_VALUE = /[^\x20\x21\x23-\x25\x27-\x3B\x3D\x3F-\uD7FF\uE000-\uFFFD]/;

/** Throws unless XML can carry every character of the text. */
export function assertWritable(text: string): void {
  const index = findForbidden(text);
  if (index < 0) return;
  const name = codePointName(text.charCodeAt(index));
  throw new XmlError(
    'unwritable',
    `XML cannot carry the character ${name}, at index ${index} of the text; remove it, or send the value as bytes`,
  );
}

/** Escapes an element's text so that it reads back exactly, carriage returns included. */
export function escapeText(text: string): string {
  return NOT_PLAIN_TEXT.test(text) ? escapeAll(text, false) : text;
}

/** Escapes an attribute's value, for double quotes, so that it reads back exactly, tabs and line ends included. */
export function escapeAttribute(text: string): string {
  return NOT_PLAIN_VALUE.test(text) ? escapeAll(text, true) : text;
}

function escapeAll(text: string, inValue: boolean): string {
  const escaped = new TextBuilder();
  let copied = 0;
  let suspect = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 0x3e && code < 0xd800) continue;
    const reference = referenceFor(code, inValue);
    if (reference !== undefined) {
      escaped.add(text.slice(copied, at) + reference);
      copied = at + 1;
    } else if (code < 0x20 || code >= 0xd800) suspect = true;
  }
  if (suspect) assertWritable(text);
  return escaped.text + text.slice(copied);
}

/** How a code unit is written, unless it stands for itself. */
export function referenceFor(code: number, inValue: boolean): string | undefined {
  switch (code) {
    case 0x26:
      return '&amp;';
    case 0x3c:
      return '&lt;';
    case 0x3e:
      return '&gt;';
    case 0x0d:
      return '&#13;';
    case 0x22:
      return inValue ? '&quot;' : undefined;
    case 0x0a:
      return inValue ? '&#10;' : undefined;
    case 0x09:
      return inValue ? '&#9;' : undefined;
    default:
      return undefined;
  }
}
