import { concatBytes } from '../bytes.ts';

/** A view of a stream that does not depend on where its chunks were split. */
export class ByteReader {
  /** What has arrived and was not yet taken. */
  buffered: Uint8Array = new Uint8Array();
  readonly #iterator: AsyncIterator<Uint8Array>;

  constructor(stream: AsyncIterable<Uint8Array>) {
    this.#iterator = stream[Symbol.asyncIterator]();
  }

  /** Waits until `size` bytes are buffered. False if the stream ends first. */
  async fill(size: number): Promise<boolean> {
    let total = this.buffered.length;
    if (total >= size) return true;
    const chunks = total > 0 ? [this.buffered] : [];
    while (total < size) {
      const next = await this.#iterator.next();
      if (next.done) break;
      chunks.push(next.value);
      total += next.value.length;
    }
    this.buffered = concatBytes(chunks);
    return total >= size;
  }

  /** Takes at most `size` of the buffered bytes. */
  take(size: number): Uint8Array {
    const taken = this.buffered.subarray(0, size);
    this.buffered = this.buffered.subarray(taken.length);
    return taken;
  }
}

/** How much of a message's start tells what it is. */
export const headSize = 1024;

/** The start of a stream, and all of it again. */
export async function peek(stream: AsyncIterable<Uint8Array>): Promise<[Uint8Array, AsyncIterable<Uint8Array>]> {
  const input = new ByteReader(stream);
  await input.fill(headSize);
  async function* whole(): AsyncGenerator<Uint8Array> {
    while (await input.fill(1)) yield input.take(Infinity);
  }
  return [input.buffered.subarray(0, headSize), whole()];
}
