import type { Call, Interceptor } from '@anywire/core';

export const ticketHeader = { name: 'Ticket', namespace: 'urn:anywire:security' };

/** Where a format has no headers. Bridges pass on metadata whose name starts with `x-`. */
const ticketMetadata = 'x-anywire-ticket';

export function ticketOf(call: Call): string | undefined {
  const value = call.header(ticketHeader.name, ticketHeader.namespace)?.value;
  return typeof value === 'string' ? value.trim() : call.exchange.metadata[ticketMetadata];
}

/** A client interceptor that sends a ticket with each call. A function is asked every time, and may give none. */
export function sendTicket(
  ticket: string | ((call: Call) => string | undefined | Promise<string | undefined>),
): Interceptor {
  return (next) => async (call) => {
    const value = typeof ticket === 'function' ? await ticket(call) : ticket;
    if (value === undefined) return next(call);
    if (call.exchange.format.startsWith('soap'))
      return next(call.with({ headers: [...call.headers, { ...ticketHeader, value }] }));
    call.exchange.metadata[ticketMetadata] = value;
    return next(call);
  };
}
