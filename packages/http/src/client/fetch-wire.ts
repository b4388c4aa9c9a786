import { AnywireError, type Body, type Limits, redactUrl } from '@anywire/core';
import { type Abortable, errorCodeOf, messageOf, readBody } from '@anywire/core/kit';
import type { HeaderMap } from '../headers.ts';
import { fromWebStream, toWebStream } from '../web-streams.ts';
import { bodyOf, type ClientSettings, type HttpRequest, type HttpResponse, type Wire } from './hop.ts';

/** A browser hides redirects from scripts, keeps the cookies itself, and streams requests only over HTTP/2. */
export const inBrowser: boolean = 'isSecureContext' in globalThis && 'location' in globalThis;

const beforeConnecting = /^(?:ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(?:HOST|NET)UNREACH|UND_ERR_CONNECT_TIMEOUT)$/;

function fetchError(url: URL, cause: unknown): AnywireError {
  if (cause instanceof AnywireError) return cause;
  const inner = cause instanceof Error && cause.cause instanceof Error ? cause.cause : cause;
  if (inner instanceof AnywireError) return inner;
  const unsent = beforeConnecting.test(errorCodeOf(inner));
  const advice = inBrowser ? '. If the server is on another origin, it must allow this one by CORS' : '';
  const message = `The request to ${redactUrl(url)} failed: ${messageOf(inner)}${advice}`;
  return new AnywireError(unsent ? 'unreachable' : 'connection-lost', message, { cause });
}

async function bodyInit(body: Body | undefined, limits: Limits): Promise<Pick<RequestInit, 'body' | 'duplex'>> {
  if (body === undefined || body instanceof Uint8Array) return { body };
  if (inBrowser) return { body: await readBody(body, { ...limits, messageSize: Infinity }) };
  return { body: toWebStream(body), duplex: 'half' };
}

/** A wire on the user's `fetch`, or else the runtime's. */
export function fetchWire({ http, limits, tls }: ClientSettings): Wire {
  const needsSockets = Object.entries({ tls, 'http.proxy': http.proxy, NTLM: http.auth === 'ntlm' });
  for (const [name, used] of needsSockets) {
    if (used) throw new AnywireError('unsupported', `${name} cannot be used when requests go through fetch`);
  }

  async function send(request: HttpRequest, abort: Abortable): Promise<HttpResponse> {
    const { url, method } = request;
    const { fetch = globalThis.fetch } = http;
    const controller = new AbortController();
    const release = abort.onAbort((reason) => controller.abort(reason));
    try {
      const response = await fetch(url.href, {
        method,
        headers: request.headers,
        signal: controller.signal,
        redirect: !inBrowser ? 'manual' : http.maxRedirects === 0 ? 'error' : 'follow',
        ...(inBrowser && http.cookies && { credentials: 'include' }),
        ...(await bodyInit(request.body, limits)),
      });
      const { status } = response;
      // `fetch` has undone the compression, but leaves its header.
      const { 'content-encoding': _, ...headers }: HeaderMap = Object.fromEntries(response.headers);
      const body = response.body ? await bodyOf(status, headers, fromWebStream(response.body, limits)) : undefined;
      return { url, status, headers, cookies: response.headers.getSetCookie(), body: body ?? new Uint8Array() };
    } catch (error) {
      throw fetchError(url, controller.signal.reason ?? error);
    } finally {
      release();
    }
  }

  return { send, async close() {} };
}
