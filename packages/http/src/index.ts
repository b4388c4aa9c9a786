import { registerTransport, type ServerOptions, type Transport } from '@anywire/core';
import { type DocumentFetch, documentFetch, type FetchOptions } from './client/create-fetch.ts';
import { httpClient } from './client/transport.ts';
import { cgiServer } from './gateway/cgi.ts';
import { fcgiServer } from './gateway/fcgi.ts';
import { capabilities } from './headers.ts';
import { nodePlatform } from './node/platform.ts';
import { standaloneServer } from './node/standalone.ts';
import { type FetchHandler, fetchHandler } from './server/fetch-handler.ts';

export { loadServices } from './node/folder.ts';
export { createHandler, type NodeHandler } from './node/handler.ts';
export type * from './options.ts';
export type { DocumentFetch, FetchHandler, FetchOptions };

/** `http:` and `https:`, as a client and as a standalone server. */
export const http: Transport = {
  schemes: ['http', 'https'],
  capabilities,
  client: (url, context) => httpClient(url, context, nodePlatform),
  server: standaloneServer,
};

/** `cgi:` serves the one request that a web server started the process for. */
export const cgi: Transport = { schemes: ['cgi'], capabilities, server: cgiServer };

/** `fcgi://host:port`, `fcgi:///path/to/socket` and `fcgi:` serve behind a web server that speaks FastCGI. */
export const fcgi: Transport = { schemes: ['fcgi'], capabilities, server: fcgiServer };

/** A `Request` to `Response` handler with the options of `createServer`. It answers on any path that it is given. */
export function createFetchHandler(options: ServerOptions): FetchHandler {
  return fetchHandler(options, nodePlatform.codings);
}

/** Loads documents, such as a WSDL, with a client's logins, proxy, certificates and rules for redirects. */
export function createFetch(options: FetchOptions = {}): DocumentFetch {
  return documentFetch(options, nodePlatform);
}

for (const transport of [http, cgi, fcgi]) registerTransport(transport);
