import { toBase64 } from '../values/binary.ts';
import type { Attachment } from './attachment.ts';

/** A `base64Binary` value: bytes, or content that is read only as it is sent. */
export type Binary = Uint8Array | Attachment;

/** A part costs more than this in headers alone. */
const smallestOptimised = 64;

/**
 * Which stretches of an envelope's base64 text are binary values. Codecs and signatures deal in that text alone, and
 * packaging swaps it for parts. Content that is not in memory has random base64 standing in for it.
 */
export class BinaryValues {
  readonly #written: [text: string, value: Binary][] = [];
  readonly #standIns = new Map<Attachment, string>();
  readonly #received = new Map<string, Binary>();

  /** What was written, by its text. */
  get written(): Map<string, Binary> {
    return new Map(this.#written);
  }

  /** The written values whose content is not in the envelope. */
  get standIns(): ReadonlyMap<Attachment, string> {
    return this.#standIns;
  }

  write(value: Binary): string {
    if (value instanceof Uint8Array) {
      const text = toBase64(value);
      if (value.length >= smallestOptimised) this.#written.push([text, value]);
      return text;
    }
    const { body } = value;
    const text = body instanceof Uint8Array ? toBase64(body) : (this.#standIns.get(value) ?? standIn());
    if (!(body instanceof Uint8Array)) this.#standIns.set(value, text);
    if (!(body instanceof Uint8Array) || body.length >= smallestOptimised) this.#written.push([text, value]);
    return text;
  }

  /** The text to put where an `xop:Include` was. */
  receive(value: Binary, bytes: Uint8Array | undefined): string {
    const text = bytes ? toBase64(bytes) : standIn();
    if (text) this.#received.set(text, value);
    return text;
  }

  /** The value that arrived as a part, if this text is in its place. */
  read(text: string): Binary | undefined {
    return this.#received.get(text);
  }
}

const standIn = (): string => toBase64(crypto.getRandomValues(new Uint8Array(24)));
