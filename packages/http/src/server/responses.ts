import type { Message } from '@anywire/core';
import { type Codings, compress } from '../codings.ts';
import { checkHeader, type HeaderMap, writeMetadata } from '../headers.ts';
import type { ContentCoding } from '../options.ts';
import { type Outgoing, outgoing } from './http-message.ts';

/** SOAP 1.1 §6.2 and SOAP 1.2 Part 2 §7.5.2. XML-RPC and JSON-RPC clients read a fault only under 200. */
function statusOf({ fault, format }: Message): number {
  if (!fault || format === 'xmlrpc' || format === 'jsonrpc') return 200;
  if (fault.refused === 'too-large') return 413;
  return format === 'soap12' && fault.code === 'Sender' ? 400 : 500;
}

/** The response that carries a reply, or that accepts a request which has none. */
export function responseOf(reply: Message | undefined, status?: number): Outgoing {
  if (!reply) return outgoing(202, {});
  const headers: HeaderMap = {};
  writeMetadata(reply.headers, headers);
  if (reply.contentType) headers['content-type'] = checkHeader('content-type', reply.contentType);
  return outgoing(status ?? statusOf(reply), headers, reply.body);
}

/** The coding that an `Accept-Encoding` likes best, and among equals the one that is listed first in `names`. */
function preferredCoding(accepted: string, names: readonly ContentCoding[]): ContentCoding | undefined {
  const weights = new Map<string, number>();
  for (const entry of accepted.toLowerCase().split(',')) {
    const [name = '', weight = '1'] = entry.split(/; ?q=/);
    weights.set(name.trim(), Number(weight));
  }
  const weightOf = (name: string): number => weights.get(name) ?? weights.get('*') ?? 0;
  return names.filter((name) => weightOf(name) > 0).sort((a, b) => weightOf(b) - weightOf(a))[0];
}

/** Compresses a response of more than `threshold` bytes, if the caller can undo it. Attachments go as they are. */
export async function compressed(
  response: Outgoing,
  accepted: string,
  threshold: number,
  codings: Codings,
): Promise<Outgoing> {
  const { status, headers, body } = response;
  if (!(body instanceof Uint8Array) || body.length <= threshold) return response;
  headers.vary = headers.vary ? `${headers.vary}, accept-encoding` : 'accept-encoding';
  const coding = preferredCoding(accepted, codings.names);
  if (!coding) return response;
  return outgoing(status, { ...headers, 'content-encoding': coding }, await compress(body, coding, codings));
}
