import type { XmlPosition } from './errors.ts';

const LINE_BREAK = /\r\n?|\n/g;

/** Turns offsets into positions. Asked in rising order, it reads the text only once. */
export class LineCounter {
  private readonly text: string;
  private readonly origin: XmlPosition;
  private line = 0;
  private lineStart = Number.POSITIVE_INFINITY;
  private nextLineStart = 0;

  /** `origin` is the position of the text's first character. */
  constructor(text: string, origin: XmlPosition = { line: 1, column: 1 }) {
    this.text = text;
    this.origin = origin;
  }

  locate(offset: number): XmlPosition {
    if (offset < this.lineStart) {
      this.line = this.origin.line;
      this.lineStart = 1 - this.origin.column;
      this.nextLineStart = this.afterBreak(0);
    }
    while (this.nextLineStart <= offset) {
      this.line++;
      this.lineStart = this.nextLineStart;
      this.nextLineStart = this.afterBreak(this.lineStart);
    }
    return { line: this.line, column: offset - this.lineStart + 1 };
  }

  private afterBreak(from: number): number {
    LINE_BREAK.lastIndex = from;
    return LINE_BREAK.test(this.text) ? LINE_BREAK.lastIndex : Number.POSITIVE_INFINITY;
  }
}
