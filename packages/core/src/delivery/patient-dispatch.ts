import { AnywireError } from '../errors.ts';
import type { ServerContext } from '../transport/context.ts';
import type { Delivery, Dispatch, Message } from '../transport/contract.ts';
import { Cancellation } from './cancellation.ts';
import { backoff } from './timing.ts';

/** Resolves with false if `signal` aborts first. */
function pause(milliseconds: number, signal: AbortSignal): Promise<boolean> {
  return new Promise((resolve) => {
    const end = new Cancellation();
    end.onAbort(() => resolve(!signal.aborted));
    end.abortAfter(milliseconds, () => new AnywireError('timeout', 'The pause is over'));
    end.followSignal(signal);
  });
}

/**
 * A dispatch that tries again with backoff when it rejects, while the request stays unacknowledged: a broker would
 * deliver it again at once, and count each time against it. The first failure goes to the error hook. It rejects once
 * `signal` aborts, the caller's deadline passes, or it has tried for `patience` milliseconds.
 */
export function patientDispatch(
  dispatch: Dispatch,
  context: ServerContext,
  signal: AbortSignal,
): (request: Message, delivery: Delivery, patience: number) => Promise<Message | undefined> {
  return async (request, delivery, patience) => {
    let until: number | undefined;
    for (let failures = 1; ; failures++) {
      try {
        return await dispatch(request, delivery);
      } catch (error) {
        if (signal.aborted) throw error;
        if (until === undefined) context.reportError(error);
        until ??= Math.min(Date.now() + patience, delivery.deadline ?? Number.POSITIVE_INFINITY);
        const left = until - Date.now();
        if (left <= 0 || !(await pause(Math.min(left, backoff(failures, 100, 5000)), signal))) throw error;
      }
    }
  };
}
