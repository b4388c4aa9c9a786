import { AnywireError, type Body, defaultLimits, type Limits } from '@anywire/core';
import { asAnywireError, quote, readBody } from '@anywire/core/kit';
import type { ContentCoding } from './options.ts';
import { toWebStream } from './web-streams.ts';

type Chunks = AsyncIterable<Uint8Array>;

/** The compression that a runtime has. */
export interface Codings {
  /** Best first. */
  readonly names: readonly ContentCoding[];
  encode(coding: ContentCoding, chunks: Chunks): Chunks;
  decode(format: ContentCoding | 'deflate-raw', chunks: Chunks): Chunks;
}

async function* through(
  chunks: Chunks,
  transform: { readable: ReadableStream<Uint8Array>; writable: WritableStream },
): Chunks {
  const reader = toWebStream(chunks).pipeThrough(transform).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel();
  }
}

/** What browsers and edge runtimes have, which lacks brotli. */
export const webCodings: Codings = {
  names: ['gzip', 'deflate'],
  encode: (coding, chunks) => through(chunks, new CompressionStream(coding === 'gzip' ? coding : 'deflate')),
  decode: (format, chunks) => through(chunks, new DecompressionStream(format === 'br' ? 'gzip' : format)),
};

async function* chunksOf(body: Body): Chunks {
  if (body instanceof Uint8Array) yield body;
  else yield* body;
}

const unbounded: Limits = { ...defaultLimits, messageSize: Infinity };

/** Bytes give bytes, and a stream gives a stream. */
export async function compress(body: Body, coding: ContentCoding, codings: Codings): Promise<Body> {
  const chunks = codings.encode(coding, chunksOf(body));
  return body instanceof Uint8Array ? readBody(chunks, unbounded) : chunks;
}

/** The coding that a `Content-Encoding` names, if any. Throws `unsupported` for one that cannot be undone. */
export function codingOf(header: string | undefined, codings: Codings): ContentCoding | undefined {
  if (header === undefined) return undefined;
  const name = header.trim().toLowerCase().replace(/^x-/, '');
  // Some servers put the charset here.
  if (/^(?:identity|none|utf-?8|)$/.test(name)) return undefined;
  const coding = codings.names.find((known) => known === name);
  if (coding) return coding;
  throw new AnywireError('unsupported', `The content encoding ${quote(header)} is none of ${codings.names.join(', ')}`);
}

/** `deflate` is sent in three forms: zlib as the standard says, raw by old .NET, and gzip by SOAP::Lite. */
function deflateFormat([first = 0, second = 0]: number[]): 'gzip' | 'deflate' | 'deflate-raw' {
  if (first === 0x1f && second === 0x8b) return 'gzip';
  return (first & 0x0f) === 8 && (first * 256 + second) % 31 === 0 ? 'deflate' : 'deflate-raw';
}

async function* decoded(body: Body, coding: ContentCoding, codings: Codings): Chunks {
  const source = chunksOf(body)[Symbol.asyncIterator]();
  const first: Uint8Array[] = [];
  const magic: number[] = [];
  while (magic.length < 2) {
    const { done, value } = await source.next();
    if (done) break;
    first.push(value);
    magic.push(...value.subarray(0, 2));
  }
  if (magic.length === 0) return;
  async function* whole(): Chunks {
    yield* first;
    yield* { [Symbol.asyncIterator]: () => source };
  }
  try {
    yield* codings.decode(coding === 'deflate' ? deflateFormat(magic) : coding, whole());
  } catch (error) {
    throw asAnywireError(error, 'malformed', `The body is not the ${coding} that its Content-Encoding says`);
  } finally {
    source.return?.().catch(() => {});
  }
}

/** Bytes give bytes, within `limits.messageSize`. A stream gives a stream, which its reader bounds. */
export async function decompress(body: Body, coding: ContentCoding, codings: Codings, limits: Limits): Promise<Body> {
  const chunks = decoded(body, coding, codings);
  return body instanceof Uint8Array ? readBody(chunks, limits) : chunks;
}
