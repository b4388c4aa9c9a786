import { AnywireError, type Capabilities } from '@anywire/core';
import { quote } from '@anywire/core/kit';

export const capabilities: Capabilities = { replies: true, oneWay: true, durable: false, streams: true };

/** Header values by their names in lower case. */
export type HeaderMap = Record<string, string>;

export const idHeader = 'anywire-id';
/** Milliseconds left, not a time of day, so that the two clocks need not agree. */
export const timeoutHeader = 'anywire-timeout';
/** On a 503: no handler saw the request. */
export const undeliveredHeader = 'anywire-undelivered';
/** The `Prefer` value (RFC 7240) of a one-way request. */
export const oneWayPreference = 'respond-async';

/** They describe one hop, or a field that a message has for itself. */
const ofTheHop = [
  ...['host', 'connection', 'keep-alive', 'proxy-connection', 'te', 'trailer', 'transfer-encoding', 'upgrade'],
  ...['expect', 'date', 'accept', 'accept-encoding', 'content-length', 'content-encoding', 'content-type'],
  ...['soapaction', 'prefer', idHeader, timeoutHeader, '__proto__'],
];
const credentials = ['authorization', 'proxy-authorization', 'cookie', 'set-cookie'];
const neverSent: ReadonlySet<string> = new Set(ofTheHop);
const neverReceived: ReadonlySet<string> = new Set([...ofTheHop, ...credentials]);

const token = /^[\w!#$%&'*+.^`|~-]+$/;
const fieldValue = /^[\t -~\x80-\xff]*$/;

/** Whether a header carries a login or a session. */
export function isCredential(name: string): boolean {
  return credentials.includes(name);
}

/** Gives the value back, unless it would break out of its header. The error does not show it, as it may be a secret. */
export function checkHeader(name: string, value: string): string {
  if (!token.test(name)) throw new AnywireError('invalid-argument', `${quote(name)} cannot be an HTTP header's name`);
  if (typeof value === 'string' && fieldValue.test(value)) return value;
  throw new AnywireError(
    'invalid-argument',
    `The HTTP header ${name} can hold only one line of Latin-1 text; encode its value, as with encodeURIComponent`,
  );
}

/** Adds a message's metadata to the headers that will be sent. */
export function writeMetadata(metadata: HeaderMap, headers: HeaderMap): void {
  for (const written in metadata) {
    const name = written.toLowerCase();
    const value = metadata[written];
    if (value !== undefined && !neverSent.has(name)) headers[name] = checkHeader(name, value);
  }
}

/** The headers that become a message's metadata. Credentials do not, since a bridge would store or forward them. */
export function readMetadata(headers: Readonly<Record<string, string | undefined>>): HeaderMap {
  const metadata: HeaderMap = {};
  for (const name in headers) {
    const value = headers[name];
    if (value !== undefined && !neverReceived.has(name)) metadata[name] = value;
  }
  return metadata;
}

/** Adds a received header, joining it to an earlier one of the same name. */
export function appendHeader(headers: HeaderMap, name: string, value: string): void {
  headers[name] = Object.hasOwn(headers, name) ? `${headers[name]}, ${value}` : value;
}

/** Whether a body of this type has attachments, and so is passed on as it arrives. */
export function isStreamed(contentType: string | undefined): boolean {
  return contentType !== undefined && /^\s*(?:multipart\/|application\/dime)/i.test(contentType);
}

/** Whether the content type is that of SOAP 1.2, bare or as the root of a package. */
export function isSoap12(contentType: string): boolean {
  return /application\/soap\+xml/i.test(contentType);
}
