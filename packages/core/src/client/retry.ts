import type { Call } from '../call/call.ts';
import type { Interceptor } from '../call/interceptor.ts';
import { backoff } from '../delivery/timing.ts';
import { AnywireError, type ErrorCode, withDelivery } from '../errors.ts';
import { requirePositive } from '../limits.ts';

/** The options of {@link retry}. Times are in milliseconds. */
export interface RetryOptions {
  /** How many in all; 5 by default. The call's timeout bounds them too. */
  attempts?: number;
  /** The operations that may be sent again even if they may have arrived, or `true` for all. */
  idempotent?: boolean | readonly string[];
  /** How long one attempt of such an operation waits for its reply. By default, to the call's deadline. */
  attemptTimeout?: number;
  /** The first pause, which then doubles; 100 by default. */
  delay?: number;
  /** The longest pause; 5,000 by default. */
  maxDelay?: number;
}

const passing: ReadonlySet<ErrorCode> = new Set(['connection-lost', 'timeout', 'transport']);
/** HTTP's. Other wires use the same numbers for other things, but not under the same code. */
const busyStatuses: Partial<Record<ErrorCode, number[]>> = { rejected: [408, 429], transport: [502, 503, 504] };

function mayPass({ code, status }: AnywireError): boolean {
  if (code === 'unreachable') return true;
  return status === undefined ? passing.has(code) : (busyStatuses[code]?.includes(status) ?? false);
}

/** Resolves with false if the call ends first. */
function pause(milliseconds: number, { signal }: Call): Promise<boolean> {
  return new Promise((resolve) => {
    const done = (): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', done);
      resolve(!signal.aborted);
    };
    const timer = setTimeout(done, signal.aborted ? 0 : milliseconds);
    signal.addEventListener('abort', done);
  });
}

/** A client interceptor that sends a failed call again, under the same id: if it cannot have arrived, or is safe to repeat. */
export function retry({
  attempts = 5,
  idempotent = false,
  attemptTimeout,
  delay = 100,
  maxDelay = 5000,
}: RetryOptions = {}): Interceptor {
  requirePositive('attempts', attempts);
  return (next) => async (call) => {
    const safe =
      call.idempotent || (typeof idempotent === 'boolean' ? idempotent : idempotent.includes(call.operation));
    let delivered = false;
    for (let attempt = 1; ; attempt++) {
      try {
        return await next(
          call.with({
            headers: [...call.headers],
            attemptTimeout: safe && attempt < attempts ? attemptTimeout : undefined,
          }),
        );
      } catch (error) {
        if (!(error instanceof AnywireError)) throw error;
        delivered ||= error.mayHaveBeenDelivered;
        const wait = backoff(attempt, delay, maxDelay);
        const again =
          attempt < attempts && mayPass(error) && (safe || !delivered) && Date.now() + wait < call.exchange.deadline;
        // A stream that was started cannot be sent again.
        if (!again || !call.parts.repeatable) throw withDelivery(error, delivered);
        if (!(await pause(wait, call))) {
          const reason: unknown = call.signal.reason;
          throw withDelivery(reason instanceof AnywireError ? reason : error, delivered);
        }
      }
    }
  };
}
