import { AnywireError, type Call, type Exchange, Fault } from '@anywire/core';
import {
  type Attributes,
  type Context,
  type Histogram,
  type Meter,
  type Span,
  SpanKind,
  SpanStatusCode,
  type Tracer,
  trace,
} from '@opentelemetry/api';
import { wireAttributes } from './attributes.ts';

/** Where one side's measurements go. */
export interface Instruments {
  readonly tracer: Tracer;
  readonly rpc: Histogram;
  readonly messaging: Histogram;
}

const explicitBucketBoundaries = [0.005, 0.01, 0.025, 0.05, 0.075, 0.1, 0.25, 0.5, 0.75, 1, 2.5, 5, 7.5, 10];

export function createInstruments(tracer: Tracer, meter: Meter, side: Exchange['side']): Instruments {
  const duration = (name: string): Histogram =>
    meter.createHistogram(name, { unit: 's', advice: { explicitBucketBoundaries } });
  return {
    tracer,
    rpc: duration(`rpc.${side}.call.duration`),
    messaging: duration(side === 'client' ? 'messaging.client.operation.duration' : 'messaging.process.duration'),
  };
}

function kindOf({ side, oneWay }: Exchange): SpanKind {
  if (side === 'client') return oneWay ? SpanKind.PRODUCER : SpanKind.CLIENT;
  return oneWay ? SpanKind.CONSUMER : SpanKind.SERVER;
}

/** The span and the durations of one exchange. Only codes are recorded of a failure: its text may hold users' data. */
export class Observation {
  /** The context in which the span is active. */
  readonly context: Context;
  readonly #instruments: Instruments;
  readonly #exchange: Exchange;
  readonly #span: Span;
  readonly #rpc: Attributes;
  readonly #messaging: Attributes | undefined;
  readonly #started = performance.now();

  constructor(instruments: Instruments, exchange: Exchange, parent: Context, call?: Call) {
    const { rpc, messaging } = wireAttributes(exchange);
    this.#instruments = instruments;
    this.#exchange = exchange;
    this.#rpc = { ...rpc, 'rpc.method': call?.operation || '_OTHER' };
    this.#messaging = messaging;
    const options = { kind: kindOf(exchange), attributes: { ...this.#rpc, ...messaging } };
    this.#span = instruments.tracer.startSpan(call?.operation || String(rpc['rpc.system.name']), options, parent);
    this.context = trace.setSpan(parent, this.#span);
  }

  /** On a server, once the request has been routed: before that, a name is whatever a stranger wrote. */
  routed({ operation }: Call): void {
    if (!operation) return;
    this.#rpc['rpc.method'] = operation;
    this.#span.updateName(operation).setAttribute('rpc.method', operation);
  }

  fail(error: unknown): void {
    if (error instanceof Fault) this.end(error.code, true);
    else this.end(error instanceof AnywireError ? error.code : '_OTHER', false);
  }

  end(code?: string, isFault = true): void {
    const seconds = (performance.now() - this.#started) / 1000;
    const failure = code === undefined ? {} : { 'error.type': code };
    const outcome = code !== undefined && isFault ? { ...failure, 'rpc.response.status_code': code } : failure;
    this.#instruments.rpc.record(seconds, { ...this.#rpc, ...outcome }, this.context);
    if (this.#messaging) this.#instruments.messaging.record(seconds, { ...this.#messaging, ...failure }, this.context);
    if (code !== undefined) this.#span.setStatus({ code: SpanStatusCode.ERROR });
    this.#span.setAttributes({ ...outcome, 'messaging.message.id': this.#exchange.id }).end();
  }
}
