import type { ServerContext } from '../transport/context.ts';
import type { ServerTransport } from '../transport/contract.ts';

/** A wire on which requests arrive by themselves. */
export interface PushWire {
  /** Starts receiving. May resolve with the URL that clients should use. Called again if it failed. */
  start(): Promise<string | undefined> | Promise<void>;
  /** Stops taking new requests, without waiting for running ones. */
  stop(): Promise<void> | void;
  /** Frees everything, once the running calls have finished or their time is up. */
  release?(): Promise<void> | void;
}

/** A server on a push wire: the first `listen()` or `handle()` starts it, and `handle()` counts what was served since the last. */
export function pushServer(context: ServerContext, wire: PushWire): ServerTransport {
  let started: Promise<void> | undefined;
  let url: string | undefined;

  async function start(): Promise<void> {
    url = (await wire.start()) ?? undefined;
    context.reportState('connected');
  }

  function listen(): Promise<void> {
    started ??= start().catch((error: unknown) => {
      started = undefined;
      throw error;
    });
    return started;
  }

  return {
    get url() {
      return url;
    },
    listen,
    async handle() {
      await listen();
      return context.workload.takeServed();
    },
    async close() {
      await started?.catch(() => {});
      try {
        if (started) await wire.stop();
        await context.workload.drain();
      } finally {
        await wire.release?.();
      }
    },
  };
}
