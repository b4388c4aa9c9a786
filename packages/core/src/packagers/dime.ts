import { readBody, utf8 } from '../bytes.ts';
import { AnywireError } from '../errors.ts';
import { parseMediaType } from '../media-type.ts';
import { quote } from '../text.ts';
import { decodeUrlPart } from '../transport/endpoint.ts';
import type { UnpackedPart } from './arriving.ts';
import type { Attachment } from './attachment.ts';
import { ByteReader } from './byte-reader.ts';
import { headerText } from './mime/headers.ts';
import type { Packager, Root } from './packager.ts';

const [version1, first, last, continued] = [0x08, 0x04, 0x02, 0x01];
const typeFormat = { unchanged: 0x00, media: 0x10, uri: 0x20, none: 0x40 };
const headerSize = 12;
const longestRecord = 2 ** 30;
/** Bytes in an id or a type. DIME allows more, but each is kept for as long as its message. */
const longestLabel = 8 * 1024;

/** An envelope's record is typed by its namespace. */
const envelopeUris = new Map([
  ['text/xml', 'http://schemas.xmlsoap.org/soap/envelope/'],
  ['application/soap+xml', 'http://www.w3.org/2003/05/soap-envelope'],
]);

const padding = (size: number): number => -size & 3;
const malformed = (problem: string): AnywireError => new AnywireError('malformed', `The DIME message ${problem}`);

function* record(flags: number, data: Uint8Array, label?: { id: string; type: string }): Generator<Uint8Array> {
  const [id, type] = [utf8(label?.id ?? ''), utf8(label?.type ?? '')];
  if (Math.max(id.length, type.length) > longestLabel) {
    throw new AnywireError('invalid-argument', `The id or type of part ${quote(label?.id ?? '')} is too long for DIME`);
  }
  const typeAt = headerSize + id.length + padding(id.length);
  const head = new Uint8Array(typeAt + type.length + padding(type.length));
  const view = new DataView(head.buffer);
  head[0] = version1 | flags;
  head[1] = label ? (/^[\w+.-]+:/.test(label.type) ? typeFormat.uri : typeFormat.media) : typeFormat.unchanged;
  view.setUint16(4, id.length);
  view.setUint16(6, type.length);
  view.setUint32(8, data.length);
  head.set(id, headerSize);
  head.set(type, typeAt);
  yield* [head, data, new Uint8Array(padding(data.length))].filter((piece) => piece.length > 0);
}

/** Each record waits for the next chunk or part, since its header says whether there is one. */
async function* write(root: Root, parts: AsyncIterable<Attachment>): AsyncGenerator<Uint8Array> {
  const envelope = headerText(root.body);
  const type = envelopeUris.get(parseMediaType(root.contentType).type) ?? root.contentType;
  let waiting: Parameters<typeof record> = [first, root.body, { id: `uuid:${crypto.randomUUID()}`, type }];
  function* flush(flags: number): Generator<Uint8Array> {
    yield* record(waiting[0] | flags, waiting[1], waiting[2]);
  }
  for await (const part of parts) {
    // A reference must equal its record's id.
    const label = (): { id: string; type: string } => ({
      id: envelope.includes(part.href) ? part.href : part.id,
      type: part.contentType,
    });
    let begun = false;
    yield* flush(0);
    for await (const chunk of part) {
      for (let at = 0; at < chunk.length; at += longestRecord) {
        if (begun) yield* flush(continued);
        waiting = [0, chunk.subarray(at, at + longestRecord), begun ? undefined : label()];
        begun = true;
      }
    }
    if (!begun) waiting = [0, new Uint8Array(), label()];
  }
  yield* flush(last);
}

interface RecordHeader {
  flags: number;
  format: number;
  id: string;
  type: string;
  size: number;
}

async function exactly(input: ByteReader, size: number): Promise<Uint8Array> {
  if (!(await input.fill(size))) throw malformed('ends before its last record does');
  return input.take(size);
}

async function readHeader(input: ByteReader): Promise<RecordHeader> {
  const fixed = await exactly(input, headerSize);
  const view = new DataView(fixed.buffer, fixed.byteOffset, headerSize);
  const flags = view.getUint8(0);
  if (flags >> 3 !== 1) throw malformed(`has a record of version ${flags >> 3}, where only 1 exists`);
  if (Math.max(view.getUint16(4), view.getUint16(6)) > longestLabel) {
    throw malformed(`has an id or a type of more than ${longestLabel} bytes`);
  }
  const field = async (at: number): Promise<string> => {
    const size = view.getUint16(at);
    return headerText((await exactly(input, size + padding(size))).subarray(0, size));
  };
  await field(2); // options
  return { flags, format: view.getUint8(1) & 0xf0, id: await field(4), type: await field(6), size: view.getUint32(8) };
}

async function* read(body: AsyncIterable<Uint8Array>): AsyncGenerator<UnpackedPart> {
  const input = new ByteReader(body);
  let header: RecordHeader;
  async function* content(): AsyncGenerator<Uint8Array> {
    for (;;) {
      for (let left = header.size; left > 0; ) {
        if (!(await input.fill(1))) throw malformed('ends before its last record does');
        const chunk = input.take(left);
        left -= chunk.length;
        yield chunk;
      }
      await exactly(input, padding(header.size));
      if (!(header.flags & continued)) return;
      header = await readHeader(input);
    }
  }
  do {
    header = await readHeader(input);
    // Some stacks end a message with a record that has no payload.
    if (header.format === typeFormat.none && header.size === 0) continue;
    const id = /^cid:/i.test(header.id) ? decodeUrlPart(header.id.slice(4)) : header.id;
    yield { id, contentType: header.type, body: content() };
  } while (!(header.flags & last));
  if (await input.fill(1)) throw malformed('goes on after its last record');
}

/** DIME, the binary packaging of early .NET and Axis. It has no room for a part's file name or headers. */
export const dime: Packager = {
  name: 'dime',
  // A first record's byte can also be a carriage return, but no text goes on with 0x10, or with 0x20 and a null.
  recognises: ({ type }, [flags = 0, format, options]) =>
    type === 'application/dime' ||
    ((flags & 0xfc) === (version1 | first) &&
      (format === typeFormat.media || format === typeFormat.uri) &&
      options === 0),
  pack: (root, parts) => ({ contentType: 'application/dime', body: write(root, parts) }),
  async unpack(_type, body, limits) {
    const parts = read(body);
    const next = await parts.next();
    if (next.done) throw malformed('has no envelope');
    const { contentType = '', body: envelope } = next.value;
    const known = [...envelopeUris].find(([, uri]) => uri === contentType)?.[0];
    return { root: { contentType: known ?? contentType, body: await readBody(envelope, limits) }, parts };
  },
};
