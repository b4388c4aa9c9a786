import { AnywireError } from '../errors.ts';
import type { Call, Reply } from './call.ts';
import { type Envelope, Utf8Envelope } from './envelope.ts';
import type { Exchange } from './exchange.ts';

/** The rest of a call's way: to the wire on a client, to the handler on a server. A fault rejects. */
export type CallStep = (call: Call) => Promise<Reply>;

/** The rest of an envelope's way. A fault is an envelope like any other; a one-way message has none in return. */
export type EnvelopeStep = (request: Envelope, exchange: Exchange) => Promise<Envelope | undefined>;

/**
 * An interceptor that works on the envelope's text, on the call, or on both. A client runs `aroundCall`, writes the
 * envelope and runs `aroundEnvelope`. A server runs `aroundEnvelope`, reads what that passed on, and runs `aroundCall`; only then does it
 * look in the reply store. On a server, a `Fault` thrown by either is the reply.
 */
export interface InterceptorLayers {
  /** One that a contract asks for is left out where the user gives one of the same name. */
  readonly name?: string;
  /** The headers that it processes, each `{namespace}name`, or `{namespace}*`. */
  readonly understands?: readonly string[];
  /** Promises that `aroundEnvelope` does not look into the Body, whose large binary values can then stay streams. */
  readonly headersOnly?: boolean;
  aroundCall?(next: CallStep): CallStep;
  aroundEnvelope?(next: EnvelopeStep): EnvelopeStep;
}

/** Wraps the next step, on a client or a server. The first of a list is the outermost. */
export type Interceptor = ((next: CallStep) => CallStep) | InterceptorLayers;

/** Leaving out an interceptor that gave no step could let through what it was there to refuse. */
function checked<Step>(step: Step): Step {
  if (typeof step === 'function') return step;
  throw new AnywireError('invalid-argument', 'An interceptor must return a function that takes the place of next');
}

/** The user's interceptors and the contracts', in one shape. */
export class InterceptorChain {
  readonly #layers: InterceptorLayers[] = [];

  constructor(own: readonly Interceptor[] = [], fromContracts: readonly InterceptorLayers[] = []) {
    this.#layers = own.map((interceptor) =>
      typeof interceptor === 'function' ? { aroundCall: interceptor } : interceptor,
    );
    for (const layers of fromContracts) {
      if (!this.#layers.some(({ name }) => name !== undefined && name === layers.name)) this.#layers.push(layers);
    }
  }

  get understands(): string[] {
    return this.#layers.flatMap((layers) => layers.understands ?? []);
  }

  get seesCalls(): boolean {
    return this.#layers.some((layers) => layers.aroundCall !== undefined);
  }

  get seesEnvelopes(): boolean {
    return this.#layers.some((layers) => layers.aroundEnvelope !== undefined && !layers.headersOnly);
  }

  aroundCall(last: CallStep): CallStep {
    return this.#layers.reduceRight(
      (next, layers) => (layers.aroundCall ? checked(layers.aroundCall(next)) : next),
      last,
    );
  }

  /** `guard` wraps each interceptor in turn. */
  aroundEnvelope(last: EnvelopeStep, guard: (step: EnvelopeStep) => EnvelopeStep = (step) => step): EnvelopeStep {
    return this.#layers.reduceRight((next, layers) => {
      if (!layers.aroundEnvelope) return next;
      const rest: EnvelopeStep = async (request, exchange) => Utf8Envelope.forUsers(await next(request, exchange));
      const step = checked(layers.aroundEnvelope(rest));
      return guard((request, exchange) => step(Utf8Envelope.forUsers(request), exchange));
    }, last);
  }
}
