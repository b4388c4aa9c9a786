import { createServer, type Server, type Socket } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import type { Dispatch, ServerContext, ServerTransport } from '@anywire/core';
import {
  callerOf,
  listenOn,
  OpenConnections,
  pushServer,
  type ServedConnection,
  serveMultiplexed,
  serverTls,
  startsWithFrame,
  startTimer,
} from '@anywire/core/kit';
import { serveHalfClose } from './half-close-server.ts';
import { destroySoon, socketChannel, whenClosed } from './sockets.ts';

/** One port for both kinds of client, told apart by their first byte. */
export function tcpServer(
  url: URL,
  dispatch: Dispatch,
  context: ServerContext,
  pingInterval: number | undefined,
): ServerTransport {
  const tls = url.protocol === 'tls:' ? serverTls(url, context) : undefined;
  const connections = new OpenConnections(context);
  let server: Server | undefined;

  function serve(socket: Socket, first: Buffer): ServedConnection {
    const caller = callerOf(socket);
    return startsWithFrame(first)
      ? serveMultiplexed(socketChannel(socket), dispatch, context, { ...caller, pingInterval })
      : serveHalfClose(socket, dispatch, context, caller);
  }

  function accept(socket: Socket): void {
    // Only from now on: a peer that half-closes within the TLS handshake has gone.
    socket.allowHalfOpen = true;
    const drop = (): void => void socket.destroy();
    const timer = startTimer(drop, context.limits.receiveTimeout);
    let served: ServedConnection | undefined;
    let spare: (() => void) | undefined;
    socket.on('error', drop).once('end', drop);
    socket.once('close', () => clearTimeout(timer));
    socket.once('data', (first: Buffer) => {
      clearTimeout(timer);
      socket.off('end', drop).pause().unshift(first);
      served = serve(socket, first);
      socket.resume();
      if (spare) {
        spare();
        void served.stop();
      }
    });
    connections.serve(socket, {
      stop() {
        if (served) return served.stop();
        // Its first bytes may be on their way, from a client that already counts a one-way message as accepted.
        spare = destroySoon(socket);
        return whenClosed(socket);
      },
    });
  }

  return pushServer(context, {
    async start() {
      const options = { noDelay: true };
      server = tls ? createTlsServer({ ...options, ...tls }, accept) : createServer(options, accept);
      connections.watch(server);
      return listenOn(server, url, context);
    },
    stop() {
      server?.close();
      connections.stop();
    },
    release: () => connections.destroy(),
  });
}
