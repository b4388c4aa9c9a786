import { AnywireError, redactUrl, registerTransport, type Transport } from '@anywire/core';
import { type Channel, type ChannelListener, endpointError, multiplexedClient } from '@anywire/core/kit';
import { settingsOf } from './options.ts';
import { closeCause, common, framesProtocol, highWaterMark, textMessage } from './protocol.ts';

export type { WsOptions } from './options.ts';

/** The part of the standard WebSocket that is used here. */
declare class WebSocket {
  constructor(url: string, protocol: string);
  binaryType: string;
  readonly bufferedAmount: number;
  onopen: (() => void) | null;
  onmessage: ((event: { data: unknown }) => void) | null;
  onerror: (() => void) | null;
  onclose: ((event: { code: number; reason: string }) => void) | null;
  send(bytes: Uint8Array): void;
  close(code?: number): void;
}

/** A browser does not say when it has sent what it holds, so it is asked this often. */
const drainPollInterval = 10;

function channelOf(socket: WebSocket): Channel {
  let listener: ChannelListener | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function hasRoom(): boolean {
    if (socket.bufferedAmount < highWaterMark) return true;
    timer = setTimeout(() => hasRoom() && listener?.drain(), drainPollInterval);
    return false;
  }

  /** There is no way to drop a connection: `close` waits for a peer that may be gone, so it is left to finish alone. */
  function leave(cause?: Error): void {
    const last = listener;
    listener = undefined;
    clearTimeout(timer);
    socket.close(1000);
    last?.closed(cause);
  }

  return {
    attach(attached) {
      listener = attached;
      socket.onclose = ({ code, reason }) => leave(closeCause(code, reason));
      socket.onmessage = ({ data }) =>
        data instanceof ArrayBuffer ? listener?.data(new Uint8Array(data)) : leave(textMessage());
    },
    write(bytes) {
      if (!listener) return true;
      socket.send(bytes);
      return hasRoom();
    },
    end: () => socket.close(1000),
    destroy: () => leave(),
  };
}

function connect(address: URL, signal: AbortSignal): Promise<Channel> {
  return new Promise((resolve, reject) => {
    const socket = new WebSocket(address.href, framesProtocol);
    socket.binaryType = 'arraybuffer';
    signal.addEventListener('abort', () => socket.close(), { once: true });
    socket.onopen = () => resolve(channelOf(socket));
    socket.onerror = socket.onclose = () => {
      const advice =
        "A browser hides the reason: see its console, and check that the server's ws.origins has this page";
      reject(new AnywireError('unreachable', `Cannot connect to ${redactUrl(address)}. ${advice}`));
    };
  });
}

/** `ws:` and `wss:` on the browser's own WebSocket. It has no server side. */
export const ws: Transport = {
  ...common,
  client(url, context) {
    const { pingInterval, headers, username = '', password = '' } = settingsOf(url, context.ws);
    if (headers || context.tls) {
      throw endpointError(
        url,
        'a browser sets the headers and certificates itself. Use a cookie, a login or the query',
      );
    }
    const address = new URL(url);
    address.username = encodeURIComponent(username);
    address.password = encodeURIComponent(password);
    return multiplexedClient(url, context, { pingInterval, connect: (signal) => connect(address, signal) });
  },
};

registerTransport(ws);
