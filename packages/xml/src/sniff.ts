import { isBlank } from './chars.ts';
import { charsetNamed, unknownCharset } from './charsets.ts';
import { XmlError } from './errors.ts';
import { encode } from './utf8.ts';

/** The charset that a byte-order mark, or the zero byte of a first ASCII character, gives away (appendix F). */
export function evidentCharset(bytes: Uint8Array): string | undefined {
  if (bytes.length < 2) return undefined;
  const first = bytes[0];
  const second = bytes[1];
  if (first === 0xef && second === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  const littleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  if (littleEndian ? bytes[2] === 0 && bytes[3] === 0 : first === 0 && second === 0 && isUtf32Be(bytes)) {
    throw new XmlError('charset', 'The text is in UTF-32, which is not supported; send it as UTF-8');
  }
  if (littleEndian) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? 'utf-16be' : undefined;
}

function isUtf32Be(bytes: Uint8Array): boolean {
  return (bytes[2] === 0xfe && bytes[3] === 0xff) || (bytes[2] === 0 && bytes[3] === 0x3c);
}

function hasAt(bytes: Uint8Array, text: string, at: number): boolean {
  for (let i = 0; i < text.length; i++) if (bytes[at + i] !== text.charCodeAt(i)) return false;
  return true;
}

const USUAL_DECLARATION = encode('<?xml version="1.0" encoding="UTF-8"?>');
const USUAL_IN_LOWER_CASE = encode('<?xml version="1.0" encoding="utf-8"?>');

function endOf(expected: Uint8Array, bytes: Uint8Array, at: number): number | undefined {
  const size = expected.length;
  if (at + size > bytes.length) return undefined;
  for (let i = 0; i < size; i++) if (bytes[at + i] !== expected[i]) return undefined;
  return at + size;
}

/** Where the declaration at an offset ends, if it is the one that most programs write. That one needs no parsing. */
export function endOfUsualDeclaration(bytes: Uint8Array, at: number): number | undefined {
  return endOf(USUAL_DECLARATION, bytes, at) ?? endOf(USUAL_IN_LOWER_CASE, bytes, at);
}

function indexOf(bytes: Uint8Array, text: string, from: number): number {
  const first = text.charCodeAt(0);
  for (let at = from; at < bytes.length; at++) if (bytes[at] === first && hasAt(bytes, text, at)) return at;
  return -1;
}

/**
 * The encoding that the XML declaration names, looking past blanks and comments: `''` if there is none, and
 * undefined if the bytes end before that is known.
 */
export function declaredEncoding(bytes: Uint8Array): string | undefined {
  if (endOfUsualDeclaration(bytes, 0) !== undefined) return 'utf-8';
  let at = 0;
  for (;;) {
    while (isBlank(bytes[at] ?? 0)) at++;
    const terminator = hasAt(bytes, '<!--', at) ? '-->' : hasAt(bytes, '<?', at) ? '?>' : undefined;
    if (terminator === undefined) return mayOpenMarkup(bytes, at) ? undefined : '';
    const end = indexOf(bytes, terminator, at + (terminator === '?>' ? 2 : 4));
    if (end < 0) return undefined;
    if (hasAt(bytes, '<?xml', at) && isBlank(bytes[at + 5] ?? 0)) return encodingIn(bytes, at, end);
    at = end + terminator.length;
  }
}

function mayOpenMarkup(bytes: Uint8Array, at: number): boolean {
  const rest = bytes.length - at;
  return rest < 4 && hasAt(bytes, '<!-'.slice(0, rest), at);
}

function encodingIn(bytes: Uint8Array, start: number, end: number): string {
  let at = start;
  while (at < end && (bytes[at] !== 0x65 || !hasAt(bytes, 'encoding', at))) at++;
  while (at < end && bytes[at] !== 0x22 && bytes[at] !== 0x27) at++;
  let label = '';
  for (let i = at + 1; i < end && bytes[i] !== bytes[at] && label.length < 64; i++) {
    label += String.fromCharCode(bytes[i] ?? 0);
  }
  return label;
}

/** The charset that a label claims for bytes that are plainly not UTF-16. .NET writes "utf-16" on UTF-8. */
function claimedCharset(label: string): string | undefined {
  const charset = label === '' ? undefined : charsetNamed(label);
  return charset?.startsWith('utf-16') ? 'utf-8' : charset;
}

/**
 * The charsets to try, in order, for bytes with no evident one, given the labels of the content type and the
 * declaration (`''` for none). The content type comes first (RFC 7303) unless there is a sign that it is wrong.
 */
export function candidateCharsets(outerLabel: string, innerLabel: string): string[] {
  const outer = claimedCharset(outerLabel);
  const inner = claimedCharset(innerLabel);
  if (outer === undefined) {
    if (inner === undefined && (innerLabel || outerLabel)) throw unknownCharset(innerLabel || outerLabel);
    return [inner ?? 'utf-8'];
  }
  // HTTP and mail software adds these two on its own, with no look at the bytes.
  const outerIsDefault = outer === 'iso-8859-1' || outer === 'us-ascii';
  if (inner === undefined) return outerIsDefault ? ['utf-8', outer] : [outer];
  if (inner === outer) return [outer];
  // This charset uses only ASCII's bytes, so no other would ever fail on it.
  if (outer === 'iso-2022-jp' || inner === 'iso-2022-jp')
    return ['iso-2022-jp', outer === 'iso-2022-jp' ? inner : outer];
  // Text in another charset is almost never valid UTF-8 by chance.
  return outerIsDefault || inner === 'utf-8' ? [inner, outer] : [outer, inner];
}
