import { escapeAttribute, escapeText, referenceFor } from './escape.ts';
import type { Markup } from './markup.ts';
import { allocate, encodeInto, roomFor, viewOf } from './utf8.ts';
import { Utf8Text } from './utf8-text.ts';

const NO_MEMORY = { bytes: allocate(0), view: viewOf(allocate(0)) };
const LEAST_MEMORY = 16 * 1024;
/** Touching fresh memory costs more than filling it, so one builder leaves up to this much to the next. */
const MOST_KEPT = 2 * 1024 * 1024;
/** Up to this length a loop is quicker than a call into the engine. */
const SHORT_TEXT = 40;
const LONGEST_REFERENCE = '&quot;'.length;

/** Two, as a header is often written while its envelope is. */
const MOST_SPARES = 2;

const spares: (typeof NO_MEMORY)[] = [];

/** The ASCII that stands for itself both in text and in an attribute's value. */
const isPlain = (code: number): boolean =>
  code > 0x3e ? code < 0x80 : code >= 0x20 && code !== 0x3c && code !== 0x3e && code !== 0x26 && code !== 0x22;

/** Writes a character from the space up to the surrogates, and returns the offset after it. */
function putUnusual(code: number, inValue: boolean, bytes: Uint8Array, start: number): number {
  let at = start;
  if (code < 0x80) {
    const ascii = referenceFor(code, inValue) ?? String.fromCharCode(code);
    for (let i = 0; i < ascii.length; i++) bytes[at++] = ascii.charCodeAt(i);
    return at;
  }
  if (code < 0x800) bytes[at++] = 0xc0 | (code >> 6);
  else {
    bytes[at++] = 0xe0 | (code >> 12);
    bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
  }
  bytes[at++] = 0x80 | (code & 0x3f);
  return at;
}

/** Writes XML straight into UTF-8, with no string in between. It escapes what it is told to, and checks no structure. */
export class Utf8Builder {
  private filled = 0;
  private bytes: Uint8Array;
  private view: DataView;
  private capacity: number;

  constructor() {
    const spare = spares.pop() ?? NO_MEMORY;
    this.bytes = spare.bytes;
    this.view = spare.view;
    this.capacity = spare.bytes.length;
  }

  /** The number of bytes so far. */
  get size(): number {
    return this.filled;
  }

  /** Adds XML as it is. */
  add(xml: string): void {
    if (xml === '') return;
    this.reserve(roomFor(xml));
    this.filled += encodeInto(xml, this.bytes, this.filled);
  }

  /** As `add`, and much quicker. */
  addMarkup(markup: Markup): void {
    const { size, words } = markup;
    this.reserve(size + 3);
    const { view, filled: at } = this;
    for (let i = 0; i < words.length; i++) view.setInt32(at + i * 4, words[i] ?? 0, true);
    this.filled = at + size;
  }

  /** Adds an element's text, as `escapeText` gives it. */
  addText(text: string): void {
    if (!this.addShort(text, false)) this.add(escapeText(text));
  }

  /** Adds an attribute's value, as `escapeAttribute` gives it. */
  addAttributeValue(text: string): void {
    if (!this.addShort(text, true)) this.add(escapeAttribute(text));
  }

  /** Puts XML at an earlier `size`. It moves all that follows, so it is for the few things that are known only later. */
  insert(at: number, xml: string): void {
    const end = this.filled;
    if (!(at >= 0 && at <= end)) throw new RangeError(`Cannot insert at ${at}, as ${end} bytes have been written`);
    if (at < end && ((this.bytes[at] ?? 0) & 0xc0) === 0x80)
      throw new RangeError(`Cannot insert at ${at}, which is inside a character`);
    this.add(xml);
    const added = this.filled - end;
    this.reserve(added);
    this.bytes.copyWithin(at + added, at, this.filled).copyWithin(at, this.filled, this.filled + added);
  }

  /** Gives all that was written, and leaves the builder empty. */
  finish(): Utf8Text {
    const { bytes, view, filled: size } = this;
    this.bytes = NO_MEMORY.bytes;
    this.view = NO_MEMORY.view;
    this.capacity = 0;
    this.filled = 0;
    const copy = allocate(size);
    copy.set(new Uint8Array(bytes.buffer, bytes.byteOffset, size));
    if (bytes.length <= MOST_KEPT && spares.length < MOST_SPARES) spares.push({ bytes, view });
    return Utf8Text.ofValid(copy);
  }

  /** Adds nothing, and returns false, if the text is long or has a character that needs checking. */
  private addShort(text: string, inValue: boolean): boolean {
    const { length } = text;
    if (length > SHORT_TEXT) return false;
    this.reserve(length * LONGEST_REFERENCE);
    const { bytes } = this;
    let at = this.filled;
    for (let i = 0; i < length; i++) {
      const code = text.charCodeAt(i);
      if (isPlain(code)) bytes[at++] = code;
      else if (code < 0x20 || code >= 0xd800) return false;
      else at = putUnusual(code, inValue, bytes, at);
    }
    this.filled = at;
    return true;
  }

  private reserve(room: number): void {
    if (this.filled + room > this.capacity) this.grow(this.filled + room);
  }

  private grow(needed: number): void {
    const larger = allocate(Math.max(LEAST_MEMORY, this.capacity * 2, needed + LEAST_MEMORY));
    larger.set(this.bytes.subarray(0, this.filled));
    this.bytes = larger;
    this.view = viewOf(larger);
    this.capacity = larger.length;
  }
}
