import { AnywireError, type ErrorCode } from '@anywire/core';
import { printable } from '@anywire/core/kit';
import { XmlError } from '@anywire/xml';

/** A refusal on its way out of a value, gathering the path as it goes. */
class Located extends Error {
  path = '';
  readonly reason: Error;

  constructor(reason: Error) {
    super(reason.message);
    this.reason = reason;
  }
}

export function invalid(message: string): AnywireError {
  return new AnywireError('invalid-value', message);
}

/** What to throw for an error that arose under `key`, or at `key[index]`. */
export function under(error: unknown, key: string, index = -1): unknown {
  const located = error instanceof AnywireError || error instanceof XmlError ? new Located(error) : error;
  if (located instanceof Located) located.path = `${key && `.${key}`}${index < 0 ? '' : `[${index}]`}${located.path}`;
  return located;
}

/** Whether an error is a codec's refusal of a value. */
export function isRefusal(error: unknown): boolean {
  return error instanceof Located || error instanceof AnywireError || error instanceof XmlError;
}

const MAX_PATH = 400;

/** The error for a caller: the whole path from `root`, then the reason. */
export function reported(
  error: unknown,
  root: string,
  doing: 'reading' | 'writing',
  side: 'client' | 'server',
): unknown {
  const located = under(error, '');
  if (!(located instanceof Located)) return error;
  const { reason } = located;
  const path = located.path.length > MAX_PATH ? `${located.path.slice(0, MAX_PATH)}…` : located.path;
  const isReply = doing === 'reading' && side === 'client';
  let code: ErrorCode = 'invalid-value';
  if (reason instanceof AnywireError) code = reason.code;
  else if (reason instanceof XmlError && reason.code !== 'unwritable')
    code = reason.code === 'limit' ? 'limit' : 'malformed';
  if (isReply && code === 'invalid-value') code = 'malformed';
  return new AnywireError(code, printable(`${root}${path}: ${reason.message}`), {
    cause: reason,
    mayHaveBeenDelivered: isReply,
  });
}
