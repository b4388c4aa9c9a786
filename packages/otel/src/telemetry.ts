import type { Exchange, InterceptorLayers } from '@anywire/core';
import { context, type MeterProvider, metrics, type TracerProvider, trace } from '@opentelemetry/api';
import { createInstruments, type Instruments, Observation } from './observation.ts';
import { extract, inject } from './propagation.ts';

/** The options of {@link telemetry}. */
export interface TelemetryOptions {
  /** The global one by default. */
  tracerProvider?: TracerProvider;
  /** By default, the one that is global at the first call. */
  meterProvider?: MeterProvider;
  /** Client: also writes the context in a SOAP header. By default, on the schemes that may carry a bare envelope. */
  inEnvelope?: boolean;
}

const scope = '@anywire/otel';

/** OpenTelemetry spans, duration metrics and trace context, for a client or a server. List it first. */
export function telemetry({ tracerProvider, meterProvider, inEnvelope }: TelemetryOptions = {}): InterceptorLayers {
  const made: Partial<Record<Exchange['side'], Instruments>> = {};
  const serving = new WeakMap<Exchange, Observation>();

  function instruments({ side }: Exchange): Instruments {
    made[side] ??= createInstruments(
      (tracerProvider ?? trace).getTracer(scope),
      (meterProvider ?? metrics).getMeter(scope),
      side,
    );
    return made[side];
  }

  return {
    headersOnly: true,
    aroundCall: (next) => async (call) => {
      const { exchange } = call;
      if (exchange.side === 'server') {
        serving.get(exchange)?.routed(call);
        return next(call);
      }
      const observation = new Observation(instruments(exchange), exchange, context.active(), call);
      try {
        const reply = await context.with(observation.context, () =>
          next(inject(call, observation.context, inEnvelope)),
        );
        observation.end();
        return reply;
      } catch (error) {
        observation.fail(error);
        throw error;
      }
    },
    // A server's span starts here, so that it also covers a request that is refused or cannot be read.
    aroundEnvelope: (next) => async (request, exchange) => {
      if (exchange.side === 'client') return next(request, exchange);
      const observation = new Observation(instruments(exchange), exchange, extract(request, exchange));
      serving.set(exchange, observation);
      try {
        const reply = await context.with(observation.context, () => next(request, exchange));
        observation.end(reply?.fault?.code);
        return reply;
      } catch (error) {
        observation.fail(error);
        throw error;
      }
    },
  };
}
