import { AnywireError, type ErrorCode } from '@anywire/core';
import { messageOf, printable } from '@anywire/core/kit';

export const notFound = 404;
export const accessRefused = 403;
export const preconditionFailed = 406;
export const internalError = 541;

/** The code with which the broker closed a channel or a connection. */
export function replyCode(error: unknown): number | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'number' ? error.code : undefined;
}

/** amqplib gives a refusal during the handshake only as text. */
const meanings: [pattern: RegExp, code: ErrorCode, advice: string][] = [
  [/Handshake terminated by server: 403/, 'unauthorized', '. Check the user name and the password'],
  [/Expected ConnectionOpenOk/, 'unauthorized', '. Check that the virtual host exists and this user may use it'],
  [/403 \(ACCESS.REFUSED\)/, 'unauthorized', ''],
  [/405 \(RESOURCE.LOCKED\)|406 \(PRECONDITION.FAILED\)/, 'rejected', ''],
];

/** A failure of amqplib as one of ours. Only a refusal that waiting will not mend is more than `unreachable`. */
export function explain(error: unknown, broker: string): AnywireError {
  if (error instanceof AnywireError) return error;
  const text = printable(messageOf(error));
  const [, code = 'unreachable', advice = ''] = meanings.find(([pattern]) => pattern.test(text)) ?? [];
  return new AnywireError(code, `Cannot use the broker at ${broker}: ${text}${advice}`, { cause: error });
}

/** The broker refuses an oversized message by closing the channel, and names the message only by its size. */
export function oversized(failure: unknown, size: number): AnywireError | undefined {
  const [, refused, most] = /message size (\d+) is larger than \D*(\d+)/.exec(messageOf(failure)) ?? [];
  if (Number(refused) !== size) return undefined;
  const message = `The message has ${size} bytes, and the broker takes ${most}; raise its max_message_size`;
  return new AnywireError('limit', message, { cause: failure, mayHaveBeenDelivered: false });
}
