import { createDecoder, type Decoder } from './charsets.ts';
import { invalidBytes, tryDecode } from './decode.ts';
import { candidateCharsets, declaredEncoding, evidentCharset } from './sniff.ts';

/** A head longer than this is searched for its declaration only when it has doubled, which keeps the time linear. */
const SHORT_HEAD = 1024;
const ascii = createDecoder('us-ascii');

/** Whether a byte means the same in every charset that is not UTF-16. ICU's Shift_JIS permutes 0x1A, 0x1C and 0x7F. */
function isCommon(byte: number): boolean {
  return byte < 0x1a || (byte >= 0x20 && byte < 0x7f);
}

/** Gives the same text as `decodeXml`, from bytes that come in chunks. */
export class ChunkDecoder {
  private readonly outerLabel: string;
  private held = new Uint8Array(0);
  private heldLength = 0;
  private nextSniff = 4;
  private charsets: string[] | undefined;
  private decoder: Decoder | undefined;

  constructor(charset = '') {
    this.outerLabel = charset;
  }

  /** Takes a chunk, which it does not keep, and returns the text that is now certain. */
  push(chunk: Uint8Array, last: boolean): string {
    if (this.charsets !== undefined) return this.decode(chunk, last, this.charsets);
    const head = this.hold(chunk);
    if (head.length < this.nextSniff && !last) return '';
    this.charsets = this.sniff(head, last);
    if (this.charsets === undefined) return '';
    this.held = new Uint8Array(0);
    this.heldLength = 0;
    return this.decode(head, last, this.charsets);
  }

  private sniff(head: Uint8Array, last: boolean): string[] | undefined {
    const evident = evidentCharset(head);
    if (evident) return [evident];
    const declared = declaredEncoding(head);
    if (declared !== undefined || last) return candidateCharsets(this.outerLabel, declared ?? '');
    if (head.length > SHORT_HEAD) this.nextSniff = head.length * 2;
    return undefined;
  }

  private decode(chunk: Uint8Array, last: boolean, charsets: string[]): string {
    const [charset, rival] = charsets;
    if (charset === undefined || rival !== undefined) return this.decodeDisputed(chunk, last, charsets);
    this.decoder ??= createDecoder(charset);
    try {
      return this.decoder.decode(chunk, { stream: !last });
    } catch (error) {
      throw error instanceof TypeError ? invalidBytes(charsets) : error;
    }
  }

  /** When the labels disagree only all the bytes can decide, so those from the first doubtful one on wait. */
  private decodeDisputed(chunk: Uint8Array, last: boolean, charsets: string[]): string {
    let certain = '';
    if (this.heldLength > 0) this.hold(chunk);
    else {
      const doubtful = chunk.findIndex((byte) => !isCommon(byte));
      if (doubtful < 0) return ascii.decode(chunk);
      certain = ascii.decode(chunk.subarray(0, doubtful));
      // A space in front, cut off below, keeps a U+FEFF here from passing for a byte-order mark.
      this.hold(Uint8Array.of(0x20));
      this.hold(chunk.subarray(doubtful));
    }
    if (!last) return certain;
    const rest = tryDecode(this.held.subarray(0, this.heldLength), charsets);
    if (rest === undefined) throw invalidBytes(charsets);
    return certain + rest.slice(1);
  }

  /** Adds to the held bytes and returns them all. */
  private hold(chunk: Uint8Array): Uint8Array {
    const length = this.heldLength + chunk.length;
    if (length > this.held.length) {
      const larger = new Uint8Array(Math.max(length, this.held.length * 2));
      larger.set(this.held);
      this.held = larger;
    }
    this.held.set(chunk, this.heldLength);
    this.heldLength = length;
    return this.held.subarray(0, length);
  }
}
