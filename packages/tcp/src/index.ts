import { type ClientContext, registerTransport, type Transport } from '@anywire/core';
import { endpointError, hostAndPort, multiplexedClient, readSettings, urlKey } from '@anywire/core/kit';
import { halfCloseClient } from './half-close-client.ts';
import { tcpServer } from './server.ts';
import { dialer, socketChannel } from './sockets.ts';

/** The options of `tcp:` and `tls:`. Each is also a URL key. */
export interface TcpOptions {
  /** Makes a client send all its calls over one connection, to an Anywire server. A server always takes both kinds. */
  multiplex?: boolean;
  /** Milliseconds between pings on a multiplexed connection; 30,000 by default. 0 never pings. */
  pingInterval?: number;
}

declare module '@anywire/core' {
  interface TransportOptions {
    tcp?: TcpOptions;
  }
}

function settingsOf(url: URL, context: ClientContext): TcpOptions {
  hostAndPort(url);
  const settings = readSettings(url, { multiplex: urlKey.boolean, pingInterval: urlKey.integer }, context.tcp);
  if (settings.username !== undefined || settings.password !== undefined) {
    throw endpointError(url, 'this wire has no login. Use tls: with a client certificate');
  }
  if (!((settings.pingInterval ?? 0) >= 0)) throw endpointError(url, 'pingInterval must be 0 or more');
  return settings.pingInterval === 0 ? { ...settings, pingInterval: Infinity } : settings;
}

/** `tcp:` and `tls:`: SOAP::Lite's one connection a call, or with `multiplex=true` many calls on one connection. */
export const tcp: Transport = {
  schemes: ['tcp', 'tls'],
  capabilities: { replies: true, oneWay: true, durable: false, streams: false },

  client(url, context) {
    const { multiplex, pingInterval } = settingsOf(url, context);
    if (!multiplex) return halfCloseClient(url, context);
    const dial = dialer(url, context.tls);
    return multiplexedClient(url, context, {
      pingInterval,
      async connect(signal) {
        const { socket, connected } = dial();
        signal.addEventListener('abort', () => socket.destroy(), { once: true });
        await connected;
        return socketChannel(socket);
      },
    });
  },

  server: (url, dispatch, context) => tcpServer(url, dispatch, context, settingsOf(url, context).pingInterval),
};

registerTransport(tcp);
