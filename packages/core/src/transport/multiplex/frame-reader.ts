import { checkStart, decodeFields, decodeHead, type Fields, type Head, headSize } from './frames.ts';

/** Takes each frame. `body` is missing where it is above the size limit. */
export type FrameListener = (head: Head, fields: Fields, body: Uint8Array | undefined) => void;

const empty = new Uint8Array(0);

/** Reads frames from chunks split anywhere. A frame that lies within one chunk is not copied. */
export class FrameReader {
  readonly #maxBodySize: number;
  readonly #listener: FrameListener;
  /** The head whose fields and body come next. */
  #head: Head | undefined;
  /** The start of a head, or of what follows one, that an earlier chunk ended in. */
  #held: Uint8Array = empty;
  #heldSize = 0;
  #skipping = 0;

  constructor(maxBodySize: number, listener: FrameListener) {
    this.#maxBodySize = maxBodySize;
    this.#listener = listener;
  }

  get midFrame(): boolean {
    return this.#head !== undefined || this.#heldSize > 0 || this.#skipping > 0;
  }

  /** Throws a `malformed` error for bytes that are no frame, after which the stream is of no use. */
  push(chunk: Uint8Array): void {
    let offset = 0;
    for (;;) {
      const skipped = Math.min(this.#skipping, chunk.length - offset);
      this.#skipping -= skipped;
      offset += skipped;
      const wanted = this.#wanted();
      const taken = Math.min(wanted - this.#heldSize, chunk.length - offset);
      if (taken === wanted) this.#read(chunk, offset);
      else if (taken === 0) return;
      else this.#hold(chunk.subarray(offset, offset + taken), wanted);
      offset += taken;
    }
  }

  #wanted(): number {
    const head = this.#head;
    if (!head) return headSize;
    return head.bodySize > this.#maxBodySize ? head.fieldsSize : head.fieldsSize + head.bodySize;
  }

  #hold(piece: Uint8Array, wanted: number): void {
    const size = this.#heldSize + piece.length;
    if (size > this.#held.length) {
      // Grown with what arrives, so that merely announcing a large frame costs no memory.
      const larger = new Uint8Array(Math.min(wanted, size * 4));
      larger.set(this.#held);
      this.#held = larger;
    }
    const held = this.#held;
    held.set(piece, this.#heldSize);
    this.#heldSize = size;
    if (size === wanted) {
      this.#held = empty;
      this.#heldSize = 0;
      this.#read(held, 0);
    } else if (!this.#head) checkStart(held.subarray(0, size), 0);
  }

  #read(bytes: Uint8Array, offset: number): void {
    const head = this.#head;
    if (!head) {
      this.#head = decodeHead(bytes, offset);
      return;
    }
    this.#head = undefined;
    const bodyStart = offset + head.fieldsSize;
    const fields = decodeFields(bytes.subarray(offset, bodyStart));
    const tooLarge = head.bodySize > this.#maxBodySize;
    if (tooLarge) this.#skipping = head.bodySize;
    this.#listener(head, fields, tooLarge ? undefined : bytes.subarray(bodyStart, bodyStart + head.bodySize));
  }
}
