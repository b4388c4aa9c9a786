import { readBody } from '../../bytes.ts';
import { AnywireError } from '../../errors.ts';
import type { Limits } from '../../limits.ts';
import { quote } from '../../text.ts';
import { fromBase64 } from '../../values/binary.ts';

type Stream = AsyncIterable<Uint8Array>;

const latin1 = new TextDecoder('latin1');

function decodeBase64(text: string): Uint8Array {
  try {
    return fromBase64(text);
  } catch (cause) {
    throw new AnywireError('malformed', 'A MIME part says that it is base64, and is not', { cause });
  }
}

/** A message in memory is one chunk, and replacing in text of that size would take many times as much. */
async function* inPieces(stream: Stream): Stream {
  const size = 64 * 1024;
  for await (const chunk of stream) for (let at = 0; at < chunk.length; at += size) yield chunk.subarray(at, at + size);
}

async function* base64(stream: Stream): Stream {
  let rest = '';
  for await (const chunk of inPieces(stream)) {
    const digits = rest + latin1.decode(chunk).replace(/[ \t\r\n]+/g, '');
    // The group with the padding is kept for the end, where alone it may stand.
    const whole = Math.max(0, digits.length - (digits.length % 4 || 4));
    rest = digits.slice(whole);
    if (digits[whole - 1] === '=') decodeBase64(digits.slice(whole - 4, whole + 1).padEnd(8, 'A'));
    yield decodeBase64(digits.slice(0, whole));
  }
  yield decodeBase64(rest);
}

/** The offset of the last byte of the soft line break whose `=` is at an offset, or -1. */
function softBreakEnd(source: Uint8Array, equals: number): number {
  let at = equals + 1;
  while (source[at] === 0x20 || source[at] === 0x09) at++;
  if (source[at] === 0x0d && source[at + 1] === 0x0a) at++;
  return at === source.length || source[at] === 0x0a ? at : -1;
}

const hexDigit = (byte = 0): number => Number.parseInt(String.fromCharCode(byte), 16);

async function* quotedPrintable(stream: Stream, limits: Limits): Stream {
  const source = await readBody(stream, limits);
  const decoded = new Uint8Array(source.length);
  let size = 0;
  for (let at = 0; at < source.length; at++) {
    const byte = source[at] ?? 0;
    const breakEnd = byte === 0x3d ? softBreakEnd(source, at) : -1;
    const escaped = byte === 0x3d ? hexDigit(source[at + 1]) * 16 + hexDigit(source[at + 2]) : Number.NaN;
    if (breakEnd >= 0) at = breakEnd;
    else if (escaped >= 0) {
      decoded[size++] = escaped;
      at += 2;
    } else decoded[size++] = byte;
  }
  yield decoded.subarray(0, size);
}

/** Undoes a Content-Transfer-Encoding (RFC 2045 section 6). */
export function decodeTransfer(stream: Stream, encoding: string | undefined, limits: Limits): Stream {
  const name = encoding?.replaceAll('"', '').toLowerCase() ?? '';
  if (name === 'base64') return base64(stream);
  if (name === 'quoted-printable') return quotedPrintable(stream, limits);
  if (['', 'binary', '8bit', '7bit'].includes(name)) return stream;
  throw new AnywireError('malformed', `A MIME part has the unknown transfer encoding ${quote(name)}`);
}
