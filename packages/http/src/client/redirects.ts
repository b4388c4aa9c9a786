import { AnywireError, redactUrl } from '@anywire/core';
import { type Abortable, quote, withDelivery } from '@anywire/core/kit';
import type { HeaderMap } from '../headers.ts';
import { type HttpRequest, type HttpResponse, isRepeatable, type Send } from './hop.ts';
import { openingOf } from './replies.ts';

const statuses: ReadonlySet<number> = new Set([301, 302, 303, 307, 308]);

/** All that another origin is told. Any other header may be someone's API key. */
const harmless = /^(?:content-.*|accept.*|anywire-.*|soapaction|prefer|user-agent|traceparent|tracestate)$/;

function only(headers: HeaderMap, keep: (name: string) => boolean): HeaderMap {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => keep(name)));
}

function redirected(request: HttpRequest, status: number, location: string, allowed: boolean): HttpRequest {
  const refuse = (target: string, why: string): AnywireError =>
    new AnywireError('rejected', `${redactUrl(request.url)} redirects to ${quote(redactUrl(target))}, but ${why}`, {
      status,
      mayHaveBeenDelivered: status === 303,
    });
  if (!URL.canParse(location, request.url.href)) throw refuse(location, 'that is not a URL');
  const url = new URL(location, request.url);
  [url.username, url.password] = ['', ''];
  const advice = 'Use that address as the endpoint if you trust it';
  if (!allowed) throw refuse(url.href, 'that is one redirect too many; raise http.maxRedirects to allow more');
  if (url.protocol !== 'https:' && url.protocol !== request.url.protocol) {
    throw refuse(url.href, `that leaves ${request.url.protocol.slice(0, -1).toUpperCase()}. ${advice}`);
  }
  const sameOrigin = url.origin === request.url.origin;
  const headers = sameOrigin ? request.headers : only(request.headers, (name) => harmless.test(name));
  const next = { ...request, url, headers, trusted: request.trusted && sameOrigin };
  // Only 303 means "fetch the result there". After 301 and 302 a GET would lose the call.
  if (status === 303) {
    return { ...next, method: 'GET', body: undefined, headers: only(headers, (name) => !name.startsWith('content-')) };
  }
  if (!isRepeatable(request)) throw refuse(url.href, `a streamed request cannot be sent twice. ${advice}`);
  if (!sameOrigin && request.holdsCredentials?.()) {
    throw refuse(url.href, `that is another origin and the request has a WS-Security header. ${advice}`);
  }
  return next;
}

/** Whether an envelope has a header that another origin must not see. */
export function hasSecurityHeader(body: Uint8Array): boolean {
  return /<(?:[\w.-]+:)?Security[\s>]/.test(openingOf(body, 65_536));
}

/** Follows redirects. Once a request has left its origin it is never trusted again. */
export function withRedirects(send: Send, maxRedirects: number): Send {
  async function follow(request: HttpRequest, abort: Abortable, count: number): Promise<HttpResponse> {
    const response = await send(request, abort);
    const { location } = response.headers;
    if (location === undefined || !statuses.has(response.status)) return response;
    const next = follow(redirected(request, response.status, location, count < maxRedirects), abort, count + 1);
    if (response.status !== 303) return next;
    try {
      return { ...(await next), served: true };
    } catch (error) {
      throw error instanceof AnywireError ? withDelivery(error, true) : error;
    }
  }
  return (request, abort) => follow(request, abort, 0);
}
