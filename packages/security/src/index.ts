export { type AccessOptions, type AccessRule, accessControl } from './access.ts';
export type { Certificate, KeyPair, Pkcs12 } from './signature/keys.ts';
export { sendTicket } from './ticket-header.ts';
export { createTickets, type TicketOptions, type Tickets } from './tickets.ts';
export type { SigningOptions, UsernameToken, WsSecurityOptions } from './wsse/options.ts';
export { wsSecurity } from './wsse/ws-security.ts';
