import type { InterceptorLayers } from '../call/interceptor.ts';
import { formatName } from '../values/names.ts';
import { addressCall, checkRelation } from './calling.ts';
import type { AddressingOptions } from './options.ts';
import { AddressedServing } from './serving.ts';
import { vocabularies } from './vocabulary.ts';

/** WS-Addressing, for a client or a server. It replaces the one that a WSDL switches on. List it after `wsSecurity`. */
export function addressing(options: AddressingOptions = {}): InterceptorLayers {
  const serving = new AddressedServing(options);
  return {
    name: 'addressing',
    understands: vocabularies.map(({ namespace }) => formatName(namespace, '*')),
    headersOnly: true,
    // A client's headers go in with the call, so that they are there before anything signs the envelope.
    aroundCall: (next) => async (call) =>
      call.exchange.side === 'client' ? next(addressCall(call, options)) : serving.call(call, next),
    aroundEnvelope: (next) => async (request, exchange) => {
      if (exchange.side === 'server') return serving.envelope(request, exchange, next);
      const reply = await next(request, exchange);
      if (reply) checkRelation(request, reply, exchange);
      return reply;
    },
  };
}
