import { createServer, type IncomingMessage, type RequestListener, type Server } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import type { Duplex } from 'node:stream';
import type { Dispatch, ServerContext, ServerTransport } from '@anywire/core';
import {
  type ConnectionDetails,
  limitError,
  listenOn,
  OpenConnections,
  pushServer,
  type ServedConnection,
  serveMultiplexed,
  serverTls,
  startTimer,
} from '@anywire/core/kit';
import { type WebSocket, WebSocketServer } from 'ws';
import { maxPieceSize, socketOptions, webSocketChannel } from './channel.ts';
import { chooseProtocol, identifier, originCheck, Refused } from './handshake.ts';
import { defaultPort, type WsOptions } from './options.ts';
import { PlainSoapConnection } from './plain-soap.ts';
import { framesProtocol } from './protocol.ts';
import { routeUpgrades } from './routes.ts';
import { watchSender } from './slow-sender.ts';

function upgrader(protocol: string, maxPayload: number): WebSocketServer {
  return new WebSocketServer({
    ...socketOptions,
    noServer: true,
    clientTracking: false,
    // The library cuts this to 32 bits.
    maxPayload: Math.min(maxPayload, 2 ** 31 - 1),
    handleProtocols: () => protocol,
  });
}

const upgradeRequired: RequestListener = (_request, response) => {
  response.writeHead(426, { connection: 'close', upgrade: 'websocket', 'content-type': 'text/plain' });
  response.end('This is a WebSocket endpoint: call it with a ws: or wss: URL\n');
};

/** The URL with the port that the user's own server has, if that is listening by now. */
function attachedUrl(url: URL, server: Server): string {
  const address = server.address();
  const real = new URL(url);
  if (address && typeof address === 'object' && url.port === '0') real.port = String(address.port);
  return real.href;
}

/** Serves WebSockets on a port of its own, or on the HTTP server in `settings.server`. */
export function wsServer(url: URL, dispatch: Dispatch, context: ServerContext, settings: WsOptions): ServerTransport {
  const { limits } = context;
  const tls = url.protocol === 'wss:' && !settings.server ? serverTls(url, context) : undefined;
  const checkOrigin = originCheck(settings.origins);
  const identify = identifier(settings);
  const upgraders = { frames: upgrader(framesProtocol, maxPieceSize), soap: upgrader('soap', limits.messageSize) };
  const connections = new OpenConnections(context);
  const handshakeTimers = new WeakMap<object, ReturnType<typeof startTimer>>();
  let ownServer: Server | undefined;
  let unroute: (() => void) | undefined;

  function serve(webSocket: WebSocket, request: IncomingMessage, details: ConnectionDetails): ServedConnection {
    const { socket } = request;
    watchSender(webSocket, socket, limits.receiveTimeout, () => {
      context.reportError(limitError('The time taken to send a message', 'receiveTimeout', limits));
      webSocket.terminate();
    });
    if (webSocket.protocol === framesProtocol) {
      return serveMultiplexed(webSocketChannel(webSocket, socket), dispatch, context, details);
    }
    const contentType = request.headers['soap-content-type']?.toString() ?? '';
    return new PlainSoapConnection(webSocket, socket, dispatch, context, { ...details, contentType });
  }

  /** A new connection has `receiveTimeout` for all of its handshake. */
  function timeHandshake(socket: Duplex): void {
    if (handshakeTimers.has(socket)) return;
    const timer = startTimer(() => socket.destroy(), limits.receiveTimeout);
    handshakeTimers.set(socket, timer);
    socket.once('close', () => clearTimeout(timer));
  }

  async function upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    if (connections.size >= limits.connections && !ownServer) {
      const error = limitError('The number of connections', 'connections', limits);
      context.reportError(error);
      throw new Refused(503, error.message);
    }
    // Node has taken its own listener off, and the library adds one only once the caller is known.
    socket.on('error', () => socket.destroy());
    connections.hold(socket);
    timeHandshake(socket);
    checkOrigin(request);
    const protocol = chooseProtocol(request);
    const caller = await identify(request);
    upgraders[protocol].handleUpgrade(request, socket, head, (webSocket) => {
      clearTimeout(handshakeTimers.get(socket));
      connections.serve(socket, serve(webSocket, request, { ...caller, pingInterval: settings.pingInterval }));
    });
  }

  function route(server: Server): void {
    unroute = routeUpgrades(server, url, (request, socket, head) => {
      upgrade(request, socket, head).catch((error: unknown) => {
        if (!(error instanceof Refused)) context.reportError(error);
        (error instanceof Refused ? error : new Refused(500, 'The handshake failed')).sendTo(socket);
      });
    });
  }

  return pushServer(context, {
    async start() {
      if (settings.server) {
        route(settings.server);
        return attachedUrl(url, settings.server);
      }
      ownServer = tls ? createHttpsServer(tls, upgradeRequired) : createServer(upgradeRequired);
      ownServer.on(tls ? 'secureConnection' : 'connection', timeHandshake);
      connections.watch(ownServer);
      route(ownServer);
      return listenOn(ownServer, url, context, defaultPort(url));
    },
    stop() {
      unroute?.();
      ownServer?.close();
      for (const each of Object.values(upgraders)) each.close();
      connections.stop();
    },
    release: () => connections.destroy(),
  });
}
