import type { ServerContext } from '../transport/context.ts';
import type { ServerTransport } from '../transport/contract.ts';
import { backoff, startTimer } from './timing.ts';

/** A wire whose requests have to be fetched. */
export interface PolledWire {
  /** Connects and checks what `listen()` needs, so that a mistake rejects it. */
  open(): Promise<void>;
  /** Serves what is waiting and resolves with the count. Passes never overlap. Take nothing new once `stopping` aborts. */
  pass(stopping: AbortSignal): Promise<number>;
  /** Frees everything, once the last pass has finished or its time is up. */
  release?(): Promise<void> | void;
}

/** A server on a polled wire, which can be told that something has arrived. */
export interface PollingServer extends ServerTransport {
  /** While listening, makes the next pass start without waiting for the interval. */
  wake(): void;
}

/** A server on a polled wire: `handle()` is one pass, and `listen()` repeats it, with backoff after a failure. */
export function pollingServer(context: ServerContext, wire: PolledWire): PollingServer {
  const stopping = new AbortController();
  let lastPass: Promise<unknown> = Promise.resolve();
  let listening: Promise<void> | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let phase: 'off' | 'waiting' | 'passing' | 'woken' = 'off';
  let failures = 0;

  function handle(): Promise<number> {
    const pass = lastPass.then(async () => {
      if (stopping.signal.aborted) return 0;
      const served = await wire.pass(stopping.signal);
      context.reportState('connected');
      return served;
    });
    lastPass = pass.catch((error: unknown) => context.reportState('reconnecting', error));
    context.workload.track(lastPass);
    return pass;
  }

  function pollAfter(delay: number): void {
    clearTimeout(timer);
    phase = stopping.signal.aborted ? 'off' : 'waiting';
    if (phase === 'waiting') timer = startTimer(poll, delay);
  }

  function poll(): void {
    phase = 'passing';
    handle().then(
      (served) => {
        failures = 0;
        pollAfter(served > 0 || phase === 'woken' ? 0 : context.pollInterval);
      },
      (error: unknown) => {
        if (!stopping.signal.aborted) context.reportError(error);
        pollAfter(backoff(++failures, 250, 30_000));
      },
    );
  }

  async function start(): Promise<void> {
    await wire.open();
    context.reportState('connected');
    pollAfter(0);
  }

  return {
    handle,
    listen() {
      listening ??= start().catch((error: unknown) => {
        listening = undefined;
        throw error;
      });
      return listening;
    },
    wake() {
      if (phase === 'waiting') pollAfter(0);
      else if (phase === 'passing') phase = 'woken';
    },
    async close() {
      stopping.abort();
      clearTimeout(timer);
      await listening?.catch(() => {});
      await context.workload.drain();
      await wire.release?.();
    },
  };
}
