import { XmlError } from './errors.ts';
import { asNative, bytesInclude, decode, encode, isUtf8 } from './utf8.ts';

/** Text as UTF-8 and as a string, of which it makes the missing one when that is first asked for. */
export class Utf8Text {
  #bytes: Uint8Array | undefined;
  #text: string | undefined;

  /** Bytes are checked but not copied, so they must not change afterwards. */
  constructor(content: string | Uint8Array) {
    if (typeof content === 'string') this.#text = content;
    else if (isUtf8(content)) this.#bytes = asNative(content);
    else throw new XmlError('charset', 'The bytes are not valid UTF-8');
  }

  /** @internal For bytes from `allocate` that were written as UTF-8, and so need no check. */
  static ofValid(bytes: Uint8Array): Utf8Text {
    const text = new Utf8Text('');
    text.#text = undefined;
    text.#bytes = bytes;
    return text;
  }

  get bytes(): Uint8Array {
    this.#bytes ??= encode(this.#text ?? '');
    return this.#bytes;
  }

  /** The text between two offsets, which count bytes as a reader's do. Unlike `toString`, it keeps nothing. */
  slice(start: number, end: number = this.bytes.length): string {
    return decode(this.bytes, start, end);
  }

  /** Whether it holds a piece of text, found without decoding where the runtime can. */
  includes(piece: string): boolean {
    return (this.#text === undefined ? bytesInclude(this.bytes, piece) : undefined) ?? this.toString().includes(piece);
  }

  toString(): string {
    this.#text ??= this.slice(0);
    return this.#text;
  }
}
