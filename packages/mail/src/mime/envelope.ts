import type { Message } from '@anywire/core';
import { parseMediaType } from '@anywire/core/kit';
import { type Label, travellingType } from './label.ts';
import { type Entity, partsOf } from './parse.ts';
import { decodeRelated } from './related.ts';

/** A message whose body is in memory. */
export type MailedMessage = Message & { body: Uint8Array };

const traceFields = ['traceparent', 'tracestate', 'baggage'];
const declaredTypes = ['application/soap+xml', 'application/xop+xml', 'application/dime'];

/** The name of the root element, if the bytes begin like an XML envelope in any charset. */
function envelopeRoot(bytes: Buffer): string | undefined {
  const start = bytes
    .toString('latin1', 0, 8192)
    .replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, '')
    .replace(/<\?.*?(?:\?>|$)|<!--.*?(?:-->|$)/gs, '');
  return /^\s*<((?:[^\s<>:]+:)?Envelope|methodCall|methodResponse)[\s>]/.exec(start)?.[1];
}

function isJsonRpc(bytes: Buffer): boolean {
  const opens = /^(?:\xef\xbb\xbf)?\s*(?:\[\s*)?\{/.test(bytes.toString('latin1', 0, 256));
  return opens && bytes.includes('"jsonrpc"');
}

/** Undoes what a mail program does to pasted text: wrapping it (RFC 3676), and adding a signature. */
function asPasted(bytes: Buffer, { parameters }: Entity): Buffer {
  let text = bytes.toString('latin1');
  if (parameters.get('format')?.toLowerCase() === 'flowed') {
    const joint = parameters.get('delsp')?.toLowerCase() === 'yes' ? '' : ' ';
    text = text.replace(/(?<=^|\n) /g, '').replace(/ \r?\n/g, joint);
  }
  const endTag = `</${envelopeRoot(bytes)}>`;
  const end = text.indexOf(endTag);
  const quotedInside = text.lastIndexOf('<![CDATA[', end) > text.lastIndexOf(']]>', end);
  const last = quotedInside ? text.lastIndexOf(endTag) : end;
  return Buffer.from(end < 0 ? text : text.slice(0, last + endTag.length), 'latin1');
}

/** The content of a part that is an envelope, or says that it is one. */
async function envelopeIn(part: Entity, hasAction: boolean): Promise<Buffer | undefined> {
  if (part.type === 'multipart/related') {
    const start = part.parameters.get('start');
    const root = part.children.find((child) => start && child.field('content-id') === start) ?? part.children[0];
    const isPackage = root?.type.endsWith('xml') && (await envelopeIn(root, hasAction));
    return isPackage ? part.content() : undefined;
  }
  if (/^(?:multipart|message|image|audio|video)\/|^text\/(?:html|rfc822-headers)/.test(part.type)) return undefined;
  const bytes = await part.content();
  if (declaredTypes.includes(part.type) || (hasAction && part.type.endsWith('/xml'))) return bytes;
  if (!envelopeRoot(bytes) && !isJsonRpc(bytes)) return undefined;
  return part.type === 'text/plain' || part.type === '' ? asPasted(bytes, part) : bytes;
}

/** The message that a mail carries, if any. Text that only quotes an envelope, and a forwarded mail, carry none. */
export async function findMessage(mail: Entity, label: Label | undefined): Promise<MailedMessage | undefined> {
  const parts = partsOf(mail);
  if (label) {
    // A gateway that adds a footer wraps the body in a multipart.
    const { type } = parseMediaType(travellingType(label.contentType));
    const body = (await decodeRelated(parts)) ?? (await parts.find((part) => part.type === type)?.content());
    const { id, contentType, action, headers } = label;
    if (body) return { id, contentType, action, headers, body };
  }
  const action = mail.field('soapaction')?.replace(/^"(.*)"$/, '$1');
  const headers: Record<string, string> = {};
  for (const name of traceFields) {
    const value = mail.field(name);
    if (value) headers[name] = value;
  }
  for (const part of parts) {
    const body = await envelopeIn(part, action !== undefined);
    if (!body) continue;
    const id = label?.id ?? mail.field('message-id')?.replace(/^<|>$/g, '') ?? '';
    return { id, contentType: part.contentType, action: action ?? part.parameters.get('action'), headers, body };
  }
  return undefined;
}
