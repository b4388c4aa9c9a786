import { AnywireError, type Body, redactUrl } from '@anywire/core';
import { decodeUrlPart } from '@anywire/core/kit';
import { codingOf, decompress } from '../codings.ts';
import { checkHeader, type HeaderMap, isCredential } from '../headers.ts';
import { checkHttpOptions } from '../option-names.ts';
import type { HttpClientOptions, HttpOptions } from '../options.ts';
import { withCredentials } from './credentials.ts';
import { type ClientSettings, discard, type HttpResponse, type Platform, type Send, type Wire } from './hop.ts';
import { withRedirects } from './redirects.ts';

/** A URL without its login, and the options with it. */
export function takeLogin(endpoint: URL, options: HttpOptions | undefined): { url: URL; http: HttpOptions } {
  const url = new URL(endpoint);
  const given = url.username !== '' || url.password !== '';
  const username = options?.username ?? (given ? decodeUrlPart(url.username) : undefined);
  const password = options?.password ?? (given ? decodeUrlPart(url.password) : undefined);
  [url.username, url.password] = ['', ''];
  return { url, http: { ...options, username, password } };
}

function withHeaders(send: Send, given: NonNullable<HttpClientOptions['headers']>): Send {
  const extra = Object.entries(given).map(([written, value]) => {
    const name = written.toLowerCase();
    if (/^(?:content-length|transfer-encoding|keep-alive|upgrade|expect)$/.test(name)) {
      throw new AnywireError('invalid-argument', `http.headers cannot set ${name}, which belongs to the connection`);
    }
    return { name, value: value === null ? null : checkHeader(name, value) };
  });
  return (request, abort) => {
    const headers = { ...request.headers };
    for (const { name, value } of extra) {
      if (value === null) delete headers[name];
      else if (request.trusted) headers[name] = value;
    }
    return send({ ...request, headers }, abort);
  };
}

function shown(headers: HeaderMap, body: Body | undefined): { headers: HeaderMap; body?: Uint8Array } {
  const masked = Object.entries(headers).map(([name, value]) => [
    name,
    isCredential(name) ? `${/^(?:Basic|Bearer|Digest) /.exec(value)?.[0] ?? ''}***` : value,
  ]);
  return { headers: Object.fromEntries(masked), body: body instanceof Uint8Array ? body : undefined };
}

function withObserver(send: Send, observe: NonNullable<HttpClientOptions['onExchange']>): Send {
  return async (request, abort) => {
    const response = await send(request, abort);
    observe({
      id: request.id,
      request: { method: request.method, url: redactUrl(request.url), ...shown(request.headers, request.body) },
      response: { status: response.status, ...shown(response.headers, response.body) },
    });
    return response;
  };
}

/** A wire with all that the options ask for around it: headers, redirects, logins and cookies. */
export function createAgent(settings: ClientSettings, platform: Platform): Wire {
  const { http } = settings;
  checkHttpOptions(http);
  const wire = platform.wire(settings);
  let { send } = wire;
  if (http.onExchange) send = withObserver(send, http.onExchange);
  if (http.cookies) send = platform.withCookies(send, http.cookies);
  send = withRedirects(withCredentials(send, http, platform), http.maxRedirects ?? 5);
  if (http.headers) send = withHeaders(send, http.headers);
  return { send, close: wire.close };
}

/** The response with its compression undone. */
export async function decoded(
  response: HttpResponse,
  { limits }: ClientSettings,
  { codings }: Platform,
): Promise<HttpResponse> {
  const { 'content-encoding': encoding, 'content-length': _, ...headers } = response.headers;
  try {
    const coding = codingOf(encoding, codings);
    return coding ? { ...response, headers, body: await decompress(response.body, coding, codings, limits) } : response;
  } catch (cause) {
    await discard(response);
    if (!(cause instanceof AnywireError)) throw cause;
    const message = `Cannot read the HTTP ${response.status} response of ${redactUrl(response.url)}. ${cause.message}`;
    throw new AnywireError(cause.code, message, { cause, status: response.status, mayHaveBeenDelivered: true });
  }
}
