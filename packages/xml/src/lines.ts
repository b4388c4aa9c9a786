import type { XmlPosition } from './errors.ts';
import { unitsBetween } from './utf8.ts';

/** Turns offsets into positions. Asked in rising order, it reads the bytes only once. */
export class LineCounter {
  private readonly bytes: Uint8Array;
  private readonly origin: XmlPosition;
  private offset = 0;
  private position: XmlPosition;

  /** `origin` is the position of the first character. */
  constructor(bytes: Uint8Array, origin: XmlPosition = { line: 1, column: 1 }) {
    this.bytes = bytes;
    this.origin = origin;
    this.position = origin;
  }

  locate(offset: number): XmlPosition {
    const { bytes } = this;
    const goesBack = offset < this.offset;
    let { line, column } = goesBack ? this.origin : this.position;
    let counted = goesBack ? 0 : this.offset;
    for (let at = counted; at < offset; at++) {
      const byte = bytes[at];
      if (byte !== 0x0a && (byte !== 0x0d || bytes[at + 1] === 0x0a)) continue;
      line++;
      column = 1;
      counted = at + 1;
    }
    this.offset = offset;
    this.position = { line, column: column + unitsBetween(bytes, counted, offset) };
    return this.position;
  }
}
