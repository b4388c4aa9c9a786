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

async function* base64(stream: Stream): Stream {
  let rest = '';
  for await (const chunk of stream) {
    const digits = rest + latin1.decode(chunk).replace(/[ \t\r\n]+/g, '');
    // The group with the padding is kept for the end, where alone it may stand.
    const whole = Math.max(0, digits.length - (digits.length % 4 || 4));
    rest = digits.slice(whole);
    if (digits[whole - 1] === '=') decodeBase64(digits.slice(whole - 4, whole + 1).padEnd(8, 'A'));
    yield decodeBase64(digits.slice(0, whole));
  }
  yield decodeBase64(rest);
}

async function* quotedPrintable(stream: Stream, limits: Limits): Stream {
  const source = await readBody(stream, limits);
  const decoded = new Uint8Array(source.length);
  let size = 0;
  for (let at = 0; at < source.length; at++) {
    const byte = source[at] ?? 0;
    const after = byte === 0x3d ? latin1.decode(source.subarray(at + 1, at + 80)) : '';
    const softBreak = byte === 0x3d && /^[ \t]*(?:\r?\n|$)/.exec(after);
    if (softBreak) at += softBreak[0].length;
    else if (/^[0-9a-f]{2}/i.test(after)) {
      decoded[size++] = Number.parseInt(after.slice(0, 2), 16);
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
