const SECTIONS = [
  { opener: '<!--', terminator: '-->' },
  { opener: '<![CDATA[', terminator: ']]>' },
  { opener: '<?', terminator: '?>' },
] as const;
const TAG_STOP = /["'>]/g;
const DECLARATION_STOP = /["'>[]/g;

/**
 * Recuts text that is split anywhere into pieces that end where a tag, comment, CDATA section or instruction ends.
 * It checks nothing, and looks at each character once however small the chunks are.
 */
export class MarkupSplitter {
  /** Looked at, but part of a token that is not complete. */
  private held = '';
  /** The few last characters, which could not be judged without those after them. */
  private undecided = '';
  /** What ends the current section or quoted value, if inside one. */
  private terminator = '';
  /** What to look for in the current tag or declaration, if inside one. */
  private stop: RegExp | undefined;
  /** A DOCTYPE is read in one go, so from its start nothing is released before the next tag. */
  private inDoctype = false;
  private at = 0;

  /** Takes a chunk and returns what is now complete, which may be nothing. */
  push(chunk: string): string {
    const text = this.undecided + chunk;
    let complete = 0;
    this.at = 0;
    while (this.step(text)) {
      if (this.terminator === '' && this.stop === undefined && !this.inDoctype) complete = this.at;
    }
    const piece = complete > 0 ? this.held + text.slice(0, complete) : '';
    this.held = (complete > 0 ? '' : this.held) + text.slice(complete, this.at);
    this.undecided = text.slice(this.at);
    return piece;
  }

  /** All that has not been returned. */
  rest(): string {
    return this.held + this.undecided;
  }

  /** Moves into or out of one construct. False when that needs more text. */
  private step(text: string): boolean {
    if (this.terminator !== '') return this.passTerminator(text);
    return this.stop ? this.passStop(text, this.stop) : this.enterMarkup(text);
  }

  private passTerminator(text: string): boolean {
    const found = text.indexOf(this.terminator, this.at);
    if (found < 0) {
      this.at = Math.max(this.at, text.length - this.terminator.length + 1);
      return false;
    }
    this.at = found + this.terminator.length;
    this.terminator = '';
    return true;
  }

  private passStop(text: string, stop: RegExp): boolean {
    stop.lastIndex = this.at;
    if (!stop.test(text)) {
      this.at = text.length;
      return false;
    }
    this.at = stop.lastIndex;
    const char = text.charAt(this.at - 1);
    if (char === '"' || char === "'") this.terminator = char;
    else this.stop = undefined;
    return true;
  }

  private enterMarkup(text: string): boolean {
    const start = text.indexOf('<', this.at);
    this.at = start < 0 ? text.length : start;
    if (start < 0) return false;
    const kind = text.charAt(start + 1);
    if (kind !== '!' && kind !== '?' && kind !== '') {
      this.inDoctype = false;
      this.stop = TAG_STOP;
      return true;
    }
    for (const { opener, terminator } of SECTIONS) {
      const head = text.slice(start, start + opener.length);
      if (head === opener) {
        this.at += opener.length;
        this.terminator = terminator;
        return true;
      }
      if (head.length < opener.length && opener.startsWith(head)) return false;
    }
    this.inDoctype = true;
    this.stop = DECLARATION_STOP;
    return true;
  }
}
