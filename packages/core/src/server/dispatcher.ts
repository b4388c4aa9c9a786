import type { Envelope } from '../call/envelope.ts';
import { newId } from '../call/id.ts';
import type { EnvelopeStep, InterceptorChain } from '../call/interceptor.ts';
import type { Cancellation } from '../delivery/cancellation.ts';
import type { ReplyStore } from '../delivery/reply-store.ts';
import { Fault } from '../fault.ts';
import type { Host } from '../formats/format.ts';
import { formatNamed, formatOfContentType, recognise } from '../formats/formats.ts';
import { blameSender, Refusal } from '../formats/refusal.ts';
import type { FormatSettings } from '../formats/settings.ts';
import type { Packing } from '../packagers/packing.ts';
import { unpack } from '../packagers/unpacking.ts';
import type { Tracer } from '../trace/tracer.ts';
import type { Delivery, FormatName, Message } from '../transport/contract.ts';
import type { Directory } from './directory.ts';
import { Invoker, Unanswered } from './invoker.ts';
import { finishStreams, packReply, prepareReply } from './reply-packing.ts';
import { readRecord, writeRecord } from './reply-record.ts';
import type { ReplyRoute, ReplyRoutes } from './reply-routes.ts';
import { ServedExchange, served } from './served-exchange.ts';

/** Where an error that a server reports arose. */
export interface ErrorContext {
  readonly endpoint: string;
  /** The id in the Receiver fault that the caller got in its place. */
  readonly errorId?: string;
  readonly operation?: string;
}

export interface DispatcherOptions {
  readonly endpoint: () => string;
  readonly directory: Directory;
  readonly settings: FormatSettings;
  readonly formats: readonly FormatName[] | undefined;
  readonly packing: Packing;
  readonly interceptors: InterceptorChain;
  readonly store: ReplyStore | undefined;
  readonly routes: ReplyRoutes;
  readonly timeout: number;
  readonly abandoned: Cancellation;
  readonly tracer: Tracer;
  report(error: unknown, context: ErrorContext): void;
}

/** Turns one endpoint's requests into replies: unpacks, intercepts, has the format serve, remembers, and packs. */
export class Dispatcher {
  readonly #options: DispatcherOptions;
  readonly #invoker: Invoker;
  readonly #intercepted: EnvelopeStep;

  constructor(options: DispatcherOptions) {
    this.#options = options;
    this.#invoker = new Invoker(options);
    // Each interceptor sees a fault from further in as an envelope, so that it can sign or address it.
    const guard =
      (step: EnvelopeStep): EnvelopeStep =>
      async (request, exchange) => {
        try {
          return await step(request, exchange);
        } catch (error) {
          return this.#faultReply(error, served(exchange));
        }
      };
    this.#intercepted = options.interceptors.aroundEnvelope(
      (request, exchange) => this.#serve(request, served(exchange)),
      guard,
    );
  }

  async dispatch(message: Message, delivery: Delivery): Promise<Message | undefined> {
    const { settings, tracer, abandoned, endpoint, packing } = this.#options;
    const exchange = new ServedExchange(message, delivery, endpoint(), settings.limits, abandoned);
    exchange.durable = packing.wire.durable;
    let request: Envelope | undefined;
    let reply: Envelope | undefined;
    try {
      try {
        const unpacking = unpack(message, settings.limits, packing);
        exchange.unpacked = unpacking instanceof Promise ? await unpacking : unpacking;
        request = recognise(exchange.unpacked, settings.limits);
        exchange.format = request.format;
        if (tracer.active) tracer.crossed('in', request, exchange, undefined);
        this.#admit(exchange);
      } catch (error) {
        if (!request) exchange.format = formatOfContentType(message.contentType).name;
        reply = this.#faultReply(blameSender(error), exchange);
      }
      if (request && !reply) reply = await this.#intercepted(request, exchange);
    } catch (error) {
      void finishStreams(undefined, exchange);
      throw error;
    } finally {
      exchange.end();
    }
    if (reply && exchange.replyRoute) return this.#divert(reply, exchange, exchange.replyRoute);
    if (reply?.fault && exchange.oneWay) {
      const { code, message: reason } = reply.fault;
      this.#report(new Fault(code, `A one-way call failed: ${reason}`), exchange);
    }
    const packed = reply && (reply.fault || !exchange.oneWay) ? this.#pack(reply, message.id, exchange) : undefined;
    const streams = exchange.unpacked?.inflow || exchange.draft?.parts.inMemory === false;
    return streams ? finishStreams(await packed, exchange) : packed;
  }

  /** Rejects unless the other wire accepts the reply, so that a durable one keeps the request. */
  async #divert(reply: Envelope, exchange: ServedExchange, route: ReplyRoute): Promise<undefined> {
    try {
      await this.#options.routes.send(route, await this.#pack(reply, exchange.id, exchange), exchange.metadata);
      return undefined;
    } catch (error) {
      if (exchange.oneWay && !exchange.durable) this.#report(error, exchange);
      throw error;
    } finally {
      await finishStreams(undefined, exchange);
    }
  }

  #pack(reply: Envelope, id: string, exchange: ServedExchange): Message | Promise<Message> {
    const { tracer, packing } = this.#options;
    if (tracer.active) tracer.crossed('out', reply, exchange, exchange.operation);
    const packed = packReply(reply, id, exchange, packing);
    if (!(packed instanceof Promise)) return packed;
    return packed.catch((error: unknown) => packReply(this.#faultReply(error, exchange), id, exchange, packing));
  }

  #admit({ format, deadline }: ServedExchange): void {
    const { formats } = this.#options;
    if (formats && !formats.includes(format)) {
      const code =
        format.startsWith('soap') && formats.some((name) => name.startsWith('soap')) ? 'VersionMismatch' : 'Sender';
      throw new Refusal('unrecognised', code, `This endpoint takes ${formats.join(' and ')}, not ${format}`);
    }
    if (deadline !== Number.POSITIVE_INFINITY && deadline <= Date.now())
      throw new Fault('Receiver', "The caller's deadline had passed, so the call was not run");
  }

  async #serve(request: Envelope, exchange: ServedExchange): Promise<Envelope | undefined> {
    const { settings, directory, packing } = this.#options;
    const host: Host = {
      settings,
      route: (routed) => directory.route(routed, exchange),
      invoke: (target, fields, draft) => this.#invoker.invoke(exchange, target, fields, draft),
      toFault: (thrown) => this.#toFault(thrown, exchange),
      oneWay: exchange.oneWay,
      report: (error) => this.#report(error, exchange),
      methodNames: () => directory.methodNames(),
    };
    let reply: Envelope | undefined;
    try {
      reply = await formatNamed(request.format).serve(request, host);
      if (reply?.parts?.pending) reply = await prepareReply(reply, exchange, packing);
    } catch (error) {
      if (!(error instanceof Unanswered || exchange.interruption)) reply = this.#faultReply(error, exchange);
    }
    const { claim, remembered, interruption } = exchange;
    try {
      const record = claim && !interruption && !exchange.gaveUp ? writeRecord(reply, settings.limits) : undefined;
      const recording = record === undefined ? claim?.release() : claim?.finish(record);
      if (recording) await recording;
    } catch (error) {
      // The handler has run, and answering is the best way to keep it from running again.
      this.#report(error, exchange);
    }
    if (interruption) throw interruption;
    return remembered === undefined ? reply : readRecord(remembered);
  }

  #faultReply(thrown: unknown, exchange: ServedExchange): Envelope {
    const { settings } = this.#options;
    const format = formatNamed(exchange.format);
    const fault = this.#toFault(thrown, exchange);
    try {
      return format.writeFault(fault, settings);
    } catch (unwritable) {
      return format.writeFault(this.#toFault(unwritable, exchange), settings);
    }
  }

  #toFault(error: unknown, exchange: ServedExchange): Fault {
    if (exchange.interruption) throw exchange.interruption;
    if (error instanceof Unanswered) throw error;
    // A request whose parts broke off has no outcome to remember: sent again, it may arrive whole.
    const partsFailed = exchange.unpacked?.parts?.raised(error) ?? false;
    exchange.gaveUp ||= partsFailed;
    const thrown = partsFailed ? blameSender(error) : error;
    const errorId = thrown instanceof Fault ? undefined : newId();
    if (errorId) this.#report(thrown, exchange, errorId);
    const fault = thrown instanceof Fault ? thrown : new Fault('Receiver', `Internal error ${errorId}`);
    if (this.#options.tracer.active) this.#options.tracer.faulted(fault, exchange, exchange.operation);
    return fault;
  }

  #report(error: unknown, { endpoint, operation }: ServedExchange, errorId?: string): void {
    this.#options.report(error, { endpoint, operation, errorId });
  }
}
