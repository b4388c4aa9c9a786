import { quote, XmlError } from './errors.ts';

/** Decodes bytes piece by piece, and throws at bytes that its charset does not have. */
export interface Decoder {
  decode(bytes: Uint8Array, options?: { stream: boolean }): string;
}

/** Names that Java, .NET, Python and Perl write and `TextDecoder` lacks, without their punctuation. */
const ALIASES = new Map([
  ['utf8', 'utf-8'],
  ['utf16', 'utf-16le'],
  ['utf16le', 'utf-16le'],
  ['utf16be', 'utf-16be'],
  ['ucs2', 'utf-16le'],
  ['macroman', 'macintosh'],
  ['cp932', 'shift_jis'],
  ['shiftjis', 'shift_jis'],
  ['eucjp', 'euc-jp'],
  ['cp936', 'gbk'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
  ['latin9', 'iso-8859-15'],
  // TextDecoder folds these two into windows-1252, but they say less about the bytes than that name does.
  ['ascii', 'us-ascii'],
  ['usascii', 'us-ascii'],
  ['ansix3.41968', 'us-ascii'],
  ['latin1', 'iso-8859-1'],
  ['iso88591', 'iso-8859-1'],
]);

/** The one name of the charset that a label means, whatever its case and quotes; undefined if it is not known. */
export function charsetNamed(label: string): string | undefined {
  if (label === 'utf-8' || label === 'UTF-8') return 'utf-8';
  const bare = label.replace(/["'\s]/g, '').toLowerCase();
  try {
    return ALIASES.get(bare.replace(/[-_]/g, '')) ?? new TextDecoder(bare).encoding;
  } catch {
    return undefined;
  }
}

/** The error for a label that names no known charset. */
export function unknownCharset(label: string): XmlError {
  return new XmlError('charset', `The charset ${quote(label)} is not supported; send the text as UTF-8`);
}

/** A strict decoder for a name from `charsetNamed`. It drops a byte-order mark. */
export function createDecoder(charset: string): Decoder {
  // Plain ASCII is UTF-8, and so, most often, is text that is wrongly called ASCII.
  if (charset === 'us-ascii') return createDecoder('utf-8');
  const decoder = new TextDecoder(charset, { fatal: true });
  if (decoder.encoding !== 'windows-1252') return decoder;
  // Node 20.19 takes a short cut for this charset that reads 0x80 to 0x9F as controls. Streaming avoids it, and
  // a charset of single bytes leaves nothing to flush.
  return { decode: (bytes) => decoder.decode(bytes, { stream: true }) };
}
