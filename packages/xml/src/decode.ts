import { createDecoder } from './charsets.ts';
import { XmlError } from './errors.ts';
import { candidateCharsets, declaredEncoding, evidentCharset } from './sniff.ts';

const utf8 = createDecoder('utf-8');

/**
 * Turns the bytes of an XML document into text. A byte-order mark or plain signs of UTF-16 decide first, then
 * `charset` (from the content type) and the declaration; the default is UTF-8. Bytes that do not fit throw.
 */
export function decodeXml(bytes: Uint8Array, charset = ''): string {
  const evident = evidentCharset(bytes);
  return decodeAs(bytes, evident ? [evident] : candidateCharsets(charset, declaredEncoding(bytes) ?? ''));
}

/** As `decodeXml`, for text that starts with an ASCII character and has no declaration, such as JSON. */
export function decodeText(bytes: Uint8Array, charset = ''): string {
  const evident = evidentCharset(bytes);
  return decodeAs(bytes, evident ? [evident] : candidateCharsets(charset, ''));
}

/** Decodes with the first of the charsets in which the bytes are valid. */
export function decodeAs(bytes: Uint8Array, charsets: readonly string[]): string {
  for (const charset of charsets) {
    try {
      return (charset === 'utf-8' ? utf8 : createDecoder(charset)).decode(bytes);
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
    }
  }
  throw invalidBytes(charsets);
}

/** The error for bytes that fit none of the charsets. */
export function invalidBytes(charsets: readonly string[]): XmlError {
  return new XmlError(
    'charset',
    `The bytes are not valid ${charsets.join(' or ')}; name their real charset in the content type or the XML declaration`,
  );
}
