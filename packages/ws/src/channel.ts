import type { Duplex } from 'node:stream';
import type { Channel } from '@anywire/core/kit';
import type { RawData, WebSocket } from 'ws';
import { closeCause, highWaterMark, textMessage } from './protocol.ts';

/** For both ends. The library would wait 30 s for a peer's close, and compress on a client if a server agreed. */
export const socketOptions = { closeTimeout: 1000, perMessageDeflate: false } as const;

/** The most bytes in one WebSocket message of frames. `limits.messageSize` applies to each frame in the stream. */
export const maxPieceSize: number = 2 ** 20;

export function bytesOf(data: RawData): Buffer {
  return Buffer.isBuffer(data) ? data : Array.isArray(data) ? Buffer.concat(data) : Buffer.from(data);
}

/** A WebSocket, for the frames of a multiplexed session. Only the socket under it tells when there is room. */
export function webSocketChannel(webSocket: WebSocket, socket: Duplex): Channel {
  let cause: Error | undefined;
  return {
    attach(listener) {
      const fail = (error: Error): void => {
        cause ??= error;
        webSocket.terminate();
      };
      // The library swallows the socket's errors.
      socket.on('error', fail).on('drain', () => listener.drain());
      webSocket.on('error', fail);
      webSocket.on('message', (data, isBinary) => (isBinary ? listener.data(bytesOf(data)) : fail(textMessage())));
      // After a half-close it waits, with no time limit, for the peer to read what is left.
      socket.on('end', () => socket.writableLength > 0 && webSocket.terminate());
      webSocket.on('close', (code, reason) => listener.closed(cause ?? closeCause(code, reason.toString())));
    },
    write(bytes) {
      webSocket.send(bytes);
      return socket.writableLength < highWaterMark;
    },
    pause: () => webSocket.pause(),
    resume: () => webSocket.resume(),
    end: () => endOnceWritten(webSocket, socket, 1000),
    destroy: () => webSocket.terminate(),
  };
}

/** The time that `close` allows covers what is still to be written, so it starts only when nothing is. */
export function endOnceWritten(webSocket: WebSocket, socket: Duplex, code: number): void {
  const close = (): void => {
    webSocket.resume();
    webSocket.close(code);
  };
  if (socket.writable && socket.writableLength > 0) socket.write('', close);
  else close();
}
