import type { Body, Principal } from '@anywire/core';
import { utf8 } from '@anywire/core/kit';
import { type HeaderMap, undeliveredHeader } from '../headers.ts';
import type { Inflow } from '../inflow.ts';

/** A request as every adapter gives it to the binding. */
export interface Incoming {
  readonly method: string;
  /** The path and query. */
  readonly target: string;
  /** With names in lower case. */
  readonly headers: Readonly<Record<string, string | undefined>>;
  readonly secure: boolean;
  readonly address?: string;
  /** Whom the layer below has verified. */
  readonly principal?: Principal;
  readonly body: Inflow | Uint8Array;
  /** Whether the program is sure to run on after its response, so that a one-way call can be confirmed early. */
  readonly outlivesResponse: boolean;
  /** Aborts when the caller has gone. May be a costly getter. */
  readonly signal?: AbortSignal;
}

/** A response for an adapter to send. One whose body is bytes has its `content-length`. */
export interface Outgoing {
  readonly status: number;
  readonly headers: HeaderMap;
  readonly body: Body;
}

export function outgoing(status: number, headers: HeaderMap, body: Body = new Uint8Array()): Outgoing {
  if (body instanceof Uint8Array && status !== 204) headers['content-length'] = String(body.length);
  return { status, headers, body };
}

/** A response that is no envelope. */
export function plainText(status: number, text: string, headers: HeaderMap = {}): Outgoing {
  const type = { 'content-type': 'text/plain; charset=utf-8', 'x-content-type-options': 'nosniff' };
  return outgoing(status, { ...type, ...headers }, utf8(`${text}\n`));
}

/** The response to a request that came after `close()`. */
export function closing(): Outgoing {
  return plainText(503, 'The server is closing.', { 'retry-after': '1', [undeliveredHeader]: 'true' });
}
