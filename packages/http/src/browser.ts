// The entry for browsers and edge runtimes. Nothing that it reaches imports from Node.
import { AnywireError, registerTransport, type ServerOptions, type Transport } from '@anywire/core';
import { withCookieStore } from './client/cookies.ts';
import { type DocumentFetch, documentFetch, type FetchOptions } from './client/create-fetch.ts';
import { fetchWire, inBrowser } from './client/fetch-wire.ts';
import type { Platform } from './client/hop.ts';
import { httpClient } from './client/transport.ts';
import { webCodings } from './codings.ts';
import { capabilities } from './headers.ts';
import { type FetchHandler, fetchHandler } from './server/fetch-handler.ts';

export type * from './options.ts';
export type { DocumentFetch, FetchHandler, FetchOptions };

const platform: Platform = {
  codings: webCodings,
  headers: {},
  wire: fetchWire,
  withChallenges(_, scheme) {
    throw new AnywireError('unsupported', `http.auth cannot be ${scheme} outside Node`);
  },
  withCookies(send, cookies) {
    if (inBrowser && cookies === true) return send;
    if (!inBrowser && typeof cookies === 'object') return withCookieStore(send, cookies);
    const possible = inBrowser ? 'true, since the browser keeps them' : 'a store, such as a tough-cookie CookieJar';
    throw new AnywireError('unsupported', `Here http.cookies can only be ${possible}`);
  },
};

/** `http:` and `https:` as a client, on `fetch`. */
export const http: Transport = {
  schemes: ['http', 'https'],
  capabilities,
  client: (url, context) => httpClient(url, context, platform),
};

/** A `Request` to `Response` handler with the options of `createServer`. It answers on any path that it is given. */
export function createFetchHandler(options: ServerOptions): FetchHandler {
  return fetchHandler(options, webCodings);
}

/** Loads documents, such as a WSDL, with a client's logins and rules for redirects. */
export function createFetch(options: FetchOptions = {}): DocumentFetch {
  return documentFetch(options, platform);
}

registerTransport(http);
