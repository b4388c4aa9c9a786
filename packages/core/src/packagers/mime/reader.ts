import { hasBuffer, utf8 } from '../../bytes.ts';
import { AnywireError } from '../../errors.ts';
import type { Limits } from '../../limits.ts';
import { quote } from '../../text.ts';
import type { UnpackedPart } from '../arriving.ts';
import { ByteReader } from '../byte-reader.ts';
import { describePart, headerText, readHeaders } from './headers.ts';
import { decodeTransfer } from './transfer-encoding.ts';

const [tab, lf, cr, space, dash] = [9, 10, 13, 32, 45];
/** Bytes in the preamble, and in the headers of one part. */
const longestHead = 16 * 1024;

/** Where `needle` starts, or else where a beginning of it runs into the end of `bytes`; otherwise the length. */
function search(bytes: Uint8Array, needle: Uint8Array, from: number): number {
  let at = from;
  if (hasBuffer) {
    const found = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).indexOf(needle, from);
    if (found >= 0) return found;
    at = Math.max(from, bytes.length - needle.length);
  }
  for (at = bytes.indexOf(lf, at); at >= 0; at = bytes.indexOf(lf, at + 1)) {
    if (bytes.subarray(at, at + needle.length).every((byte, index) => byte === needle[index])) return at;
  }
  return bytes.length;
}

async function* afterLineFeed(body: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  yield Uint8Array.of(lf);
  yield* body;
}

/** Splits a multipart body (RFC 2046 section 5.1), copying only where a chunk ends in what may be a delimiter. */
class MultipartReader {
  readonly #input: ByteReader;
  readonly #boundary: string;
  readonly #delimiter: Uint8Array;
  /** Whether the CR before a delimiter belongs to it. With a sender whose lines end in LF alone, it is content. */
  #crlf: boolean | undefined;
  #headSize = 0;

  constructor(body: AsyncIterable<Uint8Array>, boundary: string) {
    // So that a first delimiter with no preamble looks like the others.
    this.#input = new ByteReader(afterLineFeed(body));
    this.#boundary = boundary;
    this.#delimiter = utf8(`\n--${boundary}`);
  }

  async *parts(limits: Limits): AsyncGenerator<UnpackedPart> {
    for await (const chunk of this.#content(0)) this.#countHead(chunk.length);
    while (this.#input.buffered[0] !== dash) {
      this.#headSize = 0;
      const delimiterLine = await this.#line();
      this.#crlf ??= delimiterLine.endsWith('\r');
      const lines: string[] = [];
      for (let line = await this.#nextLine(); line.trim(); line = await this.#nextLine()) lines.push(line);
      const headers = readHeaders(lines);
      const body = decodeTransfer(this.#content(1), headers.get('content-transfer-encoding'), limits);
      yield { ...describePart(headers), body };
    }
    // Reading to the end lets a connection be used again.
    this.#headSize = 0;
    while (await this.#input.fill(1)) this.#countHead(this.#input.take(Infinity).length);
  }

  /** The rest of this line. Its LF stays, since after the headers it may also begin the delimiter of an empty part. */
  async #line(): Promise<string> {
    const input = this.#input;
    let end = input.buffered.indexOf(lf);
    while (end < 0) {
      const searched = input.buffered.length;
      if (searched > longestHead) this.#countHead(searched);
      if (!(await input.fill(searched + 1))) throw this.#truncated();
      end = input.buffered.indexOf(lf, searched);
    }
    this.#countHead(end + 1);
    return headerText(input.take(end));
  }

  #nextLine(): Promise<string> {
    this.#input.take(1);
    return this.#line();
  }

  /** Everything up to the next delimiter, less the first `skip` bytes. Leaves the input just past the delimiter. */
  async *#content(skip: number): AsyncGenerator<Uint8Array> {
    const input = this.#input;
    const { length } = this.#delimiter;
    for (let from = 0, unwanted = skip; ; ) {
      const bytes = input.buffered;
      const at = search(bytes, this.#delimiter, from);
      const decidable = at + length + 2 <= bytes.length;
      if (decidable && !this.#endsDelimiter(at + length)) {
        from = at + 1;
        continue;
      }
      const end = this.#crlf && bytes[at - 1] === cr ? at - 1 : at;
      const content = input.take(end).subarray(unwanted);
      if (end > 0) unwanted = 0;
      if (content.length > 0) yield content;
      if (decidable) return void input.take(at - end + length);
      from = 0;
      if (!(await input.fill(input.buffered.length + 1))) throw this.#truncated();
    }
  }

  /** A line that only begins with the boundary is content, as a nested multipart's can be. */
  #endsDelimiter(at: number): boolean {
    const [first, second] = this.#input.buffered.subarray(at, at + 2);
    return first === dash ? second === dash : first === cr || first === lf || first === space || first === tab;
  }

  #countHead(size: number): void {
    this.#headSize += size;
    if (this.#headSize <= longestHead) return;
    const problem = `more than ${longestHead} bytes of headers, or outside its parts`;
    throw new AnywireError('malformed', `The message has ${problem}. Is its boundary ${quote(this.#boundary)}?`);
  }

  #truncated(): AnywireError {
    return new AnywireError('malformed', `The message ends before its closing boundary ${quote(this.#boundary)}`);
  }
}

export function readMultipart(
  body: AsyncIterable<Uint8Array>,
  boundary: string,
  limits: Limits,
): AsyncGenerator<UnpackedPart> {
  return new MultipartReader(body, boundary).parts(limits);
}
