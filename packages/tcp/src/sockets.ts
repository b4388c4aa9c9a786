import { connect, isIP, type Socket } from 'node:net';
import { connect as connectTls, createSecureContext, type SecureContext } from 'node:tls';
import type { AnywireError, Limits, TlsOptions } from '@anywire/core';
import { type Channel, concatBytes, connectError, hostAndPort, limitError } from '@anywire/core/kit';

/** Bytes that may wait in a socket before its writer is asked to hold back. */
const highWaterMark = 128 * 1024;
const lingerTime = 1000;

/** Starts to connect. `connected` rejects if the socket closes first. */
type Dial = () => { socket: Socket; connected: Promise<void> };

export function dialer(url: URL, tls: TlsOptions | undefined): Dial {
  const { host, port } = hostAndPort(url);
  const secure = url.protocol === 'tls:';
  // Made once: reading the certificates costs more than a handshake.
  let secureContext: SecureContext | undefined;
  return () => {
    if (secure) secureContext ??= createSecureContext(tls);
    const socket = secure
      ? connectTls({ servername: isIP(host) ? undefined : host, ...tls, secureContext, host, port })
      : connect({ host, port });
    socket.setNoDelay(true);
    const connected = new Promise<void>((resolve, reject) => {
      const closed = (): void => reject(connectError(url, new Error('the connection closed')));
      socket.once(secure ? 'secureConnect' : 'connect', () => {
        socket.off('close', closed);
        resolve();
      });
      socket.on('error', (cause) => reject(connectError(url, cause))).once('close', closed);
    });
    return { socket, connected };
  };
}

export function whenClosed(socket: Socket): Promise<void> {
  return socket.closed ? Promise.resolve() : new Promise((resolve) => socket.once('close', () => resolve()));
}

/** Destroys a socket in a moment, unless it has closed by then. Returns a function that calls this off. */
export function destroySoon(socket: Socket): () => void {
  const timer = setTimeout(() => socket.destroy(), socket.destroyed ? 0 : lingerTime);
  const spare = (): void => clearTimeout(timer);
  socket.once('close', spare);
  return spare;
}

/** Ends a socket and reads on for a moment: closing with unread bytes resets it, and the peer loses what we sent. */
export function endGently(socket: Socket): void {
  socket.resume().end(() => destroySoon(socket));
}

/** Reads a bare message, which ends where the peer stops sending. Past the size limit, the rest is thrown away. */
export function readToEnd(
  socket: Socket,
  limits: Limits,
  received: (bytes: Uint8Array) => void,
  tooLarge: (error: AnywireError) => void,
): void {
  const chunks: Buffer[] = [];
  let size = 0;
  const finish = (): void => received(concatBytes(chunks.splice(0)));
  const take = (chunk: Buffer): void => {
    chunks.push(chunk);
    size += chunk.length;
    if (size <= limits.messageSize) return;
    socket.off('data', take).off('end', finish);
    chunks.length = 0;
    tooLarge(limitError('The size of the message', 'messageSize', limits));
  };
  socket.on('data', take).on('end', finish);
}

/** A connected socket, for the frames of a multiplexed session. */
export function socketChannel(socket: Socket): Channel {
  return {
    attach(listener) {
      let cause: Error | undefined;
      socket.on('error', (error) => {
        cause ??= error;
      });
      socket.on('data', (chunk: Buffer) => listener.data(chunk));
      socket.on('drain', () => listener.drain());
      // Frames never need a half-close, so one means that the peer has gone.
      socket.on('end', () => socket.destroy());
      void whenClosed(socket).then(() => listener.closed(cause));
    },
    write(bytes) {
      if (socket.writable) socket.write(bytes);
      return socket.writableLength < highWaterMark;
    },
    pause: () => void socket.pause(),
    resume: () => void socket.resume(),
    end: () => endGently(socket),
    destroy: () => void socket.destroy(),
  };
}
