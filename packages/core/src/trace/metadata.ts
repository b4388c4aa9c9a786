/** The metadata of W3C trace context, which describes a call rather than one hop of it. */
export const traceMetadata: readonly string[] = ['traceparent', 'tracestate', 'baggage'];
