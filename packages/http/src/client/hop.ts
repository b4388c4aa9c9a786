import type { Body, ClientContext } from '@anywire/core';
import type { Abortable } from '@anywire/core/kit';
import type { Codings } from '../codings.ts';
import { type HeaderMap, isStreamed } from '../headers.ts';
import type { Inflow } from '../inflow.ts';
import type { HttpClientOptions } from '../options.ts';

export interface HttpRequest {
  /** The id of the call that it serves. */
  readonly id: string;
  readonly method: 'GET' | 'POST';
  /** Without a login. */
  readonly url: URL;
  readonly headers: HeaderMap;
  readonly body: Body | undefined;
  /** Whether its origin may be given the client's credentials. */
  readonly trusted: boolean;
  /** Whether the body, before any compression, has credentials of its own. */
  readonly holdsCredentials?: () => boolean;
  /** Sends it, for a login that belongs to a connection and so needs one to itself. */
  readonly converse?: (channel: Channel, request: HttpRequest, abort: Abortable) => Promise<HttpResponse>;
}

export interface HttpResponse {
  /** What was asked for. */
  readonly url: URL;
  readonly status: number;
  readonly headers: HeaderMap;
  /** Each `Set-Cookie`, since these cannot be joined. */
  readonly cookies: readonly string[];
  /** Whether it came after a 303, which says that the request was served whatever this status is. */
  readonly served?: boolean;
  readonly body: Body;
}

/** Gets the response to a request. Redirects, logins and cookies each wrap one of these in another. */
export type Send = (request: HttpRequest, abort: Abortable) => Promise<HttpResponse>;

/** One connection. */
export interface Channel {
  readonly exchange: Send;
  /** The server's certificate as DER, on TLS. */
  certificate(): Uint8Array | undefined;
}

/** What puts requests on the network. */
export interface Wire {
  readonly send: Send;
  close(): Promise<void>;
}

export interface Login {
  readonly username: string;
  readonly password: string;
}

/** What a client is set up with. */
export interface ClientSettings extends Pick<ClientContext, 'limits' | 'tls' | 'reportState'> {
  readonly http: HttpClientOptions;
}

/** What differs between Node and the runtimes that have only `fetch`. Each method throws for what it cannot do. */
export interface Platform {
  readonly codings: Codings;
  /** Headers that a runtime's own `fetch` would set. */
  readonly headers: HeaderMap;
  wire(settings: ClientSettings): Wire;
  withChallenges(send: Send, scheme: 'digest' | 'ntlm', login: Login): Send;
  withCookies(send: Send, cookies: NonNullable<HttpClientOptions['cookies']>): Send;
}

/** Whether a request can be sent a second time, which a stream cannot. */
export function isRepeatable({ body }: HttpRequest): boolean {
  return body === undefined || body instanceof Uint8Array;
}

export function withHeader(request: HttpRequest, name: string, value: string): HttpRequest {
  return { ...request, headers: { ...request.headers, [name]: value } };
}

/** The request with nothing in it, to draw a challenge without risking or spending its body. */
export function emptied(request: HttpRequest): HttpRequest {
  const { 'content-encoding': _, ...headers } = request.headers;
  return { ...request, headers, body: request.body && new Uint8Array() };
}

/** A response's body: a stream if it is a successful one with attachments, and else all its bytes. */
export function bodyOf(status: number, headers: HeaderMap, inflow: Inflow): Promise<Body> | Body {
  return status < 300 && isStreamed(headers['content-type']) ? inflow : inflow.collect(headers['content-length']);
}

/** Lets go of a response that will not be read. */
export async function discard({ body }: HttpResponse): Promise<void> {
  if (!(body instanceof Uint8Array)) await body[Symbol.asyncIterator]().return?.();
}

/** A layer whose code is loaded by the first request. */
export function lazily(load: () => Promise<Send>): Send {
  let loading: Promise<Send> | undefined;
  let loaded: Send | undefined;
  return (request, abort) => {
    if (loaded) return loaded(request, abort);
    loading ??= load().catch((error: unknown) => {
      loading = undefined;
      throw error;
    });
    return loading.then((send) => {
      loaded = send;
      return send(request, abort);
    });
  };
}
