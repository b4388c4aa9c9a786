import { createDecoder } from './charsets.ts';
import { XmlError } from './errors.ts';
import { candidateCharsets, declaredEncoding, evidentCharset } from './sniff.ts';
import { Utf8Text } from './utf8-text.ts';

const utf8 = createDecoder('utf-8');

/**
 * Turns the bytes of an XML document into text. A byte-order mark or plain signs of UTF-16 decide first, then
 * `charset` (from the content type) and the declaration; the default is UTF-8. Bytes that do not fit throw.
 */
export function decodeXml(bytes: Uint8Array, charset = ''): string {
  return decodeAs(bytes, charsetsOfXml(bytes, charset));
}

/** As `decodeXml`, for an `XmlReader`. Bytes that are UTF-8 already are checked, and neither decoded nor copied. */
export function xmlAsUtf8(bytes: Uint8Array, charset = ''): Utf8Text {
  const charsets = charsetsOfXml(bytes, charset);
  return (charsets[0] === 'utf-8' ? tryUtf8(bytes) : undefined) ?? new Utf8Text(decodeAs(bytes, charsets));
}

function tryUtf8(bytes: Uint8Array): Utf8Text | undefined {
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  try {
    return new Utf8Text(hasMark ? bytes.subarray(3) : bytes);
  } catch (error) {
    if (error instanceof XmlError) return undefined;
    throw error;
  }
}

function charsetsOfXml(bytes: Uint8Array, charset: string): string[] {
  const evident = evidentCharset(bytes);
  return evident ? [evident] : candidateCharsets(charset, declaredEncoding(bytes) ?? '');
}

/** As `decodeXml`, for text that starts with an ASCII character and has no declaration, such as JSON. */
export function decodeText(bytes: Uint8Array, charset = ''): string {
  const evident = evidentCharset(bytes);
  return decodeAs(bytes, evident ? [evident] : candidateCharsets(charset, ''));
}

function decodeAs(bytes: Uint8Array, charsets: readonly string[]): string {
  const text = tryDecode(bytes, charsets);
  if (text !== undefined) return text;
  throw invalidBytes(charsets, firstInvalidByte(bytes, charsets[0] ?? 'utf-8'));
}

/** Decodes with the first of the charsets in which the bytes are valid, if there is one. */
export function tryDecode(bytes: Uint8Array, charsets: readonly string[]): string | undefined {
  for (const charset of charsets) {
    try {
      return (charset === 'utf-8' ? utf8 : createDecoder(charset)).decode(bytes);
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
    }
  }
  return undefined;
}

/** Where decoding fails: found to within a block, and then to the byte. */
function firstInvalidByte(bytes: Uint8Array, charset: string): number {
  let at = 0;
  for (const step of [4096, 1]) {
    const decoder = createDecoder(charset);
    try {
      decoder.decode(bytes.subarray(0, at), { stream: true });
      for (; at + step < bytes.length; at += step) decoder.decode(bytes.subarray(at, at + step), { stream: true });
    } catch {
      // `at` is the start of the step that failed.
    }
  }
  return at;
}

/** The error for bytes that fit none of the charsets. */
export function invalidBytes(charsets: readonly string[], offset?: number): XmlError {
  const where = offset === undefined ? '' : ` near byte ${offset}`;
  return new XmlError(
    'charset',
    `The bytes are not valid ${charsets.join(' or ')}${where}; name their real charset in the content type or the XML declaration`,
  );
}
