import { encode } from './utf8.ts';

/** A short, fixed piece of XML, encoded once so that it can be compared and copied four bytes at a time. */
export class Markup {
  readonly text: string;
  /** @internal In bytes. */
  readonly size: number;
  /** @internal The bytes as little-endian numbers of 32 bits, the last filled with zeros. */
  readonly words: readonly number[];

  constructor(text: string) {
    const bytes = encode(text);
    const byteAt = (at: number): number => bytes[at] ?? 0;
    const words: number[] = [];
    for (let at = 0; at < bytes.length; at += 4) {
      words.push(byteAt(at) | (byteAt(at + 1) << 8) | (byteAt(at + 2) << 16) | (byteAt(at + 3) << 24));
    }
    this.text = text;
    this.size = bytes.length;
    this.words = words;
  }
}
