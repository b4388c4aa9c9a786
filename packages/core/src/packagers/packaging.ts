import { decodeText, decodeXml } from '@anywire/xml';
import { checkMessageSize, readBody, utf8 } from '../bytes.ts';
import type { Limits } from '../limits.ts';
import { parseMediaType } from '../media-type.ts';
import type { Message } from '../transport/contract.ts';
import type { Parts } from './parts.ts';

/** A message's envelope as text, before its format is known. */
export interface Unpacked {
  readonly text: string;
  /** The envelope's own media type. */
  readonly mediaType: string;
  readonly action: string | undefined;
  readonly parts?: Parts;
}

/** Makes one body of an envelope's text, whose own content type is given. */
export function pack(text: string, contentType: string): Pick<Message, 'contentType' | 'body'> {
  return { contentType, body: utf8(text) };
}

/** Finds the envelope in a message. It is a promise only where the body is a stream. */
export function unpack(
  message: Pick<Message, 'contentType' | 'action' | 'body'>,
  limits: Limits,
): Unpacked | Promise<Unpacked> {
  const { body } = message;
  if (!(body instanceof Uint8Array))
    return readBody(body, limits).then((bytes) => unpack({ ...message, body: bytes }, limits));
  checkMessageSize(body.length, limits);
  const { type, parameters } = parseMediaType(message.contentType);
  const text = (type.endsWith('json') ? decodeText : decodeXml)(body, parameters.get('charset'));
  return { text, mediaType: type, action: parameters.get('action') ?? message.action };
}
