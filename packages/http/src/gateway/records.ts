// The records of FastCGI 1.0.
import { AnywireError } from '@anywire/core';

export const recordType = {
  begin: 1,
  abort: 2,
  end: 3,
  params: 4,
  stdin: 5,
  stdout: 6,
  getValues: 9,
  values: 10,
  unknown: 11,
} as const;

export interface FcgiRecord {
  readonly type: number;
  readonly id: number;
  readonly content: Buffer;
}

/** The most that a record holds without needing padding. */
export const maxContent = 0xfff8;

/** Cuts records out of bytes that are split anywhere. It holds at most one incomplete record. */
export class RecordReader {
  #chunks: Buffer[] = [];
  #held = 0;
  #needed = 8;

  /** Throws `malformed` for bytes that are not FastCGI. */
  *read(chunk: Buffer): Iterable<FcgiRecord> {
    this.#chunks.push(chunk);
    this.#held += chunk.length;
    if (this.#held < this.#needed) return;
    let bytes = this.#chunks.length > 1 ? Buffer.concat(this.#chunks) : chunk;
    for (this.#needed = 8; bytes.length >= 8; this.#needed = 8) {
      if (bytes[0] !== 1) {
        throw new AnywireError('malformed', 'A peer does not speak FastCGI. In nginx use fastcgi_pass, not proxy_pass');
      }
      const end = 8 + bytes.readUInt16BE(4);
      this.#needed = end + bytes.readUInt8(6);
      if (bytes.length < this.#needed) break;
      yield { type: bytes.readUInt8(1), id: bytes.readUInt16BE(2), content: bytes.subarray(8, end) };
      bytes = bytes.subarray(this.#needed);
    }
    this.#chunks = bytes.length > 0 ? [bytes] : [];
    this.#held = bytes.length;
  }
}

export function writeRecord(type: number, id: number, content: Uint8Array = new Uint8Array()): Buffer {
  const padding = -content.length & 7;
  const header = Uint8Array.of(1, type, id >> 8, id, content.length >> 8, content.length, padding, 0);
  return Buffer.concat([header, content, new Uint8Array(padding)]);
}

/** Reads names and values, a byte to a character as HTTP has them. A repeated header is joined. */
export function readPairs(bytes: Buffer): Record<string, string> {
  const pairs = new Map<string, string>();
  let at = 0;
  function take(count: number): number {
    if (at + count > bytes.length) throw new AnywireError('malformed', 'A FastCGI parameter runs past its stream');
    at += count;
    return at - count;
  }
  const length = (): number =>
    (bytes[at] ?? 0) < 0x80 ? bytes.readUInt8(take(1)) : bytes.readUInt32BE(take(4)) & 0x7fffffff;
  const text = (count: number): string => bytes.toString('latin1', take(count), at);
  while (at < bytes.length) {
    const [name = '', value = ''] = [length(), length()].map(text);
    const earlier = name.startsWith('HTTP_') && name !== 'HTTP_HOST' ? pairs.get(name) : undefined;
    pairs.set(name, earlier && earlier !== value ? `${earlier}, ${value}` : value);
  }
  return Object.fromEntries(pairs);
}

/** Writes names and values that are shorter than 128 characters. */
export function writePairs(pairs: readonly (readonly [string, string])[]): Buffer {
  const written = pairs.map(([name, value]) => String.fromCharCode(name.length, value.length) + name + value);
  return Buffer.from(written.join(''), 'latin1');
}
