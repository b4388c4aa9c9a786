import { XmlError } from '@anywire/xml';
import { Call, emptyReply, type Reply } from '../call/call.ts';
import type { ContractOperation } from '../call/contract.ts';
import type { Envelope } from '../call/envelope.ts';
import type { Exchange } from '../call/exchange.ts';
import { newId } from '../call/id.ts';
import { type CallStep, type EnvelopeStep, InterceptorChain } from '../call/interceptor.ts';
import { AnywireError } from '../errors.ts';
import { Fault } from '../fault.ts';
import type { Format } from '../formats/format.ts';
import { formatNamed, recogniseFormat } from '../formats/formats.ts';
import { Refusal, unreadable } from '../formats/refusal.ts';
import { type FormatSettings, resolveSettings } from '../formats/settings.ts';
import type { Limits } from '../limits.ts';
import { pack, unpack } from '../packagers/packaging.ts';
import { Parts } from '../packagers/parts.ts';
import { quote, suggest } from '../text.ts';
import type { Tracer } from '../trace/tracer.ts';
import type { FormatName, Peer, Principal } from '../transport/contract.ts';
import { Attempt, type Connection } from './connection.ts';
import type { ClientOptions, RequestOptions } from './options.ts';

/** Everything that came back for a call. */
export interface CallResult<Result = unknown> extends Reply<Result> {
  /** The request's id. */
  id: string;
  /** The reply's transport headers. */
  metadata: Record<string, string>;
}

class CallerExchange implements Exchange {
  readonly side = 'client';
  readonly endpoint: string;
  readonly format: FormatName;
  readonly limits: Limits;
  id: string;
  readonly metadata: Record<string, string>;
  readonly replyMetadata: Record<string, string> = {};
  readonly peer: Peer = {};
  principal: Principal | undefined;
  readonly operation: string;
  /** The whole call's time, or during a retry's attempt, that attempt's. */
  attempt: Attempt;

  constructor(
    fields: Pick<CallerExchange, 'endpoint' | 'format' | 'limits' | 'id' | 'metadata' | 'operation' | 'attempt'>,
  ) {
    this.endpoint = fields.endpoint;
    this.format = fields.format;
    this.limits = fields.limits;
    this.id = fields.id;
    this.metadata = fields.metadata;
    this.operation = fields.operation;
    this.attempt = fields.attempt;
  }

  get oneWay(): boolean {
    return this.attempt.oneWay;
  }

  get deadline(): number {
    return this.attempt.deadline;
  }

  get signal(): AbortSignal {
    return this.attempt.signal;
  }
}

function own(exchange: Exchange): CallerExchange {
  if (exchange instanceof CallerExchange) return exchange;
  throw new AnywireError('invalid-argument', 'An interceptor must pass on the exchange that it was given');
}

export function lowerCaseKeys(...sources: (Readonly<Record<string, string>> | undefined)[]): Record<string, string> {
  const entries = sources.flatMap((source) => (source ? Object.entries(source) : []));
  return entries.length === 0 ? {} : Object.fromEntries(entries.map(([name, value]) => [name.toLowerCase(), value]));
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
    this.#call = interceptors.aroundCall((call) =>
      call.attemptTimeout ? this.#timed(call, call.attemptTimeout) : this.#exchange(call),
    );
    this.#send = interceptors.aroundEnvelope((request, exchange) => this.#transmit(request, own(exchange)));
  }

  async request(operation: string, args: readonly unknown[], options: RequestOptions): Promise<CallResult> {
    const { contract, headers = [], metadata, action } = this.#options;
    if (!Array.isArray(args))
      throw new AnywireError(
        'invalid-argument',
        `request takes its arguments as an array: request(${quote(operation)}, [a, b])`,
      );
    const declared = this.#declared(operation);
    if (declared && args.length > 1) {
      throw new AnywireError(
        'invalid-argument',
        `${operation} takes one object with its input, not ${args.length} arguments`,
      );
    }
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
      });
      const call = new Call(exchange, {
        operation,
        namespace,
        args: [...args],
        action: options.action ?? (typeof action === 'function' ? action(operation, namespace) : action),
        headers: headers.concat(options.headers ?? []),
        parts: new Parts(options.parts),
        idempotent: options.idempotent,
      });
      const { result, out, headers: received, parts, envelope } = await this.#call(call);
      return { result, out, headers: received, parts, envelope, id: exchange.id, metadata: exchange.replyMetadata };
    });
  }

  #declared(operation: string): ContractOperation | undefined {
    const { contract } = this.#options;
    const declared = contract?.operation(operation);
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
    const declared = this.#declared(call.operation);
    if (tracer.active) tracer.called(call);
    const received = await this.#send(this.#write(call, declared), exchange);
    if (!received) {
      if (exchange.oneWay) return emptyReply();
      throw new AnywireError(
        'malformed',
        `${exchange.endpoint} accepted ${call.operation} but sent no reply. If it is one-way, use notify`,
      );
    }
    try {
      const reply = formatNamed(received.format).readReply(received, call, this.#settings, declared);
      if (tracer.active) tracer.answered(call, reply);
      return reply;
    } catch (error) {
      if (!(error instanceof Fault) || error instanceof Refusal)
        throw unreadable(error, `the reply from ${exchange.endpoint}`);
      if (tracer.active) tracer.faulted(error, exchange, call.operation);
      throw error;
    }
  }

  #write(call: Call, declared: ContractOperation | undefined): Envelope {
    try {
      return this.#format.writeRequest(call, this.#settings, declared);
    } catch (cause) {
      if (!(cause instanceof XmlError)) throw cause;
      throw new AnywireError('invalid-value', `Cannot write ${call.operation}: ${cause.message}`, { cause });
    }
  }

  async #transmit(request: Envelope, exchange: CallerExchange): Promise<Envelope | undefined> {
    const { format, action } = request;
    const { limits } = this.#settings;
    if (this.#tracer.active) this.#tracer.crossed('out', request, exchange, exchange.operation);
    const { contentType, body } = pack(request.text, formatNamed(format).contentType(action));
    const message = { id: exchange.id, contentType, action, headers: exchange.metadata, body, format };
    const reply = await this.#connection.sendReceive(message, exchange.attempt);
    if (!reply || (reply.body instanceof Uint8Array && reply.body.length === 0)) return undefined;
    Object.assign(exchange.replyMetadata, reply.headers);
    try {
      const unpacking = unpack(reply, limits);
      const {
        text,
        mediaType,
        action: replyAction,
        parts,
      } = unpacking instanceof Promise ? await unpacking : unpacking;
      const received = { format: recogniseFormat(text, mediaType, limits).name, text, action: replyAction, parts };
      if (this.#tracer.active) this.#tracer.crossed('in', received, exchange, exchange.operation);
      return received;
    } catch (error) {
      throw exchange.attempt.reason ?? unreadable(error, `the reply from ${exchange.endpoint}`);
    }
  }
}
