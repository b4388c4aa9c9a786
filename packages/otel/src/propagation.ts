import { type Call, data, type Envelope, type Exchange } from '@anywire/core';
import { readHeaderBlocks } from '@anywire/core/kit';
import { type Context, propagation, ROOT_CONTEXT } from '@opentelemetry/api';

const header = { name: 'TraceContext', namespace: 'urn:anywire:trace' };
const fields = ['traceparent', 'tracestate', 'baggage'];

/** The schemes on which metadata always travels beside the envelope. The others have a bare mode, or are not ours. */
const carriesMetadata = /^(?:https?|local|amqps?|mq|mailto|exec):/;

/** The call with a context in its metadata, and where that may not arrive, in a SOAP header too. */
export function inject(call: Call, context: Context, inEnvelope: boolean | undefined): Call {
  const { metadata, endpoint, format } = call.exchange;
  propagation.inject(context, metadata);
  const carried = Object.entries(metadata).filter(([name]) => fields.includes(name));
  if (carried.length === 0 || !format.startsWith('soap') || !(inEnvelope ?? !carriesMetadata.test(endpoint)))
    return call;
  return call.with({
    headers: [...call.headers, { ...header, value: data('').attributes(Object.fromEntries(carried)) }],
  });
}

/** The caller's context. It starts from none, since the active one is that of whichever call opened the connection. */
export function extract(request: Envelope, { metadata, limits }: Exchange): Context {
  if (metadata.traceparent === undefined && request.text.includes(header.namespace)) {
    const [block] = readHeaderBlocks(request, limits)?.named(header.name, header.namespace) ?? [];
    // From here on it is metadata like any other, so it has to be fit for a header line.
    for (const { local, value } of block?.attributes ?? [])
      if (fields.includes(local) && /^[ -~]{1,8192}$/.test(value)) metadata[local] = value;
  }
  return propagation.extract(ROOT_CONTEXT, metadata);
}
