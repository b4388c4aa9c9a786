import { registerTransport, type Transport } from '@anywire/core';
import { httpClient } from './client/transport.ts';
import { nodePlatform } from './node/platform.ts';
import { standaloneServer } from './node/standalone.ts';

export type * from './options.ts';

/** `http:` and `https:`, as a client and as a standalone server. */
export const http: Transport = {
  schemes: ['http', 'https'],
  capabilities: { replies: true, oneWay: true, durable: false, streams: true },
  client: (url, context) => httpClient(url, context, nodePlatform),
  server: standaloneServer,
};

registerTransport(http);
