import { XmlError } from '@anywire/xml';

/** Why something failed, other than by a remote fault. Codes are stable; messages are not. */
export type ErrorCode =
  | 'invalid-argument'
  | 'invalid-endpoint'
  | 'invalid-contract'
  | 'invalid-value'
  | 'unknown-scheme'
  | 'unsupported'
  | 'listen-failed'
  | 'unreachable'
  | 'unauthorized'
  | 'rejected'
  | 'connection-lost'
  | 'transport'
  | 'malformed'
  | 'not-understood'
  | 'untrusted'
  | 'limit'
  | 'timeout'
  | 'aborted'
  | 'closed';

const beforeDelivery: ReadonlySet<ErrorCode> = new Set([
  'invalid-argument',
  'invalid-endpoint',
  'invalid-contract',
  'invalid-value',
  'unknown-scheme',
  'unsupported',
  'listen-failed',
  'unreachable',
  'unauthorized',
  'rejected',
]);

/** What an {@link AnywireError} carries besides its code and message. */
export interface AnywireErrorOptions {
  cause?: unknown;
  /** By default false for the codes that arise before delivery, and true for the others. */
  mayHaveBeenDelivered?: boolean;
  /** The wire's own status, such as HTTP's 502. */
  status?: number;
  /** The name of the limit that was passed, such as `messageSize`. By default that of the cause. */
  limit?: string;
}

const brand = Symbol.for('anywire.error');

/** Every failure that is not a remote fault. `instanceof` holds across duplicate installs. */
export class AnywireError extends Error {
  override readonly name: string = 'AnywireError';
  readonly code: ErrorCode;
  /** False only when the request certainly did not reach a handler, so that it is safe to send again. */
  readonly mayHaveBeenDelivered: boolean;
  declare readonly status?: number;
  /** The key of the `limits` option that was passed, where one was. */
  declare readonly limit?: string;

  constructor(code: ErrorCode, message: string, options: AnywireErrorOptions = {}) {
    super(message, options.cause === undefined ? undefined : { cause: options.cause });
    this.code = code;
    this.mayHaveBeenDelivered = options.mayHaveBeenDelivered ?? !beforeDelivery.has(code);
    if (options.status !== undefined) this.status = options.status;
    const limit = options.limit ?? limitOf(options.cause);
    if (limit !== undefined) this.limit = limit;
    Object.defineProperty(this, brand, { value: true });
  }

  static override [Symbol.hasInstance](value: unknown): value is AnywireError {
    return typeof value === 'object' && value !== null && brand in value;
  }
}

function limitOf(cause: unknown): string | undefined {
  return cause instanceof AnywireError || cause instanceof XmlError ? cause.limit : undefined;
}

/** By text, since client libraries replace the system's code with their own. */
const adviceByText: [RegExp, string][] = [
  [/\bECONNREFUSED\b/, 'check the port, and that the server is running'],
  [/\b(?:ENOTFOUND|EAI_AGAIN)\b/, 'check the host name'],
];

/** The text of anything that was thrown, with advice where it is one of the system's usual failures to connect. */
export function messageOf(thrown: unknown): string {
  const text = textOf(thrown);
  const advice = adviceByText.find(([pattern, words]) => pattern.test(text) && !text.includes(words))?.[1];
  return advice ? `${text} (${advice})` : text;
}

/** The `code` of a system's or a library's error, such as `ENOENT`; `''` if it has none. */
export function errorCodeOf(thrown: unknown): string {
  return typeof thrown === 'object' && thrown !== null && 'code' in thrown ? String(thrown.code ?? '') : '';
}

function textOf(thrown: unknown): string {
  if (thrown instanceof AggregateError && !thrown.message) return thrown.errors.map(textOf).join('; ');
  if (thrown instanceof Error) return thrown.message;
  try {
    return String(thrown);
  } catch {
    return 'a value that is not an Error';
  }
}

/** Passes an {@link AnywireError} through; wraps anything else as "`doing`: its message". */
export function asAnywireError(thrown: unknown, code: ErrorCode, doing: string): AnywireError {
  if (thrown instanceof AnywireError) return thrown;
  return new AnywireError(code, `${doing}: ${messageOf(thrown)}`, { cause: thrown });
}

/** The same error with another verdict on delivery. */
export function withDelivery(error: AnywireError, mayHaveBeenDelivered: boolean): AnywireError {
  if (error.mayHaveBeenDelivered === mayHaveBeenDelivered) return error;
  const { code, message, cause, status, limit } = error;
  return new AnywireError(code, message, { cause, status, limit, mayHaveBeenDelivered });
}

/** The error for a call that was aborted, with `reason`, before anything was sent. `when` says at which step. */
export function abortedUnsent(reason: Error, when: string, cause: unknown = reason.cause): AnywireError {
  const code = reason instanceof AnywireError ? reason.code : 'aborted';
  return new AnywireError(code, `${reason.message}, ${when}`, { cause, mayHaveBeenDelivered: false });
}
