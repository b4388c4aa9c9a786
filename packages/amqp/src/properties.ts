import type { Message } from '@anywire/core';
import { setKey, wholeBody } from '@anywire/core/kit';
import type { Message as AmqpMessage, Options } from 'amqplib';

/** The headers of our own. A peer needs none of them. */
export const header = {
  /** `request/1` or `reply/1`: what the message is, and the version of this layout. */
  kind: 'anywire',
  /** When the caller stops waiting, in milliseconds since the epoch. */
  deadline: 'anywire-deadline',
  /** On a copy of a request: how often the original was left unfinished. */
  deliveries: 'anywire-deliveries',
  cause: 'anywire-cause',
  queue: 'anywire-queue',
  setAsideAt: 'anywire-set-aside-at',
  /** These two stand in for the properties, which hold at most 255 bytes. */
  id: 'anywire-id',
  contentType: 'anywire-content-type',
} as const;

export const requestKind = 'request/1';
export const replyKind = 'reply/1';
export const directReplyTo = 'amq.rabbitmq.reply-to';

/** RabbitMQ refuses an expiration above 2^32 - 1 milliseconds. */
const longestExpiration = 2 ** 32 - 1;
const notMetadata = /^(?:anywire(?:-|$)|x-(?:death|first-death|last-death|delivery-count|acquired-count))/;

/** Whether text fits an AMQP short string. */
export const isShort = (text: string): boolean => text.length < 64 || Buffer.byteLength(text) < 256;

export const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

export function numberHeader({ properties }: AmqpMessage, name: string): number | undefined {
  const value: unknown = properties.headers?.[name];
  return typeof value === 'number' ? value : undefined;
}

export function contentOf(message: Message): Buffer {
  const bytes = wholeBody(message.body);
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The properties that carry a message. With a deadline, the broker drops it once nobody waits any more. */
export function propertiesOf(message: Message, kind: string, deadline = Number.POSITIVE_INFINITY): Options.Publish {
  const { id, contentType, action } = message;
  const headers: Record<string, unknown> = {};
  // In capitals, CC and BCC would be routing instructions.
  for (const [name, value] of Object.entries(message.headers)) setKey(headers, name.toLowerCase(), value);
  headers[header.kind] = kind;
  if (action !== undefined) headers.SOAPAction = action;
  if (!isShort(id)) headers[header.id] = id;
  if (!isShort(contentType)) headers[header.contentType] = contentType;
  const left = Math.ceil(deadline - Date.now());
  if (left <= longestExpiration) headers[header.deadline] = Math.ceil(deadline);
  return {
    messageId: id && isShort(id) ? id : undefined,
    contentType: contentType && isShort(contentType) ? contentType : undefined,
    expiration: left <= longestExpiration ? String(Math.max(left, 0)) : undefined,
    headers,
    correlationId: undefined,
    replyTo: undefined,
    persistent: true,
    mandatory: false,
  };
}

const usualHeaders: Record<string, unknown> = {
  [header.kind]: undefined,
  SOAPAction: undefined,
  [header.deadline]: undefined,
};

/**
 * The same properties, for publishing at once. amqplib makes a prototype of the headers, which costs V8 new hidden classes
 * for each new object. So one object serves all messages that have no other headers than the usual ones.
 */
export function withReusedHeaders(properties: Options.Publish): Options.Publish {
  const { headers = {} } = properties;
  for (const name in headers) if (!Object.hasOwn(usualHeaders, name)) return properties;
  for (const name in usualHeaders) usualHeaders[name] = headers[name];
  return { ...properties, headers: usualHeaders };
}

export function messageFrom({ content, properties }: AmqpMessage): Message {
  const given: Record<string, unknown> = properties.headers ?? {};
  const headers: Record<string, string> = {};
  let action: string | undefined;
  for (const written in given) {
    const value = given[written];
    if (typeof value !== 'string') continue;
    const name = written.toLowerCase();
    if (name === 'soapaction') action = value.startsWith('"') ? value.replace(/^"(.*)"$/s, '$1') : value;
    else if (!notMetadata.test(name)) setKey(headers, name, value);
  }
  const id = textOf(properties.messageId) ?? textOf(given[header.id]) ?? '';
  const contentType = textOf(properties.contentType) ?? textOf(given[header.contentType]) ?? '';
  return { id, contentType, action, headers, body: content };
}

/** The properties for publishing a received message again, with `changes` to its headers. `undefined` removes one. */
export function copyOf({ properties }: AmqpMessage, changes: Record<string, unknown>): Options.Publish {
  const headers = { ...properties.headers, 'x-delivery-count': undefined, CC: undefined, BCC: undefined, ...changes };
  // The broker takes a user id only from that user.
  return { ...properties, headers, userId: undefined, persistent: true, mandatory: true };
}
