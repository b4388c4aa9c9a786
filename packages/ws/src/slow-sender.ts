import type { Duplex } from 'node:stream';
import { startTimer } from '@anywire/core/kit';
import type { WebSocket } from 'ws';

/** What a client's ping or pong takes on the wire besides its payload. */
const controlOverhead = 6;

/**
 * Calls `late` when a client takes too long over one WebSocket message. The library does not tell when one has begun,
 * so this looks, after it has read each chunk, for bytes that led to no event.
 */
export function watchSender(webSocket: WebSocket, socket: Duplex, timeout: number, late: () => void): void {
  let unexplained = 0;
  let completed = false;
  let timer: ReturnType<typeof startTimer>;
  const stopTimer = (): void => {
    clearTimeout(timer);
    timer = undefined;
  };
  const check = (): void => {
    if (webSocket.isPaused) timer = startTimer(check, timeout);
    else late();
  };
  const control = (payload: Buffer): void => {
    unexplained -= controlOverhead + payload.length;
  };
  webSocket.on('ping', control).on('pong', control).on('close', stopTimer);
  webSocket.on('message', () => {
    completed = true;
  });
  socket.on('data', (chunk: Buffer) => {
    unexplained = completed ? 0 : Math.max(0, unexplained + chunk.length);
    completed = false;
    if (unexplained === 0) stopTimer();
    else if (webSocket.readyState === webSocket.OPEN) timer ??= startTimer(check, timeout);
  });
}
