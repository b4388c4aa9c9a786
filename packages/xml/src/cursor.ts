import { isBlank } from './chars.ts';
import { quote, XmlError, type XmlPosition } from './errors.ts';
import { LineCounter } from './lines.ts';
import type { Markup } from './markup.ts';
import { defaultXmlLimits, type XmlLimits } from './options.ts';
import { codePointAt, decode, decodeBytewise, viewOf, withLoneSurrogates } from './utf8.ts';
import { Utf8Text } from './utf8-text.ts';

/** Bytes that become a string at once. Short values are cut from that, which is quicker than decoding each. */
const WINDOW = 4096;
const FOUR_SPACES = 0x20202020;

const scannedBytes = (input: string | Utf8Text, { bytes }: Utf8Text): Uint8Array =>
  typeof input === 'string' ? withLoneSurrogates(input, bytes) : bytes;

/** A place in a document's UTF-8: it compares bytes, cuts out strings, and gives errors their position. */
export class Cursor {
  /** The text being read. All offsets count its bytes. */
  source: Utf8Text;
  /** The offset just past the current token. */
  offset = 0;
  protected bytes: Uint8Array;
  protected view: DataView;
  protected size: number;
  protected readonly limits: XmlLimits;
  private lines: LineCounter | undefined = undefined;
  private window = '';
  private windowStart = 0;
  private windowEnd = 0;

  constructor(input: string | Utf8Text, limits: Partial<XmlLimits> | undefined) {
    this.source = typeof input === 'string' ? new Utf8Text(input) : input;
    this.bytes = scannedBytes(input, this.source);
    this.view = viewOf(this.bytes);
    this.size = this.bytes.length;
    this.limits = {
      depth: limits?.depth ?? defaultXmlLimits.depth,
      attributes: limits?.attributes ?? defaultXmlLimits.attributes,
      nameLength: limits?.nameLength ?? defaultXmlLimits.nameLength,
      nodes: limits?.nodes ?? defaultXmlLimits.nodes,
    };
  }

  /** Goes on with the text that follows `source` in the document. */
  protected continueWith(piece: string): void {
    const origin = this.locate(this.size);
    this.source = new Utf8Text(piece);
    this.bytes = scannedBytes(piece, this.source);
    this.view = viewOf(this.bytes);
    this.size = this.bytes.length;
    this.lines = new LineCounter(this.bytes, origin);
    this.offset = 0;
    this.windowEnd = 0;
  }

  protected locate(offset: number): XmlPosition {
    this.lines ??= new LineCounter(this.bytes);
    return this.lines.locate(offset);
  }

  protected fail(message: string, at: number): never {
    throw new XmlError('malformed', message, this.locate(at));
  }

  protected failExpecting(wanted: string, at: number): never {
    const found =
      at < this.size
        ? `found ${quote(String.fromCodePoint(codePointAt(this.bytes, at)))}`
        : 'the document ends: it may be cut short';
    this.fail(`Expected ${wanted}, but ${found}`, at);
  }

  protected failLimit(limit: keyof XmlLimits, what: string, at: number): never {
    const message = `The XML has more than ${this.limits[limit]} ${what}; raise limits.${limit} to allow it`;
    throw new XmlError('limit', message, this.locate(at), limit);
  }

  /** The byte at an offset, or -1 past the end. One read out of bounds would slow the compiled code for good. */
  protected codeAt(at: number): number {
    return at < this.size ? (this.bytes[at] ?? -1) : -1;
  }

  protected skipBlanks(from: number): number {
    const { bytes, size } = this;
    let at = from;
    while (at < size) {
      const code = bytes[at] ?? 0;
      if (!isBlank(code)) break;
      at++;
      if (code === 0x0a) while (at + 4 <= size && this.view.getInt32(at, true) === FOUR_SPACES) at += 4;
    }
    return at;
  }

  /** Whether a piece of ASCII stands at an offset. */
  protected hasAt(ascii: string, at: number): boolean {
    if (at + ascii.length > this.size) return false;
    for (let i = 0; i < ascii.length; i++) if (this.bytes[at + i] !== ascii.charCodeAt(i)) return false;
    return true;
  }

  /** As `hasAt`, and several times as quick. */
  protected hasMarkupAt({ size, words }: Markup, at: number): boolean {
    if (at + size > this.size) return false;
    const whole = size >> 2;
    for (let i = 0; i < whole; i++) if (this.view.getInt32(at + i * 4, true) !== words[i]) return false;
    for (let i = whole * 4; i < size; i++) {
      if (this.bytes[at + i] !== (((words[whole] ?? 0) >> (i * 8)) & 0xff)) return false;
    }
    return true;
  }

  /** Whether the `size` bytes at an `earlier` offset stand again at a later one. */
  protected repeatsAt(earlier: number, size: number, at: number): boolean {
    if (at + size > this.size) return false;
    const { bytes, view } = this;
    if (size < 4) {
      for (let i = 0; i < size; i++) if (bytes[at + i] !== bytes[earlier + i]) return false;
      return true;
    }
    const last = size - 4;
    for (let i = 0; i < last; i += 4)
      if (view.getInt32(at + i, true) !== view.getInt32(earlier + i, true)) return false;
    return view.getInt32(at + last, true) === view.getInt32(earlier + last, true);
  }

  /** The string between two offsets. The caller knows whether it `isAscii`, having looked at each byte. */
  protected cut(start: number, end: number, isAscii: boolean): string {
    if (!isAscii) return decode(this.bytes, start, end);
    if (end > this.windowEnd || start < this.windowStart) this.moveWindow(start, end);
    return this.window.substring(start - this.windowStart, end - this.windowStart);
  }

  private moveWindow(start: number, end: number): void {
    this.windowStart = start;
    this.windowEnd = Math.max(end, Math.min(start + WINDOW, this.size));
    this.window = decodeBytewise(this.bytes, start, this.windowEnd);
  }
}
