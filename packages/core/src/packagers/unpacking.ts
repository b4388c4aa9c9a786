import { type Utf8Text, xmlAsUtf8 } from '@anywire/xml';
import { checkMessageSize, readBody } from '../bytes.ts';
import type { Abortable } from '../delivery/cancellation.ts';
import { AnywireError } from '../errors.ts';
import type { Limits } from '../limits.ts';
import { type MediaType, parseMediaType, quoteParameter } from '../media-type.ts';
import type { Message } from '../transport/contract.ts';
import { headSize, peek } from './byte-reader.ts';
import { recognisePackaging } from './choice.ts';
import { dime } from './dime.ts';
import { Inflow } from './inflow.ts';
import { sniffBoundary } from './mime/multipart.ts';
import type { Packager } from './packager.ts';
import { Parts } from './parts.ts';
import { once, readAhead, smallMessage } from './streams.ts';
import { restoreBinaries } from './xop.ts';

/** A message's envelope as text, before its format is known. */
export interface Unpacked {
  readonly content: Utf8Text;
  /** The envelope's own media type. */
  readonly mediaType: string;
  readonly action: string | undefined;
  readonly parts?: Parts;
  readonly packager?: Packager;
  /** Set while parts are still arriving. Whoever unpacked must see that it ends. */
  readonly inflow?: Inflow;
}

export interface Unpacking {
  /** The user's own choice, which is asked first. */
  readonly packaging?: Packager | 'none';
  /** Whether interceptors see the envelope, which must then hold its binary values. */
  readonly intercepted?: boolean;
}

type Received = Pick<Message, 'contentType' | 'action' | 'body'>;

function plain(body: Uint8Array, { type, parameters }: MediaType, action: string | undefined): Unpacked {
  // JSON has no declaration, and otherwise names its charset as XML does.
  const content = xmlAsUtf8(body, parameters.get('charset'));
  return { content, mediaType: type, action: parameters.get('action') ?? action };
}

/** Finds the envelope in a message. It is a promise only where the body is a stream, or has parts. */
export function unpack(
  message: Received,
  limits: Limits,
  options: Unpacking = {},
  until?: Abortable,
): Unpacked | Promise<Unpacked> {
  const { body } = message;
  if (!(body instanceof Uint8Array)) return unpackStream(message, body, limits, options, until);
  checkMessageSize(body.length, limits);
  const type = parseMediaType(message.contentType);
  const packager = recognisePackaging(type, body, options.packaging);
  return packager ? open(packager, message, once(body), undefined, limits, options) : plain(body, type, message.action);
}

/** The content type of a packaged message that came over a wire which carries none. */
export function packageType({ mediaType, packager }: Unpacked, body: Uint8Array): string {
  if (!packager) return '';
  const boundary = sniffBoundary(body.subarray(0, headSize));
  if (packager === dime || boundary === undefined) return 'application/dime';
  const root = packager.xop
    ? `"application/xop+xml"; start-info=${quoteParameter(mediaType)}`
    : quoteParameter(mediaType);
  return `multipart/related; type=${root}; boundary=${quoteParameter(boundary)}`;
}

async function unpackStream(
  message: Received,
  stream: AsyncIterable<Uint8Array>,
  limits: Limits,
  options: Unpacking,
  until: Abortable | undefined,
): Promise<Unpacked> {
  const inflow = new Inflow(stream, limits.receiveTimeout);
  until?.onAbort((reason) => inflow.abort(reason));
  try {
    const body = await readAhead(inflow, Math.min(smallMessage, limits.messageSize));
    if (body instanceof Uint8Array) return await unpack({ ...message, body }, limits, options);
    const [head, whole] = await peek(body);
    const type = parseMediaType(message.contentType);
    const packager = recognisePackaging(type, head, options.packaging);
    if (packager) return await open(packager, message, whole, inflow, limits, options);
    return plain(await readBody(whole, limits), type, message.action);
  } catch (error) {
    inflow.abort(new AnywireError('closed', 'The message could not be read'));
    throw error;
  }
}

async function open(
  packager: Packager,
  message: Received,
  body: AsyncIterable<Uint8Array>,
  inflow: Inflow | undefined,
  limits: Limits,
  { intercepted = false }: Unpacking,
): Promise<Unpacked> {
  const type = parseMediaType(message.contentType);
  const { root, parts: source } = await packager.unpack(type, body, limits);
  const parts = Parts.arriving(source, limits, () =>
    inflow?.abort(new AnywireError('closed', 'The parts were discarded')),
  );
  // A message that is in memory is checked to its end before any handler sees it.
  if (!inflow) await parts.all();
  const envelope = plain(root.body, parseMediaType(root.contentType), type.parameters.get('action') ?? message.action);
  const { xop } = packager;
  const content = xop
    ? await restoreBinaries(envelope.content, parts, { streamed: xop.streamed, whole: intercepted }, limits)
    : envelope.content;
  return { ...envelope, content, parts, packager, inflow };
}
