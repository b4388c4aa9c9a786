import type { Server } from 'node:http';
import { type AdmissionOptions, endpointError, hostAndPort, readSettings } from '@anywire/core/kit';

/** The options of `ws:` and `wss:`. The URL's query belongs to the service, so none of them is a URL key. */
export interface WsOptions extends AdmissionOptions {
  /** Milliseconds between pings; 30,000 by default. 0 never pings. */
  pingInterval?: number;
  /** On a client outside a browser: headers for the handshake, such as `authorization`. */
  headers?: Record<string, string>;
  /** On a server: take the upgrades for the URL's path from this HTTP or HTTPS server, and open no port. */
  server?: Server;
  /** On a server: the web pages that may connect besides those of its own host, such as `https://shop.example`; `*` is any. */
  origins?: '*' | readonly string[];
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
  const names = ['pingInterval', 'headers', 'server', 'origins', 'authenticate'] as const;
  const settings = readSettings<WsOptions>(new URL(url.href.replace(/\?.*/, '')), {}, options, names);
  if (!((settings.pingInterval ?? 0) >= 0)) throw endpointError(url, 'ws.pingInterval must be 0 or more');
  return settings.pingInterval === 0 ? { ...settings, pingInterval: Infinity } : settings;
}
