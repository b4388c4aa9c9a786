import { Gate } from '../delivery/gate.ts';
import { memoryReplyStore } from '../delivery/reply-store.ts';
import { AnywireError, asAnywireError } from '../errors.ts';
import { Fault } from '../fault.ts';
import { formatNamed } from '../formats/formats.ts';
import { requirePositive, resolveLimits } from '../limits.ts';
import { printable } from '../text.ts';
import type { Traceable } from '../trace/events.ts';
import { Tracer } from '../trace/tracer.ts';
import type { EndpointHealth } from '../transport/connection-status.ts';
import type { ErrorContext } from './dispatcher.ts';
import { type Commons, ServerEndpoint } from './endpoint.ts';
import type { ServerEndpointSpec, ServerOptions } from './options.ts';

/** Serves on one or more URLs. */
export interface Server extends Traceable {
  /** The URLs in the order given, with the real ports once it listens. They keep their passwords. */
  readonly urls: readonly string[];
  /** The first of `urls`. */
  readonly url: string;
  /** Resolves once every URL is receiving. If one cannot, the server closes and this rejects. */
  listen(): Promise<void>;
  /** One pass over every URL: serves what is waiting, and resolves with the count. */
  handle(): Promise<number>;
  /** Stops taking work, and waits up to `drainTimeout` for running calls. */
  close(): Promise<void>;
  /** Healthy means that every URL is receiving. */
  health(): { healthy: boolean; endpoints: EndpointHealth[] };
}

function printError(error: unknown, { endpoint, operation, errorId }: ErrorContext): void {
  const where = `anywire: ${errorId ? `error ${errorId}` : 'error'}${operation ? ` in ${operation}` : ''} on ${endpoint}:`;
  const expected = error instanceof AnywireError || error instanceof Fault;
  console.error(
    printable(where),
    error instanceof Error
      ? printable((!expected && error.stack) || error.message)
      : typeof error === 'string'
        ? printable(error)
        : error,
  );
}

function commonsFor(options: ServerOptions): Commons {
  const limits = resolveLimits(options.limits);
  for (const name of options.formats ?? []) formatNamed(name);
  return {
    options,
    limits,
    gate: new Gate(requirePositive('concurrency', options.concurrency ?? 256), limits),
    store: options.replyStore === false ? undefined : (options.replyStore ?? memoryReplyStore()),
    tracer: new Tracer(options.trace),
    report(error, context) {
      const run = async (): Promise<void> => (options.onError ?? printError)(error, context);
      run().catch((failure: unknown) => printError(failure, context));
    },
  };
}

/** Waits for all, so that nothing is still starting when the first failure is thrown. */
async function allOrFirstFailure<T>(work: Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(work);
  return Promise.all(work);
}

/** A server on a URL or a list of them. It opens nothing until `listen()` or `handle()`. */
export function createServer(
  where: ServerEndpointSpec | readonly ServerEndpointSpec[],
  options: ServerOptions = {},
): Server {
  const commons = commonsFor(options);
  const endpoints = [where].flat().map((spec) => {
    const { url, services = [] } =
      typeof spec === 'object' && 'url' in spec ? spec : { url: spec, services: options.services };
    return new ServerEndpoint(url, services, commons);
  });
  const [first] = endpoints;
  if (!first) throw new AnywireError('invalid-argument', 'A server needs at least one URL');
  let closing: Promise<void> | undefined;

  function close(): Promise<void> {
    closing ??= allOrFirstFailure(endpoints.map((endpoint) => endpoint.close())).then(() => {});
    return closing;
  }

  function onEach<T>(work: (endpoint: ServerEndpoint) => Promise<T>): Promise<T[]> {
    return allOrFirstFailure(
      endpoints.map(async (endpoint) => {
        try {
          const outcome = await work(endpoint);
          if (endpoint.status.health.state === 'idle') endpoint.status.report('connected');
          return outcome;
        } catch (error) {
          throw asAnywireError(error, 'listen-failed', `Cannot serve on ${endpoint.status.health.url}`);
        }
      }),
    );
  }

  return {
    get urls() {
      return endpoints.map(({ url }) => url);
    },
    get url() {
      return first.url;
    },
    async listen() {
      if (closing) throw new AnywireError('closed', 'This server has been closed; create a new one');
      try {
        await onEach(({ transport }) => transport.listen());
      } catch (error) {
        await Promise.allSettled([close()]);
        throw error;
      }
    },
    async handle() {
      const counts = closing ? [] : await onEach(({ transport }) => transport.handle());
      return counts.reduce((sum, count) => sum + count, 0);
    },
    close,
    health() {
      const states = endpoints.map(({ status }) => status.health);
      return { healthy: !closing && states.every(({ state }) => state === 'connected'), endpoints: states };
    },
    subscribe: (selection, listener) => commons.tracer.subscribe(selection, listener),
  };
}
