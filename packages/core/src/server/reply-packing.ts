import type { Envelope } from '../call/envelope.ts';
import { AnywireError } from '../errors.ts';
import { Fault } from '../fault.ts';
import { formatNamed } from '../formats/formats.ts';
import { defaultMtom } from '../packagers/choice.ts';
import { dime } from '../packagers/dime.ts';
import { type Packing, pack, prepare } from '../packagers/packing.ts';
import { withEnd } from '../packagers/streams.ts';
import { swa } from '../packagers/swa.ts';
import type { Message } from '../transport/contract.ts';
import type { ServedExchange } from './served-exchange.ts';

/** In kind. To a plain request, and where the kind is SwA or DIME, a reply with nothing to pack stays plain. */
function packingFor({ parts, fault }: Envelope, exchange: ServedExchange, own: Packing): Packing {
  if (own.packaging === 'none') return own;
  const asked = exchange.unpacked?.packager ?? (exchange.needsMtom ? defaultMtom : undefined);
  const packaging = asked ?? own.packaging;
  const always = asked !== undefined && asked !== swa && asked !== dime && !fault;
  const worthIt = parts !== undefined && (!parts.empty || (packaging?.xop && parts.binaries.written.size > 0));
  const chosen = always || worthIt ? packaging : undefined;
  return chosen === own.packaging ? own : { ...own, packaging: chosen };
}

/** For a reply whose parts are `pending`. That the wire cannot carry them is something to tell the caller. */
export async function prepareReply(reply: Envelope, exchange: ServedExchange, own: Packing): Promise<Envelope> {
  try {
    return reply.parts ? await prepare(reply, reply.parts, packingFor(reply, exchange, own)) : reply;
  } catch (error) {
    const tell = error instanceof AnywireError && (error.code === 'unsupported' || error.code === 'limit');
    throw tell ? new Fault('Receiver', `Cannot send the reply: ${error.message}`) : error;
  }
}

/** It is a promise only where the reply is packaged. */
export function packReply(
  reply: Envelope,
  id: string,
  exchange: ServedExchange,
  own: Packing,
): Message | Promise<Message> {
  const { format, action, fault } = reply;
  const message = ({ contentType, body }: Pick<Message, 'contentType' | 'body'>): Message => {
    return { id, contentType, action, headers: exchange.replyMetadata, body, format, fault };
  };
  const packed = pack(reply, formatNamed(format).contentType(action), packingFor(reply, exchange, own));
  return packed instanceof Promise ? packed.then(message) : message(packed);
}

/**
 * Ends the streams of a call that has them. What the handler left of the request is read and dropped, since many clients
 * listen only once they have sent everything. A streamed reply may be made of the request's parts, so it goes first.
 */
export async function finishStreams(
  reply: Message | undefined,
  exchange: ServedExchange,
): Promise<Message | undefined> {
  const { limits, unpacked, draft } = exchange;
  const finish = async (wanted: boolean): Promise<void> => {
    await unpacked?.inflow?.drain(wanted ? limits.partSize : limits.messageSize);
    draft?.parts.discard();
  };
  if (reply && !(reply.body instanceof Uint8Array)) return { ...reply, body: withEnd(reply.body, finish) };
  await finish(!reply?.fault && !exchange.interruption);
  return reply;
}
