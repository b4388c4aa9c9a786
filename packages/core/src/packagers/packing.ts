import { readBody, utf8 } from '../bytes.ts';
import { type Envelope, Utf8Envelope } from '../call/envelope.ts';
import { AnywireError } from '../errors.ts';
import { type Limits, limitError } from '../limits.ts';
import { quote } from '../text.ts';
import type { Capabilities, FormatName, Message } from '../transport/contract.ts';
import type { Attachment } from './attachment.ts';
import type { Packager } from './packager.ts';
import { Parts } from './parts.ts';
import { smallMessage, withEnd } from './streams.ts';
import { swa } from './swa.ts';
import { extractBinaries, inlineStandIns } from './xop.ts';

/** What decides how one message is packed. */
export interface Packing {
  /** With none chosen, only an envelope that has parts is packed, as SwA. */
  readonly packaging: Packager | 'none' | undefined;
  readonly wire: Capabilities;
  readonly limits: Limits;
  /** Whether interceptors see the envelope, which must then hold its binary values. */
  readonly intercepted: boolean;
}

/** Only SOAP has a place for parts; the other formats carry bytes as values. */
export function checkFormatTakesParts(format: FormatName, parts: Parts): void {
  if (parts.empty || format.startsWith('soap')) return;
  throw new AnywireError('unsupported', `${format} cannot carry parts; pass the content as a Uint8Array value`);
}

/** Brings small streams into memory, in order, so that a small message has a length and can be sent again. */
async function prefetch(all: (Iterable<Attachment> | AsyncIterable<Attachment>)[]): Promise<void> {
  let room = smallMessage;
  for (const parts of all) {
    for await (const part of parts) {
      if (part.body instanceof Uint8Array) continue;
      if (!(await part.prefetch(room))) return;
      room -= part.size ?? 0;
    }
  }
}

/** Gives an envelope its final text, ahead of interceptors and the reply store. Only for one whose parts are `pending`. */
export async function prepare(envelope: Envelope, parts: Parts, packing: Packing): Promise<Envelope> {
  const { packaging, wire, limits, intercepted } = packing;
  if (!parts.empty && (wire.xmlOnly || packaging === 'none')) {
    const cause = wire.xmlOnly ? 'This wire carries a bare XML envelope' : "packaging is 'none'";
    throw new AnywireError('unsupported', `${cause}, so parts cannot be sent. Pass the content as a Uint8Array value`);
  }
  const values = [...parts.binaries.standIns.keys()];
  const valuesStream = wire.streams && !intercepted && typeof packaging === 'object' && packaging.xop;
  if (!valuesStream) await new Parts(values).all(limits);
  if (wire.streams) await prefetch([values, parts]);
  else await parts.all(limits);
  return { ...envelope, text: inlineStandIns(envelope.text, parts) };
}

type Packed = Pick<Message, 'contentType' | 'body'>;

/** Makes one body of an envelope, whose own content type is given. It is a promise only where it is packaged. */
export function pack(envelope: Envelope, contentType: string, packing: Packing): Packed | Promise<Packed> {
  const { parts, format } = envelope;
  const { packaging, wire } = packing;
  const packager = packaging ?? (parts && !parts.empty ? swa : 'none');
  if (packager === 'none' || wire.xmlOnly || !format.startsWith('soap'))
    return { contentType, body: Utf8Envelope.contentOf(envelope).bytes };
  return packWith(packager, envelope.text, parts ?? new Parts(), contentType, packing.limits);
}

async function packWith(
  packager: Packager,
  whole: string,
  parts: Parts,
  contentType: string,
  limits: Limits,
): Promise<Packed> {
  const { xop } = packager;
  const { text, extracted } = xop
    ? extractBinaries(whole, parts, xop.threshold, limits)
    : { text: whole, extracted: [] };
  const known = [...extracted, ...parts.known];
  if (known.length > limits.parts) throw limitError('The number of parts', 'parts', limits, false);
  const large = known.find(({ size = 0 }) => size > limits.partSize);
  if (large) throw limitError(`The size of part ${quote(large.id)}`, 'partSize', limits, false);
  async function* inOrder(): AsyncGenerator<Attachment> {
    yield* extracted;
    yield* parts;
  }
  const packed = packager.pack({ contentType, body: utf8(text) }, inOrder());
  // Older servers need a Content-Length, so what is in memory anyway goes as one piece, unless the copy would be large.
  const size = known.reduce((sum, { body }) => sum + (body instanceof Uint8Array ? body.length : Infinity), 0);
  if (parts.complete && size <= limits.messageSize) {
    return { ...packed, body: await readBody(packed.body, { ...limits, messageSize: Infinity }) };
  }
  return { ...packed, body: withEnd(packed.body, (started) => started && parts.discard()) };
}
