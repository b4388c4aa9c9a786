// What CGI (RFC 3875) and FastCGI share: a request as variables, and a response with a Status line.
import { AnywireError, type Limits } from '@anywire/core';
import type { HeaderMap } from '../headers.ts';
import { Inflow, type Source } from '../inflow.ts';
import type { Incoming, Outgoing } from '../server/http-message.ts';

export type Variables = Readonly<Record<string, string | undefined>>;

/** A request's body, held to its `CONTENT_LENGTH`: it ends there, and one that ends sooner was cut off. */
export class MeasuredBody {
  readonly inflow: Inflow;
  #remaining: number;

  constructor(variables: Variables, source: Source, limits: Limits) {
    const { CONTENT_LENGTH: length = '' } = variables;
    this.inflow = new Inflow(source, limits);
    this.#remaining = /^\d+$/.test(length) ? Number(length) : Infinity;
    if (this.#remaining === 0) this.inflow.end();
  }

  /** Returns false when the source should wait. */
  push(chunk: Uint8Array): boolean {
    const wanted = this.inflow.push(chunk.subarray(0, this.#remaining));
    this.#remaining = Math.max(0, this.#remaining - chunk.length);
    if (this.#remaining === 0) this.inflow.end();
    return wanted || this.#remaining === 0;
  }

  end(): void {
    if (this.#remaining === Infinity) this.inflow.end();
    else
      this.inflow.fail(new AnywireError('malformed', `The request ended ${this.#remaining} bytes before its length`));
  }
}

export function requestFrom(variables: Variables): Omit<Incoming, 'body' | 'outlivesResponse'> {
  const headers: HeaderMap = {};
  for (const [name, value] of Object.entries(variables)) {
    const header = /^HTTP_(.+)|^(CONTENT_(?:TYPE|LENGTH))$/.exec(name);
    if (header && value) headers[(header[1] ?? name).toLowerCase().replaceAll('_', '-')] = value;
  }
  const { SCRIPT_NAME = '', PATH_INFO = '', QUERY_STRING, AUTH_TYPE, REMOTE_USER, HTTPS = '', SERVER_PORT } = variables;
  const secure = /^(?:on|1)$/i.test(HTTPS);
  const host = headers.host ?? variables.SERVER_NAME ?? 'localhost';
  // Debian's nginx passes the host without its port.
  const portless = !/:\d+$/.test(host) && SERVER_PORT && SERVER_PORT !== (secure ? '443' : '80');
  headers.host = portless && !headers['x-forwarded-proto'] ? `${host}:${SERVER_PORT}` : host;
  return {
    method: variables.REQUEST_METHOD ?? '',
    target:
      variables.REQUEST_URI ?? `${encodeURI(SCRIPT_NAME + PATH_INFO) || '/'}${QUERY_STRING ? `?${QUERY_STRING}` : ''}`,
    headers,
    secure,
    address: variables.REMOTE_ADDR,
    // nginx sets REMOTE_USER to whatever name a caller claims. Only AUTH_TYPE says that it was checked.
    principal: AUTH_TYPE && REMOTE_USER ? { name: REMOTE_USER } : undefined,
  };
}

/** A response as a web server reads it from a gateway program. */
export async function* responseBytes({ status, headers, body }: Outgoing, method: string): AsyncIterable<Uint8Array> {
  const { STATUS_CODES } = await import('node:http');
  // Metadata of this name would replace the real status.
  const lines = Object.entries(headers).flatMap(([name, value]) => (name === 'status' ? [] : `${name}: ${value}\r\n`));
  const head = Buffer.from(`Status: ${status} ${STATUS_CODES[status]}\r\n${lines.join('')}\r\n`, 'latin1');
  if (method === 'HEAD') yield head;
  else if (body instanceof Uint8Array) yield Buffer.concat([head, body]);
  else {
    yield head;
    yield* body;
  }
}
