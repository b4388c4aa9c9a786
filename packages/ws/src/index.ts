import { registerTransport, type Transport } from '@anywire/core';
import { multiplexedClient } from '@anywire/core/kit';
import { connect } from './connect.ts';
import { settingsOf } from './options.ts';
import { common } from './protocol.ts';
import { wsServer } from './server.ts';

export type { WsOptions } from './options.ts';

/** `ws:` and `wss:`: many concurrent calls on one WebSocket. The server also takes the plain `soap` subprotocol. */
export const ws: Transport = {
  ...common,
  client(url, context) {
    const settings = settingsOf(url, context.ws);
    return multiplexedClient(url, context, {
      pingInterval: settings.pingInterval,
      connect: (signal) => connect(url, settings, context.tls, signal),
    });
  },
  server: (url, dispatch, context) => wsServer(url, dispatch, context, settingsOf(url, context.ws)),
};

registerTransport(ws);
