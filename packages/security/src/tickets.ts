import { createHmac } from 'node:crypto';
import {
  type Call,
  type Exchange,
  Fault,
  type Interceptor,
  type InterceptorLayers,
  type Principal,
} from '@anywire/core';
import { checkOptionNames, formatName } from '@anywire/core/kit';
import { checkAtLeast, misuse, sameSecret } from './checks.ts';
import { ticketHeader, ticketOf } from './ticket-header.ts';

/** The options of {@link createTickets}. */
export interface TicketOptions {
  /** Random secrets of 32 bytes or more. The first signs and all verify: to rotate, put a new one first. */
  keys: readonly (string | Uint8Array)[];
  /** Milliseconds for which a ticket is good; an hour by default. */
  lifetime?: number;
}

/** Issues and checks tickets. It keeps no state, so every server with the same keys accepts them. */
export interface Tickets {
  /** A ticket for a name, or a principal whose claims are JSON. Its holder can read them. */
  issue(principal: string | Principal, options?: { lifetime?: number }): string;
  /** Whom a ticket was issued to. Throws a `Fault` if it is not genuine or has expired. */
  verify(ticket: string): Principal;
  /** A server interceptor that demands a ticket, except for the operations named, and sets the principal from it. */
  require(options?: { except?: readonly string[] }): Interceptor;
}

/** Version 1 is `v1.CONTENT.MAC` in base64url: JSON, and the HMAC-SHA-256 of all that stands before the second dot. */
const version = 'v1';

interface Content {
  principal: Principal;
  /** In milliseconds since the epoch. */
  expires: number;
}

const refusal = (code: string, message: string): Fault =>
  new Fault('Sender', message, { subcodes: [formatName(ticketHeader.namespace, code)] });

const macOf = (key: string | Uint8Array, text: string): string =>
  createHmac('sha256', key).update(text).digest('base64url');

/** Expiring, HMAC-signed tickets: a login operation issues one, and it then stands for the caller on any wire. */
export function createTickets(options: TicketOptions): Tickets {
  checkOptionNames('createTickets', options, ['keys', 'lifetime']);
  checkAtLeast(1, { lifetime: options.lifetime });
  const keys = Array.isArray(options.keys) ? [...options.keys] : [];
  const [signingKey] = keys;
  if (signingKey === undefined || keys.some((key) => !key || Buffer.byteLength(key) < 32))
    throw misuse('keys must be a list of secrets of 32 bytes or more; make one with: openssl rand -base64 32');

  const issue: Tickets['issue'] = (who, { lifetime = options.lifetime ?? 3_600_000 } = {}) => {
    checkAtLeast(1, { lifetime });
    const principal = typeof who === 'string' ? { name: who } : who;
    if (typeof principal?.name !== 'string' || !principal.name) throw misuse('A ticket needs a principal with a name');
    const content: Content = { principal, expires: Date.now() + lifetime };
    const signed = `${version}.${Buffer.from(JSON.stringify(content)).toString('base64url')}`;
    return `${signed}.${macOf(signingKey, signed)}`;
  };

  function check(ticket: string | undefined): Principal | Fault {
    if (!ticket) return refusal('TicketRequired', 'This operation needs a ticket; log in first');
    const [written, encoded = '', mac = '', ...more] = ticket.split('.', 4);
    const genuine = keys.some((key) => sameSecret(macOf(key, `${written}.${encoded}`), mac));
    if (!genuine || more.length > 0 || written !== version)
      return refusal('InvalidTicket', 'The ticket is not one that this server accepts; log in again');
    const { principal, expires }: Content = JSON.parse(Buffer.from(encoded, 'base64url').toString());
    return Date.now() < expires ? principal : refusal('TicketExpired', 'The ticket has expired; log in again');
  }

  function verify(ticket: string): Principal {
    const outcome = check(ticket);
    if (outcome instanceof Fault) throw outcome;
    return outcome;
  }

  const bound = new WeakSet<Exchange>();

  /** A login's reply is remembered under no principal, so its id alone must not be enough to fetch the ticket. */
  const bindIdToContent = ({ exchange, envelope }: Call): void => {
    if (bound.has(exchange)) return;
    bound.add(exchange);
    exchange.id += `.${macOf(signingKey, `id\n${envelope?.text}`).slice(0, 22)}`;
  };

  const demand: Tickets['require'] = (settings = {}): InterceptorLayers => {
    checkOptionNames('require', settings, ['except']);
    const open = new Set(settings.except);
    return {
      understands: [formatName(ticketHeader.namespace, ticketHeader.name)],
      aroundCall: (next) => async (call) => {
        const outcome = check(ticketOf(call));
        if (!(outcome instanceof Fault)) call.exchange.principal = outcome;
        else if (open.has(call.operation)) bindIdToContent(call);
        else throw outcome;
        return next(call);
      },
    };
  };

  return { issue, verify, require: demand };
}
