import { XmlError } from '@anywire/xml';
import { Call, emptyReply, type Reply } from '../call/call.ts';
import type { ContractOperation } from '../call/contract.ts';
import { type Envelope, Utf8Envelope } from '../call/envelope.ts';
import { newId } from '../call/id.ts';
import { type CallStep, type EnvelopeStep, InterceptorChain } from '../call/interceptor.ts';
import { AnywireError, withDelivery } from '../errors.ts';
import { Fault } from '../fault.ts';
import type { Format } from '../formats/format.ts';
import { formatNamed, recognise } from '../formats/formats.ts';
import { Refusal, unreadable } from '../formats/refusal.ts';
import { type FormatSettings, resolveSettings } from '../formats/settings.ts';
import { defaultMtom, resolvePackaging } from '../packagers/choice.ts';
import { discarded } from '../packagers/inflow.ts';
import { checkFormatTakesParts, type Packing, pack, prepare } from '../packagers/packing.ts';
import { Parts } from '../packagers/parts.ts';
import { unpack } from '../packagers/unpacking.ts';
import { quote, suggest } from '../text.ts';
import type { Tracer } from '../trace/tracer.ts';
import { Batch } from './batch.ts';
import { CallerExchange, own } from './caller-exchange.ts';
import { Attempt, type Connection } from './connection.ts';
import type { ClientOptions, RequestOptions } from './options.ts';

/** Everything that came back for a call. */
export interface CallResult<Result = unknown> extends Reply<Result> {
  /** The request's id. */
  id: string;
  /** The reply's transport headers. */
  metadata: Record<string, string>;
}

export function lowerCaseKeys(...sources: (Readonly<Record<string, string>> | undefined)[]): Record<string, string> {
  const entries = sources.flatMap((source) => (source ? Object.entries(source) : []));
  return entries.length === 0 ? {} : Object.fromEntries(entries.map(([name, value]) => [name.toLowerCase(), value]));
}

function partsToSend(given: RequestOptions['parts']): Parts {
  if (given instanceof Parts) return given.complete ? new Parts(given.known) : given;
  if (given === undefined || Symbol.iterator in Object(given)) return new Parts(given);
  throw new AnywireError('invalid-argument', 'parts must be a list, such as [{ body }]');
}

function unsent(error: unknown): never {
  throw error instanceof AnywireError ? withDelivery(error, false) : error;
}

/** Takes a call through the interceptors, its format and its packaging to the connection, and the reply back. */
export class Caller {
  readonly #options: ClientOptions;
  readonly #connection: Connection;
  readonly #tracer: Tracer;
  readonly #settings: FormatSettings;
  readonly #format: Format;
  readonly #call: CallStep;
  readonly #send: EnvelopeStep;
  readonly #packing: Packing;

  constructor(connection: Connection, options: ClientOptions, tracer: Tracer) {
    const { contract } = options;
    if (contract && typeof contract.operation !== 'function') {
      throw new AnywireError('invalid-argument', 'contract must be what loadWsdl resolves with; did you await it?');
    }
    const interceptors = new InterceptorChain(options.interceptors, contract?.interceptors);
    this.#options = options;
    this.#connection = connection;
    this.#tracer = tracer;
    this.#settings = resolveSettings(options, interceptors.understands);
    this.#format = formatNamed(options.format ?? connection.wire.defaultFormat ?? contract?.format ?? 'soap11');
    this.#packing = {
      packaging: resolvePackaging(options.packaging),
      wire: connection.wire.capabilities,
      limits: this.#settings.limits,
      intercepted: interceptors.seesEnvelopes,
    };
    this.#call = interceptors.aroundCall((call) =>
      call.attemptTimeout ? this.#timed(call, call.attemptTimeout) : this.#exchange(call),
    );
    this.#send = interceptors.aroundEnvelope((request, exchange) => this.#transmit(request, own(exchange)));
  }

  /** A one-way batch has no outcomes. */
  async batch(calls: readonly (readonly unknown[])[], options: RequestOptions): Promise<unknown> {
    const batch = new Batch(calls, this.#format, this.#settings.limits, (operation, args) =>
      this.#declared(operation, args),
    );
    return calls.length === 0 ? [] : ((await this.request(batch.name, batch.args, options, batch)).result ?? []);
  }

  async request(
    operation: string,
    args: readonly unknown[],
    options: RequestOptions,
    batch?: Batch,
  ): Promise<CallResult> {
    const { contract, headers = [], metadata, action } = this.#options;
    if (!Array.isArray(args))
      throw new AnywireError(
        'invalid-argument',
        `request takes its arguments as an array: request(${quote(operation)}, [a, b])`,
      );
    const declared = batch ? undefined : this.#declared(operation, args);
    const namespace = options.namespace ?? this.#options.namespace ?? contract?.namespace ?? '';
    const timing = declared && !declared.output ? { ...options, oneWay: true } : options;
    return this.#connection.run(timing, async (attempt) => {
      const exchange = new CallerExchange({
        endpoint: this.#connection.endpoint,
        format: this.#format.name,
        limits: this.#settings.limits,
        id: options.id ?? newId(),
        metadata: metadata || options.metadata ? lowerCaseKeys(metadata, options.metadata) : {},
        operation,
        attempt,
        packing: this.#packingFor(options, declared),
      });
      exchange.batch = batch;
      const call = new Call(exchange, {
        operation,
        namespace,
        args: [...args],
        declared,
        action: options.action ?? (typeof action === 'function' ? action(operation, namespace) : action),
        headers: headers.concat(options.headers ?? []),
        parts: partsToSend(options.parts),
        idempotent: options.idempotent,
      });
      try {
        const { result, out, headers: received, parts, envelope } = await this.#call(call);
        exchange.inflow?.handOver(options.signal);
        return { result, out, headers: received, parts, envelope, id: exchange.id, metadata: exchange.replyMetadata };
      } catch (error) {
        exchange.inflow?.abort(discarded());
        throw error;
      }
    });
  }

  #packingFor(options: RequestOptions, declared: ContractOperation | undefined): Packing {
    const usual = this.#packing;
    const packaging = resolvePackaging(options.packaging) ?? usual.packaging ?? (declared?.mtom && defaultMtom);
    return packaging === usual.packaging ? usual : { ...usual, packaging };
  }

  #declared(operation: string, args: readonly unknown[] = []): ContractOperation | undefined {
    const { contract } = this.#options;
    const declared = contract?.operation(operation);
    if (declared && args.length > 1) {
      throw new AnywireError(
        'invalid-argument',
        `${operation} takes one object with its input, not ${args.length} arguments`,
      );
    }
    if (!contract || declared) return declared;
    const advice = suggest(operation, contract.operationNames) || ' `anywire describe` lists them.';
    throw new AnywireError('invalid-argument', `The contract has no operation ${quote(operation)}.${advice}`);
  }

  async #timed(call: Call, timeout: number): Promise<Reply> {
    const exchange = own(call.exchange);
    const whole = exchange.attempt;
    if (Date.now() + timeout >= whole.deadline) return this.#exchange(call);
    const attempt = new Attempt(whole.oneWay, timeout, exchange.endpoint);
    attempt.follow(whole);
    exchange.attempt = attempt;
    try {
      return await this.#exchange(call);
    } finally {
      attempt.release();
      exchange.attempt = whole;
    }
  }

  async #exchange(call: Call): Promise<Reply> {
    const { exchange } = call;
    const tracer = this.#tracer;
    const { batch } = own(exchange);
    const declared = batch ? undefined : this.#declared(call.operation);
    if (tracer.active) tracer.called(call);
    checkFormatTakesParts(exchange.format, call.parts);
    const written = this.#write(call, declared, batch);
    const request = call.parts.pending
      ? await prepare(written, call.parts, own(exchange).packing).catch(unsent)
      : written;
    const received = await this.#send(request, exchange);
    if (!received) {
      if (exchange.oneWay) return emptyReply();
      throw new AnywireError(
        'malformed',
        `${exchange.endpoint} accepted ${call.operation} but sent no reply. If it is one-way, use notify`,
      );
    }
    try {
      const format = formatNamed(received.format);
      const reply =
        batch?.read(format, received, call, this.#settings) ??
        format.readReply(received, call, this.#settings, declared);
      if (tracer.active) tracer.answered(call, reply);
      return reply;
    } catch (error) {
      if (!(error instanceof Fault) || error instanceof Refusal)
        throw unreadable(error, `the reply from ${exchange.endpoint}`);
      if (tracer.active) tracer.faulted(error, exchange, call.operation);
      // A server that knows the deadline gives up at the same moment, and its fault may arrive first.
      throw (error.code === 'Receiver' && own(exchange).attempt.overdue) || error;
    }
  }

  #write(call: Call, declared: ContractOperation | undefined, batch: Batch | undefined): Envelope {
    try {
      return batch?.write(call, this.#settings) ?? this.#format.writeRequest(call, this.#settings, declared);
    } catch (cause) {
      if (!(cause instanceof XmlError)) throw cause;
      throw new AnywireError('invalid-value', `Cannot write ${call.operation}: ${cause.message}`, { cause });
    }
  }

  async #transmit(request: Envelope, exchange: CallerExchange): Promise<Envelope | undefined> {
    const { format, action } = request;
    const { limits } = this.#settings;
    if (this.#tracer.active) this.#tracer.crossed('out', request, exchange, exchange.operation);
    const { packing, attempt } = exchange;
    const packed = pack(request, formatNamed(format).contentType(action), packing);
    const { contentType, body } = packed instanceof Promise ? await packed : packed;
    const message = { id: exchange.id, contentType, action, headers: exchange.metadata, body, format };
    const reply = await this.#connection.sendReceive(message, attempt);
    if (!reply || (reply.body instanceof Uint8Array && reply.body.length === 0)) return undefined;
    Object.assign(exchange.replyMetadata, reply.headers);
    try {
      const unpacking = unpack(reply, limits, packing, attempt);
      const unpacked = unpacking instanceof Promise ? await unpacking : unpacking;
      exchange.inflow?.abort(discarded());
      exchange.inflow = unpacked.inflow;
      const received = recognise(unpacked, limits);
      if (this.#tracer.active) this.#tracer.crossed('in', received, exchange, exchange.operation);
      return Utf8Envelope.forUsers(received);
    } catch (error) {
      throw exchange.attempt.reason ?? unreadable(error, `the reply from ${exchange.endpoint}`);
    }
  }
}
