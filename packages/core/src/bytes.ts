import { Utf8Text } from '@anywire/xml';
import { AnywireError } from './errors.ts';
import { type Limits, limitError } from './limits.ts';

/** A message's or a part's content: bytes, or a stream that can be read once. */
export type Body = Uint8Array | AsyncIterable<Uint8Array>;

export const hasBuffer: boolean = typeof Buffer === 'function';

/** Text as UTF-8. */
export function utf8(text: string): Uint8Array {
  return new Utf8Text(text).bytes;
}

/** The chunks as one array; a single chunk is not copied. */
export function concatBytes(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1 && chunks[0]) return chunks[0];
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

/** As `concatBytes`, and quicker. As with any small `Buffer`, the result may share its memory with other data. */
export function concatPooled(chunks: readonly Uint8Array[]): Uint8Array {
  return hasBuffer && chunks.length > 1 ? Buffer.concat(chunks) : concatBytes(chunks);
}

/** A body on a transport without the `streams` capability, to which core gives only bytes. */
export function wholeBody(body: Body): Uint8Array {
  if (body instanceof Uint8Array) return body;
  throw new AnywireError('unsupported', 'This transport cannot carry a stream; read it into bytes first');
}

export function checkMessageSize(size: number, limits: Limits): void {
  if (size > limits.messageSize) throw limitError('The size of the message', 'messageSize', limits);
}

/** A whole body in memory. A stream is abandoned as soon as it passes `limits.messageSize`. */
export async function readBody(body: Body, limits: Limits): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body instanceof Uint8Array ? [body] : body) {
    size += chunk.length;
    checkMessageSize(size, limits);
    chunks.push(chunk);
  }
  return concatBytes(chunks);
}
