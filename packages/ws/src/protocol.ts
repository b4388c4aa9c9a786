import { AnywireError } from '@anywire/core';
import { quote } from '@anywire/core/kit';

/** Binary messages that together are one stream of Anywire's frames. */
export const framesProtocol = 'anywire.v1';
/** Bytes that may wait in a socket before its writer is asked to hold back. */
export const highWaterMark: number = 128 * 1024;

export const common = {
  schemes: ['ws', 'wss'],
  capabilities: { replies: true, oneWay: true, durable: false, streams: false },
} as const;

export function closeCause(code: number, reason: string): Error {
  if (code === 1006) return new Error('it ended without a WebSocket close');
  return new Error(`the peer closed it with code ${code}${reason && `, saying ${quote(reason)}`}`);
}

export function textMessage(): AnywireError {
  return new AnywireError('malformed', `The peer sent a text message, and ${framesProtocol} has only binary ones`);
}
