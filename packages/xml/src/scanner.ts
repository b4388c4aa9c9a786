import { Code, isBlank, isNameChar, isNameStart, isXmlChar } from './chars.ts';
import { Cursor } from './cursor.ts';
import { codePointName, quote } from './errors.ts';
import { TextBuilder } from './text-builder.ts';
import { codePointAt, sequenceSize, unitsBetween } from './utf8.ts';

// What a byte can be, as bits.
const NAME_START = 1;
const NAME_PART = 2;
const ENDS_TEXT = 4;
const ENDS_VALUE = 8;
const NOT_ASCII = 16;
/** It starts a control character, or one of a range that has some that XML forbids. */
const SUSPECT = 32;

const KINDS = new Uint8Array(256).fill(SUSPECT | ENDS_TEXT | ENDS_VALUE, 0, 0x20).fill(NOT_ASCII, 0x80);
for (const [kind, chars] of [
  [NAME_START | NAME_PART, 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_'],
  [NAME_PART, '0123456789-.'],
  [ENDS_TEXT | ENDS_VALUE, '<&\r'],
  [ENDS_TEXT, ']'],
  [ENDS_VALUE, '"\'\t\n'],
  [NOT_ASCII | SUSPECT | ENDS_TEXT | ENDS_VALUE, '\xed\xef'],
] as const) {
  for (let at = 0; at < chars.length; at++) KINDS[chars.charCodeAt(at)] = kind;
}

const REFERENCE = /^&(?:#x[0-9a-fA-F]+|#[0-9]+|[\w.-]+);$/;
const ENTITIES = [
  ['&lt;', '<'],
  ['&gt;', '>'],
  ['&amp;', '&'],
  ['&quot;', '"'],
  ['&apos;', "'"],
].map(([reference = '', char = '']) => ({ reference, char }));

/** Section 2.11. A global `replace` would hold a piece for every line until it ends. */
function withLineFeeds(text: string): string {
  const lines = new TextBuilder();
  let from = 0;
  for (let at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', from)) {
    lines.add(text.slice(from, at));
    from = at + 1;
    if (text[from] !== '\n') lines.add('\n');
  }
  return lines.text + text.slice(from);
}

/** The lexical layer: names, character data and references, with their checks. */
export class Scanner extends Cursor {
  /** The offset of the colon in the name last scanned, or -1. */
  protected colon = -1;
  /** Whether the name or the run of characters last scanned is all ASCII. */
  protected isAscii = true;

  /** Returns the end of the name, prefixed or not, that starts at an offset, and sets `colon`. */
  protected scanName(start: number): number {
    this.isAscii = true;
    this.colon = -1;
    let end = this.scanNcName(start);
    if (this.codeAt(end) === Code.colon) {
      this.colon = end;
      end = this.scanNcName(end + 1);
    }
    if (end - start > this.limits.nameLength) this.checkNameLength(start, end);
    return end;
  }

  protected checkNameLength(start: number, end: number): void {
    if (unitsBetween(this.bytes, start, end) > this.limits.nameLength) {
      this.failLimit('nameLength', 'characters in a name', start);
    }
  }

  private scanNcName(start: number): number {
    const { bytes, size } = this;
    let wanted = NAME_START;
    let at = start;
    for (; at < size; wanted = NAME_PART) {
      const byte = bytes[at] ?? 0;
      if (((KINDS[byte] ?? 0) & wanted) !== 0) at++;
      else if (byte >= 0x80 && (at === start ? isNameStart : isNameChar)(codePointAt(bytes, at))) {
        this.isAscii = false;
        at += sequenceSize(byte);
      } else break;
    }
    if (at === start) this.failExpecting('a name', start);
    return at;
  }

  /** Reads character data from `offset` up to the next `<` or the end. */
  protected scanText(): string {
    const plain = this.scanRun(this.offset, ENDS_TEXT);
    return this.codeAt(this.offset) === Code.less ? plain : this.scanEscaped(plain, Code.less);
  }

  /** Reads the quoted attribute value that starts at an offset, and moves past it. */
  protected scanValue(at: number): string {
    const delimiter = this.codeAt(at);
    if (delimiter !== Code.quote && delimiter !== Code.apostrophe) this.failExpecting('a quoted attribute value', at);
    let value = this.scanRun(at + 1, ENDS_VALUE);
    if (this.codeAt(this.offset) !== delimiter) value = this.scanEscaped(value, delimiter);
    if (this.offset === this.size) this.failExpecting('a closing quote', this.offset);
    this.offset++;
    return value;
  }

  /** Reads the inside of a comment, CDATA section or processing instruction, and moves past its terminator. */
  protected scanUntil(terminator: string, start: number): string {
    let end = start;
    while (end < this.size && (this.bytes[end] !== terminator.charCodeAt(0) || !this.hasAt(terminator, end))) end++;
    if (end >= this.size) this.failExpecting(quote(terminator), this.size);
    this.checkCharacters(start, end);
    this.offset = end + terminator.length;
    const text = this.cut(start, end, false);
    return text.includes('\r') ? withLineFeeds(text) : text;
  }

  protected checkCharacters(start: number, end: number): void {
    const { bytes } = this;
    for (let at = start; at < end; at++) {
      if (((KINDS[bytes[at] ?? 0] ?? 0) & SUSPECT) !== 0 && !isXmlChar(codePointAt(bytes, at))) this.failCharacter(at);
    }
  }

  private failCharacter(at: number): never {
    this.fail(`The character ${codePointName(codePointAt(this.bytes, at))} is not allowed in XML`, at);
  }

  /** Reads the characters that stand for themselves, and leaves `offset` on the first that `ends` the run. */
  private scanRun(start: number, ends: number): string {
    const { bytes, size } = this;
    let seen = 0;
    let at = start;
    for (; at < size; at++) {
      const kind = KINDS[bytes[at] ?? 0] ?? 0;
      if ((kind & ends) !== 0 && ((kind & NOT_ASCII) === 0 || !isXmlChar(codePointAt(bytes, at)))) break;
      seen |= kind;
    }
    this.offset = at;
    return this.cut(start, at, (seen & NOT_ASCII) === 0);
  }

  /** Goes on from `head` through text that needs more than copying, up to `delimiter` or the end. */
  private scanEscaped(head: string, delimiter: number): string {
    const inValue = delimiter !== Code.less;
    const rest = new TextBuilder();
    while (this.offset < this.size && this.bytes[this.offset] !== delimiter) {
      const special = this.scanSpecial(inValue);
      rest.add(special + this.scanRun(this.offset, inValue ? ENDS_VALUE : ENDS_TEXT));
    }
    return head + rest.text;
  }

  /** Reads one reference, line end or character at which a plain run stopped (sections 2.11 and 3.3.3). */
  private scanSpecial(inValue: boolean): string {
    const at = this.offset++;
    const code = codePointAt(this.bytes, at);
    if (code === Code.ampersand) return this.scanReference(at);
    if (isBlank(code)) {
      if (code === 0x0d && this.codeAt(at + 1) === 0x0a) this.offset++;
      return inValue ? ' ' : '\n';
    }
    if (code === Code.less) this.fail('An attribute value cannot hold "<"; write &lt;', at);
    if (code === Code.closeBracket && this.hasAt(']]>', at)) this.fail('Text cannot hold "]]>"; write ]]&gt;', at);
    if (!isXmlChar(code)) this.failCharacter(at);
    return String.fromCharCode(code);
  }

  private scanReference(at: number): string {
    for (const { reference, char } of ENTITIES) {
      if (this.hasAt(reference, at)) {
        this.offset = at + reference.length;
        return char;
      }
    }
    let end = this.codeAt(at + 1) === Code.hash ? at + 2 : at + 1;
    while (end < this.size && ((KINDS[this.bytes[end] ?? 0] ?? 0) & NAME_PART) !== 0) end++;
    const reference = this.codeAt(end) === Code.semicolon ? this.cut(at, end + 1, true) : '';
    if (!REFERENCE.test(reference)) this.fail('"&" does not start a reference here; write &amp;', at);
    this.offset = end + 1;
    if (reference[1] !== '#') {
      this.fail(`The entity ${quote(reference)} is not one of XML's five; write the character or its number`, at);
    }
    const code =
      reference[2] === 'x' ? Number.parseInt(reference.slice(3), 16) : Number.parseInt(reference.slice(2), 10);
    if (!isXmlChar(code)) this.fail(`${quote(reference)} stands for a character that is not allowed in XML`, at);
    return String.fromCodePoint(code);
  }
}
