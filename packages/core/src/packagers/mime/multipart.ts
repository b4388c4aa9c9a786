import { checkMessageSize, readBody, utf8 } from '../../bytes.ts';
import { AnywireError } from '../../errors.ts';
import { type Limits, limitError } from '../../limits.ts';
import { type MediaType, quoteParameter } from '../../media-type.ts';
import { quote } from '../../text.ts';
import type { UnpackedPart } from '../arriving.ts';
import type { Attachment } from '../attachment.ts';
import { peek } from '../byte-reader.ts';
import type { Packager, Root } from '../packager.ts';
import { once } from '../streams.ts';
import { dispositionOf, headerText, withoutBrackets, writeHeaders } from './headers.ts';
import { readMultipart } from './reader.ts';

/** The boundary that a body shows by itself, for a wire that carries no content type. An envelope shows none. */
export function sniffBoundary(head: Uint8Array): string | undefined {
  return /^(?:[^<{[]*?\n)??--(\S+)[ \t]*\r?\n(?:Content-|MIME-)/i.exec(headerText(head))?.[1];
}

/** A multipart/related body (RFC 2387). Its boundary is random, so no content can hold it. */
export function packRelated(
  root: Root,
  parts: AsyncIterable<Attachment>,
  parameters: Readonly<Record<string, string | undefined>>,
): ReturnType<Packager['pack']> {
  const boundary = `anywire-${crypto.randomUUID()}`;
  const id = `envelope-${boundary.slice(-12)}@anywire`;
  async function* body(): AsyncGenerator<Uint8Array> {
    yield utf8(`--${boundary}\r\n${writeHeaders({ id, contentType: root.contentType }, '8bit')}\r\n`);
    yield root.body;
    for await (const part of parts) {
      const content = part[Symbol.asyncIterator]();
      try {
        // A part that is being passed on learns its type with its first chunk.
        const first = await content.next();
        yield utf8(`\r\n--${boundary}\r\n${writeHeaders(part, 'binary')}\r\n`);
        if (!first.done) yield first.value;
        yield* content;
      } finally {
        await content.return(undefined);
      }
    }
    yield utf8(`\r\n--${boundary}--\r\n`);
  }
  let contentType = 'multipart/related';
  for (const [name, value] of Object.entries({ ...parameters, start: `<${id}>`, boundary })) {
    if (value !== undefined) contentType += `; ${name}=${quoteParameter(value)}`;
  }
  return { contentType, body: body() };
}

/** A form's envelope is its field `payload`, as with SOAP::Lite. Elsewhere it is the part that `start` names, or the first. */
function isRoot(part: UnpackedPart, type: MediaType): boolean {
  if (type.type === 'multipart/form-data') return dispositionOf(part.headers).get('name') === 'payload';
  const start = type.parameters.get('start');
  return !start || withoutBrackets(start) === part.id;
}

function noRoot(type: MediaType): AnywireError {
  const start = type.parameters.get('start');
  const wanted = start ? `part ${quote(start)}, which its content type names as the envelope` : 'envelope';
  const missing = type.type === 'multipart/form-data' ? 'field "payload" with the envelope' : wanted;
  return new AnywireError('malformed', `The multipart message has no ${missing}`);
}

/** Parts that come before the envelope wait in memory. */
export async function unpackMultipart(
  type: MediaType,
  body: AsyncIterable<Uint8Array>,
  limits: Limits,
): ReturnType<Packager['unpack']> {
  const [head, stream] = await peek(body);
  const boundary = type.parameters.get('boundary') || sniffBoundary(head);
  if (!boundary) throw new AnywireError('malformed', 'The multipart message has no boundary in its content type');
  const source = readMultipart(stream, boundary, limits);
  const early: UnpackedPart[] = [];
  async function* parts(): AsyncGenerator<UnpackedPart> {
    yield* early.splice(0);
    yield* source;
  }
  for (let size = 0, next = await source.next(); !next.done; next = await source.next()) {
    const part = next.value;
    const bytes = await readBody(part.body, limits);
    size += bytes.length;
    checkMessageSize(size, limits);
    if (isRoot(part, type)) return { root: { contentType: part.contentType ?? '', body: bytes }, parts: parts() };
    if (early.push({ ...part, body: once(bytes) }) > limits.parts) {
      throw limitError('The number of parts', 'parts', limits);
    }
  }
  throw noRoot(type);
}
