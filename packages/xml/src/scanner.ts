import { Code, findForbidden, isBlank, isXmlChar, ncNameEnd } from './chars.ts';
import { codePointName, quote, XmlError, type XmlPosition } from './errors.ts';
import { LineCounter } from './lines.ts';
import { defaultXmlLimits, type XmlLimits } from './options.ts';
import { TextBuilder } from './text-builder.ts';

const NAME_PART = 1;
const NAME_START = 2;
const ASCII_NAME = Uint8Array.from({ length: 128 }, (_, code) => {
  const char = String.fromCharCode(code);
  return /[A-Za-z_]/.test(char) ? NAME_START : Number(/[-.\d]/.test(char)) * NAME_PART;
});

// Runs of characters that stand for themselves.
const PLAIN_TEXT = /[\t\n\x20-\x25\x27-\x3B\x3D-\x5C\x5E-\uD7FF\uE000-\uFFFD]*/y;
const PLAIN_VALUE = /[\x20\x21\x23-\x25\x28-\x3B\x3D-\uD7FF\uE000-\uFFFD]*/y;
/** Up to this length a loop is quicker than starting a regular expression. */
const SHORT_RUN = 24;
const REFERENCE = /&(?:#x[0-9a-fA-F]+|#[0-9]+|[\w.-]+);/y;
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

/** The lexical layer: names, character data and references, with their checks and the positions for errors. */
export class Scanner {
  /** The text being read. */
  source: string;
  /** The offset in `source` just past the current token. */
  offset = 0;
  protected readonly limits: XmlLimits;
  protected lines: LineCounter | undefined = undefined;
  /** The offset of the colon in the name last scanned, or -1. */
  protected colon = -1;

  constructor(source: string, limits: Partial<XmlLimits> | undefined) {
    this.source = source;
    this.limits = {
      depth: limits?.depth ?? defaultXmlLimits.depth,
      attributes: limits?.attributes ?? defaultXmlLimits.attributes,
      nameLength: limits?.nameLength ?? defaultXmlLimits.nameLength,
      nodes: limits?.nodes ?? defaultXmlLimits.nodes,
    };
  }

  protected locate(offset: number): XmlPosition {
    this.lines ??= new LineCounter(this.source);
    return this.lines.locate(offset);
  }

  protected fail(message: string, at: number): never {
    throw new XmlError('malformed', message, this.locate(at));
  }

  protected failExpecting(wanted: string, at: number): never {
    const code = this.source.codePointAt(at);
    const found =
      code === undefined ? 'the document ends: it may be cut short' : `found ${quote(String.fromCodePoint(code))}`;
    this.fail(`Expected ${wanted}, but ${found}`, at);
  }

  protected failLimit(limit: keyof XmlLimits, what: string, at: number): never {
    const message = `The XML has more than ${this.limits[limit]} ${what}; raise limits.${limit} to allow it`;
    throw new XmlError('limit', message, this.locate(at));
  }

  /** The code unit at an offset, or -1 past the end. One read out of bounds would slow the compiled code for good. */
  protected codeAt(at: number): number {
    return at < this.source.length ? this.source.charCodeAt(at) : -1;
  }

  protected skipBlanks(from: number): number {
    const source = this.source;
    let at = from;
    while (at < source.length && isBlank(source.charCodeAt(at))) at++;
    return at;
  }

  /** Whether `text` stands at an offset. For a few characters this is quicker than `startsWith`. */
  protected hasAt(text: string, at: number): boolean {
    const source = this.source;
    if (at + text.length > source.length) return false;
    for (let i = 0; i < text.length; i++) if (source.charCodeAt(at + i) !== text.charCodeAt(i)) return false;
    return true;
  }

  /** As `hasAt` and twice as quick, for text that was turned into code units beforehand. */
  protected hasCodesAt(codes: readonly number[], at: number): boolean {
    const source = this.source;
    if (at + codes.length > source.length) return false;
    for (let i = 0; i < codes.length; i++) if (source.charCodeAt(at + i) !== codes[i]) return false;
    return true;
  }

  /** Returns the end of the name, prefixed or not, that starts at an offset, and sets `colon`. */
  protected scanName(start: number): number {
    let end = this.scanNcName(start);
    this.colon = -1;
    if (this.codeAt(end) === Code.colon) {
      this.colon = end;
      end = this.scanNcName(end + 1);
    }
    if (end - start > this.limits.nameLength) this.failLimit('nameLength', 'characters in a name', start);
    return end;
  }

  private scanNcName(start: number): number {
    const source = this.source;
    const first = this.codeAt(start);
    if (first > 0 && first < 128 && ASCII_NAME[first] === NAME_START) {
      for (let at = start + 1; at < source.length; at++) {
        const code = source.charCodeAt(at);
        if (code >= 128) break;
        if (ASCII_NAME[code] === 0) return at;
      }
    }
    const end = ncNameEnd(source, start);
    if (end === start) this.failExpecting('a name', start);
    return end;
  }

  /** Reads character data from `offset` up to the next `<` or the end. */
  protected scanText(): string {
    const start = this.offset;
    const end = this.plainTextEnd(start);
    this.offset = end;
    const plain = this.source.slice(start, end);
    return this.codeAt(end) === Code.less ? plain : this.scanEscaped(plain, Code.less);
  }

  /** Reads the quoted attribute value that starts at an offset, and moves past it. */
  protected scanValue(at: number): string {
    const delimiter = this.codeAt(at);
    if (delimiter !== Code.quote && delimiter !== Code.apostrophe) this.failExpecting('a quoted attribute value', at);
    this.offset = this.plainValueEnd(at + 1);
    let value = this.source.slice(at + 1, this.offset);
    if (this.codeAt(this.offset) !== delimiter) value = this.scanEscaped(value, delimiter);
    if (this.offset === this.source.length) this.failExpecting('a closing quote', this.offset);
    this.offset++;
    return value;
  }

  /** Reads the inside of a comment, CDATA section or processing instruction, and moves past its terminator. */
  protected scanUntil(terminator: string, start: number): string {
    const end = this.source.indexOf(terminator, start);
    if (end < 0) this.failExpecting(quote(terminator), this.source.length);
    this.offset = end + terminator.length;
    const text = this.checkedSlice(start, end);
    return text.includes('\r') ? withLineFeeds(text) : text;
  }

  protected checkedSlice(start: number, end: number): string {
    const text = this.source.slice(start, end);
    const forbidden = findForbidden(text);
    if (forbidden >= 0) this.failCharacter(start + forbidden);
    return text;
  }

  private failCharacter(at: number): never {
    this.fail(`The character ${codePointName(this.source.charCodeAt(at))} is not allowed in XML`, at);
  }

  private plainTextEnd(start: number): number {
    const source = this.source;
    const stop = Math.min(start + SHORT_RUN, source.length);
    for (let at = start; at < stop; at++) {
      const code = source.charCodeAt(at);
      if (code === Code.less || code === Code.ampersand || code === Code.closeBracket || code >= 0xd800) return at;
      if (code < 0x20 && code !== 0x0a && code !== 0x09) return at;
    }
    return this.runEnd(PLAIN_TEXT, stop);
  }

  private plainValueEnd(start: number): number {
    const source = this.source;
    const stop = Math.min(start + SHORT_RUN, source.length);
    for (let at = start; at < stop; at++) {
      const code = source.charCodeAt(at);
      if (code === Code.quote || code === Code.apostrophe || code === Code.ampersand || code === Code.less) return at;
      if (code < 0x20 || code >= 0xd800) return at;
    }
    return this.runEnd(PLAIN_VALUE, stop);
  }

  private runEnd(run: RegExp, from: number): number {
    run.lastIndex = from;
    run.test(this.source);
    return run.lastIndex;
  }

  /** Goes on from `head` through text that needs more than copying, up to `delimiter` or the end. */
  private scanEscaped(head: string, delimiter: number): string {
    const source = this.source;
    const inValue = delimiter !== Code.less;
    const rest = new TextBuilder();
    while (this.offset < source.length && source.charCodeAt(this.offset) !== delimiter) {
      const special = this.scanSpecial(inValue);
      const start = this.offset;
      this.offset = inValue ? this.plainValueEnd(start) : this.plainTextEnd(start);
      rest.add(special + source.slice(start, this.offset));
    }
    return head + rest.text;
  }

  /** Reads one reference, line end or character at which a plain run stopped (sections 2.11 and 3.3.3). */
  private scanSpecial(inValue: boolean): string {
    const at = this.offset++;
    const code = this.source.codePointAt(at) ?? 0;
    if (code === Code.ampersand) return this.scanReference(at);
    if (isBlank(code)) {
      if (code === 0x0d && this.codeAt(at + 1) === 0x0a) this.offset++;
      return inValue ? ' ' : '\n';
    }
    if (code === Code.less) this.fail('An attribute value cannot hold "<"; write &lt;', at);
    if (code === Code.closeBracket && this.hasAt(']]>', at)) this.fail('Text cannot hold "]]>"; write ]]&gt;', at);
    if (!isXmlChar(code)) this.failCharacter(at);
    if (code > 0xffff) this.offset++;
    return this.source.slice(at, this.offset);
  }

  private scanReference(at: number): string {
    for (const { reference, char } of ENTITIES) {
      if (this.hasAt(reference, at)) {
        this.offset = at + reference.length;
        return char;
      }
    }
    REFERENCE.lastIndex = at;
    if (!REFERENCE.test(this.source)) this.fail('"&" does not start a reference here; write &amp;', at);
    this.offset = REFERENCE.lastIndex;
    const reference = this.source.slice(at, this.offset);
    if (reference[1] !== '#') {
      this.fail(`The entity ${quote(reference)} is not one of XML's five; write the character or its number`, at);
    }
    const code =
      reference[2] === 'x' ? Number.parseInt(reference.slice(3), 16) : Number.parseInt(reference.slice(2), 10);
    if (!isXmlChar(code)) this.fail(`${quote(reference)} stands for a character that is not allowed in XML`, at);
    return String.fromCodePoint(code);
  }
}
