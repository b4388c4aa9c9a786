import { AnywireError, asAnywireError } from '../errors.ts';
import type { ServerContext } from '../transport/context.ts';
import type { ServerTransport } from '../transport/contract.ts';
import { Cancellation } from './cancellation.ts';
import { Link } from './link.ts';
import { pushServer } from './push-server.ts';

/** One connection to a broker that holds requests. It takes none until it is told to. */
export interface QueueConsumer {
  /** Takes requests as they come. Resolves once it is receiving. */
  consume(): Promise<void>;
  /** Serves the requests that are waiting, and resolves when they are done. Passes never overlap. */
  pass(): Promise<void>;
  /** Takes nothing new, in either way, without waiting for running requests. */
  stop(): Promise<void> | void;
  /** Ends the connection, which gives the unacknowledged requests back. Must not hang. */
  close(): Promise<void>;
}

/** How long `handle()` waits for a connection that is being restored. */
const outageWait = 5000;

/**
 * A server on a broker, which reconnects by itself. `listen()` consumes until `close()`; without it, `handle()` serves
 * the backlog and nothing runs in between. `open` is as a {@link Link}'s.
 */
export function queueServer(
  url: URL,
  context: ServerContext,
  open: (lost: (cause: unknown) => void, signal: AbortSignal) => Promise<QueueConsumer>,
): ServerTransport {
  let listening = false;
  let stopped = false;
  let consuming: QueueConsumer | undefined;
  let lastPass: Promise<unknown> = Promise.resolve();

  async function consumeIfListening(consumer: QueueConsumer): Promise<void> {
    if (!listening || stopped || consuming === consumer) return;
    consuming = consumer;
    await consumer.consume();
  }

  const link = new Link<QueueConsumer>(url, context, {
    reconnect: 'always',
    async open(lost, signal) {
      const consumer = await open(lost, signal);
      try {
        await consumeIfListening(consumer);
        if (stopped) await consumer.stop();
        return consumer;
      } catch (error) {
        await consumer.close();
        throw error;
      }
    },
    close: (consumer) => consumer.close(),
  });

  const waits = new Set<Cancellation>();

  /** The first attempt to connect is seen to its end, but an outage is not sat out. */
  async function connection(): Promise<QueueConsumer> {
    const wait = new Cancellation();
    waits.add(wait);
    if (link.restoring) wait.abortAfter(outageWait, () => new AnywireError('unreachable', `${outageWait} ms passed`));
    try {
      return await link.connection(wait);
    } finally {
      wait.release();
      waits.delete(wait);
    }
  }

  const server = pushServer(context, {
    async start() {
      listening = true;
      try {
        await consumeIfListening(await connection());
      } catch (error) {
        listening = false;
        throw error;
      }
    },
    stop() {},
    release: () => link.close(),
  });

  async function pass(): Promise<number> {
    try {
      if (!stopped) await (await connection()).pass();
    } catch (error) {
      if (!stopped) throw asAnywireError(error, 'connection-lost', 'Cannot take requests from the broker');
    }
    return context.workload.takeServed();
  }

  return {
    listen: server.listen,
    handle() {
      if (listening) return server.handle();
      const next = lastPass.then(pass);
      lastPass = next.catch(() => {});
      context.workload.track(lastPass);
      return next;
    },
    async close() {
      stopped = true;
      for (const wait of waits) wait.abort(new AnywireError('closed', 'The server was closed'));
      try {
        await link.current?.stop();
      } finally {
        await server.close();
      }
    },
  };
}
