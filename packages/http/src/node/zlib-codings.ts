import type { Transform } from 'node:stream';
import type { Codings } from '../codings.ts';

type Zlib = typeof import('node:zlib');

async function* through(chunks: AsyncIterable<Uint8Array>, create: (zlib: Zlib) => Transform): AsyncIterable<Buffer> {
  const [zlib, { pipeline }] = await Promise.all([import('node:zlib'), import('node:stream')]);
  // A failure on either side destroys the transform, and so reaches its reader.
  yield* pipeline(chunks, create(zlib), () => {});
}

const chunkSize = 64 * 1024;

/** Node's compression, loaded on first use. */
export const zlibCodings: Codings = {
  names: ['gzip', 'deflate', 'br'],
  encode: (coding, chunks) =>
    through(chunks, (zlib) => {
      if (coding !== 'br') return coding === 'gzip' ? zlib.createGzip() : zlib.createDeflate();
      // The default quality is meant for files that are compressed once.
      return zlib.createBrotliCompress({ params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 4 } });
    }),
  decode: (format, chunks) =>
    through(chunks, (zlib) => {
      const { createGunzip, createInflate, createInflateRaw, createBrotliDecompress } = zlib;
      const creators = {
        gzip: createGunzip,
        deflate: createInflate,
        'deflate-raw': createInflateRaw,
        br: createBrotliDecompress,
      };
      return creators[format]({ chunkSize });
    }),
};
