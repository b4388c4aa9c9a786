import { Call, type CallFields, type Reply } from '../call/call.ts';
import type { CallStep, InterceptorChain } from '../call/interceptor.ts';
import type { Target } from '../call/service.ts';
import { Cancellation, untilAborted } from '../delivery/cancellation.ts';
import type { ReplyStore } from '../delivery/reply-store.ts';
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
    return new ServedCall(this.exchange, this.target, { ...this, ...changes }, this.reply);
  }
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

/** Takes a call through the interceptors and the reply store to its handler. */
export class Invoker {
  readonly #options: InvokerOptions;
  readonly #intercepted: CallStep;

  constructor(options: InvokerOptions) {
    this.#options = options;
    this.#intercepted = options.interceptors.aroundCall((call) => this.#run(call));
  }

  async invoke(exchange: ServedExchange, target: Target, fields: CallFields, draft: Reply): Promise<Reply> {
    if (fields.args.length > mostArguments)
      throw new Fault('Sender', `A function cannot take more than ${mostArguments} arguments; send them as one list`);
    const call = new ServedCall(exchange, target, fields, draft);
    const { tracer } = this.#options;
    // A trace masks the reply to a batch as it would that of its most secret call.
    if (exchange.operation === undefined || isSecretName(call.operation)) exchange.operation = call.operation;
    exchange.draft = draft;
    exchange.needsMtom = target.declared?.mtom?.required ?? false;
    if (tracer.active) tracer.called(call);
    const reply = await this.#intercepted(call);
    if (exchange.remembered !== undefined || exchange.interruption) throw new Unanswered();
    checkFormatTakesParts(exchange.format, reply.parts);
    if (tracer.active) tracer.answered(call, reply);
    return reply;
  }

  async #run(call: Call): Promise<Reply> {
    if (!(call instanceof ServedCall))
      throw new AnywireError('invalid-argument', 'An interceptor must pass on its call, or call.with(changes)');
    const { exchange, reply } = call;
    const { store } = this.#options;
    if (store && exchange.chosenId) {
      try {
        // Who is calling is part of the key, so that nobody can fetch another's reply by its id.
        const key = `${exchange.principal?.name ?? ''}\n${exchange.peer.sender ?? ''}\n${call.operation}\n${exchange.chosenId}`;
        exchange.lookup ??= store.claim(key, exchange);
        const found = exchange.lookup instanceof Promise ? await exchange.lookup : exchange.lookup;
        if (found instanceof Uint8Array) exchange.remembered = found;
        else exchange.claim = found;
      } catch (error) {
        if (exchange.aborted && !this.#options.abandoned.reason)
          throw new Fault('Receiver', 'An earlier delivery of this call is still running');
        exchange.interruption = asAnywireError(error, 'unreachable', 'The reply store failed');
        throw exchange.interruption;
      }
      if (exchange.remembered !== undefined) return reply;
    }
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
      reply.result = isThenable(result) ? await this.#bounded(result, call) : result;
      return reply;
    } catch (error) {
      if (!exchange.aborted || error instanceof Fault) throw error;
      exchange.gaveUp = true;
      throw new Fault('Receiver', 'The call was abandoned before it finished');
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
