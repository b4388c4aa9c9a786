import { Call, type CallFields, type Reply } from '../call/call.ts';
import type { CallStep, InterceptorChain } from '../call/interceptor.ts';
import type { Target } from '../call/service.ts';
import { Cancellation, untilAborted } from '../delivery/cancellation.ts';
import type { Claim, ReplyRecord, ReplyStore } from '../delivery/reply-store.ts';
import { AnywireError, asAnywireError } from '../errors.ts';
import { Fault } from '../fault.ts';
import { checkFormatTakesParts } from '../packagers/packing.ts';
import { isSecretName } from '../secrets.ts';
import type { Tracer } from '../trace/tracer.ts';
import type { ServedExchange } from './served-exchange.ts';

/** A call that remembers its handler through the interceptors. */
class ServedCall extends Call {
  declare readonly exchange: ServedExchange;
  readonly target: Target;

  constructor(exchange: ServedExchange, target: Target, fields: CallFields, draft: Reply) {
    super(exchange, fields, draft);
    this.target = target;
  }

  override with(changes: Partial<CallFields>): Call {
    return new ServedCall(this.exchange, this.target, { ...this, envelope: this.envelope, ...changes }, this.reply);
  }
}

function served(call: Call): ServedCall {
  if (call instanceof ServedCall) return call;
  throw new AnywireError('invalid-argument', 'An interceptor must pass on its call, or call.with(changes)');
}

/** What a handler threw, unless it gave up because its signal aborted. */
function failureOf(exchange: ServedExchange, thrown: unknown): unknown {
  if (!exchange.aborted || thrown instanceof Fault) return thrown;
  exchange.gaveUp = true;
  return new Fault('Receiver', 'The call was abandoned before it finished');
}

/** Unwinds a format that would otherwise write a reply: the exchange says what happens instead. */
export class Unanswered extends Error {}

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof value === 'object' && value !== null && 'then' in value && typeof value.then === 'function';

/** Arguments go on the stack, which holds about twice as many. */
const mostArguments = 50_000;

interface InvokerOptions {
  readonly interceptors: InterceptorChain;
  readonly store: ReplyStore | undefined;
  readonly timeout: number;
  readonly abandoned: Cancellation;
  readonly tracer: Tracer;
}

/**
 * Takes a call through the interceptors and the reply store to its handler. Where none of those makes it wait, it
 * makes no promise.
 */
export class Invoker {
  readonly #options: InvokerOptions;
  readonly #intercepted: CallStep | undefined;

  constructor(options: InvokerOptions) {
    const { interceptors } = options;
    this.#options = options;
    this.#intercepted = interceptors.seesCalls
      ? interceptors.aroundCall(async (call) => this.#run(served(call)))
      : undefined;
  }

  invoke(exchange: ServedExchange, target: Target, fields: CallFields, draft: Reply): Reply | Promise<Reply> {
    if (fields.args.length > mostArguments)
      throw new Fault('Sender', `A function cannot take more than ${mostArguments} arguments; send them as one list`);
    const call = new ServedCall(exchange, target, fields, draft);
    const { tracer } = this.#options;
    // A trace masks the reply to a batch as it would that of its most secret call.
    if (exchange.operation === undefined || isSecretName(call.operation)) exchange.operation = call.operation;
    exchange.draft = draft;
    exchange.needsMtom = target.declared?.mtom?.required ?? false;
    if (tracer.active) tracer.called(call);
    const reply = this.#intercepted ? Promise.resolve(this.#intercepted(call)) : this.#run(call);
    return reply instanceof Promise ? reply.then((given) => this.#accept(call, given)) : this.#accept(call, reply);
  }

  #accept(call: ServedCall, reply: Reply): Reply {
    const { exchange } = call;
    const { tracer } = this.#options;
    if (exchange.remembered !== undefined || exchange.interruption) throw new Unanswered();
    checkFormatTakesParts(exchange.format, reply.parts);
    if (tracer.active) tracer.answered(call, reply);
    return reply;
  }

  #run(call: ServedCall): Reply | Promise<Reply> {
    const found = this.#lookUp(call);
    if (!(found instanceof Promise)) return this.#runUnlessRepeated(call, found);
    return found.then(
      (settled) => this.#runUnlessRepeated(call, settled),
      (error) => this.#failLookUp(call.exchange, error),
    );
  }

  #lookUp({ exchange, operation }: ServedCall): ServedExchange['lookup'] {
    const { store } = this.#options;
    if (!store || !exchange.chosenId) return undefined;
    // Who is calling is part of the key, so that nobody can fetch another's reply by its id.
    const key = `${exchange.principal?.name ?? ''}\n${exchange.peer.sender ?? ''}\n${operation}\n${exchange.chosenId}`;
    try {
      exchange.lookup ??= store.claim(key, exchange);
      return exchange.lookup;
    } catch (error) {
      return this.#failLookUp(exchange, error);
    }
  }

  #failLookUp(exchange: ServedExchange, error: unknown): never {
    if (exchange.aborted && !this.#options.abandoned.reason)
      throw new Fault('Receiver', 'An earlier delivery of this call is still running');
    exchange.interruption = asAnywireError(error, 'unreachable', 'The reply store failed');
    throw exchange.interruption;
  }

  #runUnlessRepeated(call: ServedCall, found: Claim | ReplyRecord | undefined): Reply | Promise<Reply> {
    const { exchange, reply } = call;
    if (found instanceof Uint8Array) {
      exchange.remembered = found;
      return reply;
    }
    exchange.claim ??= found;
    try {
      exchange.beforeHandler?.();
    } catch (refusal) {
      // It is no outcome of the call, so it is not remembered as one.
      exchange.gaveUp = true;
      throw refusal;
    }
    if (exchange.oneWay && call.parts.inMemory) exchange.delivery.onAccepted?.();
    try {
      const result = call.target.handler(call);
      if (isThenable(result)) return this.#awaitResult(result, call);
      reply.result = result;
      return reply;
    } catch (error) {
      throw failureOf(exchange, error);
    }
  }

  async #awaitResult(result: PromiseLike<unknown>, call: ServedCall): Promise<Reply> {
    try {
      call.reply.result = await this.#bounded(result, call);
      return call.reply;
    } catch (error) {
      throw failureOf(call.exchange, error);
    }
  }

  async #bounded(result: PromiseLike<unknown>, { exchange, operation }: ServedCall): Promise<unknown> {
    const { timeout, abandoned } = this.#options;
    const stop = new Cancellation();
    stop.abortAfter(
      timeout,
      () => new Fault('Receiver', `${operation} did not finish within the server's timeout of ${timeout} ms`),
    );
    stop.follow(abandoned);
    try {
      return await untilAborted(Promise.resolve(result), stop);
    } finally {
      stop.release();
      if (stop.reason) exchange.abort(stop.reason);
      if (abandoned.reason) exchange.interruption = abandoned.reason;
    }
  }
}
