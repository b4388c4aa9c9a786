import type { IncomingMessage } from 'node:http';
import { AnywireError, redactUrl, type TlsOptions } from '@anywire/core';
import { type Channel, connectError } from '@anywire/core/kit';
import { WebSocket } from 'ws';
import { maxPieceSize, socketOptions, webSocketChannel } from './channel.ts';
import type { WsOptions } from './options.ts';
import { framesProtocol } from './protocol.ts';

const adviceByStatus: Record<number, string> = {
  401: 'Check the login, or the authorization in ws.headers',
  403: 'The server does not allow this caller',
  404: 'Check the path',
  503: 'The server is full or closing',
};

function refused(url: URL, { statusCode: status = 0 }: IncomingMessage): AnywireError {
  const code = status === 401 || status === 403 ? 'unauthorized' : status >= 500 ? 'unreachable' : 'rejected';
  const advice =
    adviceByStatus[status] ?? 'Check that it is a ws: endpoint of Anywire, and that proxies pass upgrades on';
  return new AnywireError(code, `${redactUrl(url)} answered the handshake with HTTP ${status}. ${advice}`, { status });
}

/** Opens a WebSocket that speaks Anywire's frames. */
export function connect(
  url: URL,
  { headers, username, password }: WsOptions,
  tls: TlsOptions | undefined,
  signal: AbortSignal,
): Promise<Channel> {
  return new Promise((resolve, reject) => {
    const address = new URL(url);
    address.username = address.password = '';
    const auth = (username ?? password) === undefined ? undefined : `${username ?? ''}:${password ?? ''}`;
    const options = { ...tls, ...socketOptions, maxPayload: maxPieceSize, headers, auth };
    const webSocket = new WebSocket(address, framesProtocol, options);
    signal.addEventListener('abort', () => webSocket.terminate(), { once: true });
    webSocket.on('error', (cause) => {
      const foreign = cause.message.includes('subprotocol');
      const problem = `${redactUrl(url)} is a WebSocket server, but does not speak Anywire's ${framesProtocol}`;
      reject(foreign ? new AnywireError('rejected', problem, { cause }) : connectError(url, cause));
    });
    webSocket.on('unexpected-response', (_request, response) => {
      reject(refused(url, response));
      webSocket.terminate();
    });
    webSocket.on('upgrade', ({ socket }) => webSocket.on('open', () => resolve(webSocketChannel(webSocket, socket))));
  });
}
