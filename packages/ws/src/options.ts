import type { IncomingMessage, Server } from 'node:http';
import { type Credentials, endpointError, hostAndPort, type Principal, readSettings } from '@anywire/core';

/** The options of `ws:` and `wss:`. The URL's query belongs to the service, so none of them is a URL key. */
export interface WsOptions extends Credentials {
  /** Milliseconds between pings; 30,000 by default. */
  pingInterval?: number;
  /** On a client outside a browser: headers for the handshake, such as `authorization`. */
  headers?: Record<string, string>;
  /** On a server: take the upgrades for the URL's path from this HTTP or HTTPS server, and open no port. */
  server?: Server;
  /** On a server: the web pages that may connect besides those of its own host, such as `https://shop.example`, or `*`. */
  origins?: readonly string[];
  /** On a server: names the caller of a handshake, or refuses it by returning nothing. */
  authenticate?(request: IncomingMessage): Principal | undefined | Promise<Principal | undefined>;
}

declare module '@anywire/core' {
  interface TransportOptions {
    ws?: WsOptions;
  }
}

export const defaultPort = (url: URL): number => (url.protocol === 'wss:' ? 443 : 80);

export function settingsOf(url: URL, options: WsOptions | undefined): WsOptions {
  hostAndPort(url, defaultPort(url));
  if (url.hash) throw endpointError(url, 'a WebSocket URL has no fragment. Write # as %23');
  if (!((options?.pingInterval ?? 1) > 0)) throw endpointError(url, 'ws.pingInterval must be above 0');
  return readSettings(new URL(url.href.replace(/\?.*/, '')), {}, options);
}
