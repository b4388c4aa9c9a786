import { AnywireError } from '@anywire/core';
import { messageOf, printable, quote } from '@anywire/core/kit';
import type { Settings } from './settings.ts';

const sessionTakenOver = 0x8e;

/** The broker ended the connection, with a reason or without. */
export class Hangup extends Error {
  /** Whether this is how a broker drops a client for another with the same id. Some give no reason for that. */
  readonly mayBeTakeover: boolean;

  constructor(code?: number, reason?: string) {
    const why = code ? ` with reason 0x${code.toString(16)}${reason ? `, ${printable(reason)}` : ''}` : '';
    super(`the broker closed the connection${why}`);
    this.mayBeTakeover = code === undefined || code === sessionTakenOver;
  }
}

function reasonCode(error: unknown): number | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'number' ? error.code : undefined;
}

/** Bad login, not authorized, banned, bad authentication method. */
const unauthorized = (code: number | undefined): boolean =>
  code === 0x86 || code === 0x87 || code === 0x8a || code === 0x8c;

/** As MQTT 3.1.1 and MQTT 5 say it. */
const wrongVersion = [0x01, 0x84];
/** Unavailable, busy, over quota, connecting too often. */
const passing = [0x88, 0x89, 0x97, 0x9f];

/** Why no connection came about. */
export function connectError(cause: unknown, { host, port }: Settings): AnywireError {
  if (cause instanceof AnywireError) return cause;
  const code = reasonCode(cause);
  const broker = `The broker at ${host}:${port}`;
  if (code !== undefined && wrongVersion.includes(code)) {
    const message = `${broker} speaks only MQTT 3.1.1 or older, which has no response topics. Use a broker with MQTT 5`;
    return new AnywireError('unsupported', message, { cause });
  }
  if (cause instanceof Hangup) {
    const advice = 'Check that it speaks MQTT 5 and not only 3.1.1, and whether this port is for TLS or WebSocket';
    return new AnywireError('unreachable', `${broker} closed the connection without an answer. ${advice}`, { cause });
  }
  const text = `Cannot use the broker at ${host}:${port}: ${printable(messageOf(cause))}`;
  if (unauthorized(code))
    return new AnywireError('unauthorized', `${text}. Check the user name and the password`, { cause });
  return new AnywireError(code === undefined || passing.includes(code) ? 'unreachable' : 'rejected', text, { cause });
}

/** MQTT 5, 3.4.2.1. */
const publishRefusals: Record<number, string> = {
  135: 'Not authorized',
  144: 'Topic Name invalid',
  151: 'Quota exceeded',
  153: 'Payload format invalid',
};

/** Why the broker turned a message down. */
export function publishError(topic: string, code: number, reason: string | undefined): AnywireError {
  const why = `${publishRefusals[code] ?? `reason 0x${code.toString(16)}`}${reason ? `, ${printable(reason)}` : ''}`;
  const message = `The broker refused a message for ${quote(topic)}: ${why}`;
  return new AnywireError(unauthorized(code) ? 'unauthorized' : 'rejected', message);
}
