import { readBody } from '../bytes.ts';
import { InterceptorChain } from '../call/interceptor.ts';
import type { Service } from '../call/service.ts';
import type { Gate } from '../delivery/gate.ts';
import type { ReplyStore } from '../delivery/reply-store.ts';
import { EndpointWorkload } from '../delivery/workload.ts';
import { AnywireError, withDelivery } from '../errors.ts';
import { resolveSettings } from '../formats/settings.ts';
import { type Limits, requirePositive } from '../limits.ts';
import { resolvePackaging } from '../packagers/choice.ts';
import { redactUrl } from '../secrets.ts';
import type { Tracer } from '../trace/tracer.ts';
import { ConnectionStatus } from '../transport/connection-status.ts';
import type { Capabilities, Delivery, Dispatch, Message, ServerTransport } from '../transport/contract.ts';
import { parseEndpoint } from '../transport/endpoint.ts';
import { findTransport } from '../transport/registry.ts';
import { Directory } from './directory.ts';
import { Dispatcher, type ErrorContext } from './dispatcher.ts';
import type { ServerOptions } from './options.ts';
import { ReplyRoutes } from './reply-routes.ts';

/** What the endpoints of one server share. */
export interface Commons {
  readonly options: ServerOptions;
  readonly limits: Limits;
  readonly gate: Gate;
  readonly store: ReplyStore | undefined;
  readonly tracer: Tracer;
  report(error: unknown, context: ErrorContext): void;
}

/** One URL of a server: its transport, joined to its services under the server's concurrency limit. */
export class ServerEndpoint {
  readonly transport: ServerTransport;
  readonly status: ConnectionStatus;
  readonly #given: URL;
  readonly #commons: Commons;
  readonly #workload: EndpointWorkload;
  readonly #routes: ReplyRoutes;
  readonly #streams: boolean;
  readonly #serve: (request: Message, delivery: Delivery) => ReturnType<Dispatch>;
  #shown: [url: string, redacted: string] = ['', ''];

  constructor(url: string | URL, services: readonly Service[], commons: Commons) {
    const { options, limits, gate, tracer } = commons;
    this.#given = parseEndpoint(url);
    this.#commons = commons;
    this.#routes = new ReplyRoutes(options);
    const wire = findTransport(this.#given, options.transports);
    if (!wire.server)
      throw new AnywireError(
        'unsupported',
        `${this.#given.protocol} is for clients only; a server cannot listen on it`,
      );
    const reportError = (error: unknown): void => commons.report(error, { endpoint: this.#name() });
    this.#streams = wire.capabilities.streams;
    this.#workload = new EndpointWorkload(gate, options.drainTimeout ?? 10_000, reportError);
    this.status = new ConnectionStatus('server', () => this.#name(), tracer);
    this.#serve = options.dispatch ?? this.#dispatcherFor(services, wire.capabilities);
    this.transport = wire.server(new URL(this.#given), (request, delivery) => this.#dispatch(request, delivery), {
      ...options,
      limits,
      workload: this.#workload,
      pollInterval: requirePositive('pollInterval', options.pollInterval ?? 1000),
      reportState: this.status.report,
      reportError,
      describe: (query, address) => services.map(({ contract }) => contract?.document?.(query, address)).find(Boolean),
    });
  }

  get url(): string {
    return this.transport?.url ?? this.#given.href;
  }

  async close(): Promise<void> {
    try {
      await this.transport.close();
    } finally {
      await this.#workload.drain();
      await this.#routes.close();
      this.status.report('closed');
    }
  }

  #name(): string {
    if (this.#shown[0] !== this.url) this.#shown = [this.url, redactUrl(this.url)];
    return this.#shown[1];
  }

  #dispatcherFor(
    services: readonly Service[],
    wire: Capabilities,
  ): (request: Message, delivery: Delivery) => ReturnType<Dispatch> {
    const { options, store, tracer, report } = this.#commons;
    if (services.length === 0 && !options.route) {
      throw new AnywireError(
        'invalid-argument',
        'A server needs something to serve: pass { services: [defineService(namespace, functions)] }',
      );
    }
    const interceptors = new InterceptorChain(
      options.interceptors,
      services.flatMap(({ contract }) => contract?.interceptors ?? []),
    );
    const settings = resolveSettings(options, interceptors.understands);
    const dispatcher = new Dispatcher({
      endpoint: () => this.#name(),
      directory: new Directory(services, options, settings.roles),
      settings,
      formats: options.formats,
      packing: {
        packaging: resolvePackaging(options.packaging),
        wire,
        limits: settings.limits,
        intercepted: interceptors.seesEnvelopes,
      },
      interceptors,
      store,
      routes: this.#routes,
      timeout: requirePositive('timeout', options.timeout ?? 300_000),
      abandoned: this.#workload.abandoned,
      tracer,
      report,
    });
    return (request, delivery) => dispatcher.dispatch(request, delivery);
  }

  async #dispatch(request: Message, delivery: Delivery = {}): ReturnType<Dispatch> {
    const { gate, limits } = this.#commons;
    const workload = this.#workload;
    const turn = gate.enter();
    let served = false;
    workload.begin();
    try {
      if (turn) await turn;
      const { reason } = workload.abandoned;
      if (reason) throw reason instanceof AnywireError ? withDelivery(reason, false) : reason;
      const reply = await this.#serve(request, delivery);
      if (reply && !this.#streams && !(reply.body instanceof Uint8Array))
        reply.body = await readBody(reply.body, limits);
      served = true;
      return reply;
    } finally {
      gate.leave();
      workload.end(served);
    }
  }
}
