/// <reference path="./library.d.ts" />
import { AnywireError, type Limits } from '@anywire/core';
import { limitError, messageOf, printable } from '@anywire/core/kit';
import type { Entity } from '@xmpp/client';
import type { Account } from './account.ts';
import { Channel } from './channel.ts';
import { childNamed, type Element, elementsIn, localName, textIn } from './element.ts';

// All use of @xmpp/client is in this file. It parses the stream, authenticates and binds. It is given a socket of ours,
// because its own takes no CA, splits multi-byte characters between chunks, and lets a parse error crash the process.

/** A stream that is logged in. */
export interface Stream {
  readonly channel: Channel;
  /** The full address that the server gave it. */
  readonly jid: string;
  /** The limit that the server announced (XEP-0478). */
  readonly stanzaSize: number | undefined;
}

/** What a stream tells its owner. `lost` may be called more than once. */
export interface StreamEvents {
  stanza(stanza: Element): void;
  heard(): void;
  lost(cause: unknown): void;
}

/** Servers allow each other larger stanzas than they allow clients, and write them out longer than they came. */
const leastInboundLimit = 4 * 2 ** 20;

function conditionOf(error: unknown): string | undefined {
  return error instanceof Error && 'condition' in error ? String(error.condition) : undefined;
}

const adviceByCondition: Record<string, string> = {
  'host-unknown': 'Name the domain of the account with ?domain=',
  conflict: 'Another connection has logged in with the same resource; give each its own',
  'policy-violation': 'If a stanza was too large, set stanzaSize to the limit of the XMPP server',
  'resource-constraint': 'If a stanza had too many elements, set stanzaElements to the limit of the XMPP server',
};

function explain(error: unknown, { url, jid }: Account): unknown {
  if (error instanceof AnywireError) return error;
  const reason = printable(messageOf(error));
  if (error instanceof Error && error.name === 'SASLError' && conditionOf(error) !== 'temporary-auth-failure') {
    const message = `${url.href} refused the login of ${jid.bare}: ${reason}. Check the user name, the domain and the password`;
    return new AnywireError('unauthorized', message);
  }
  const advice = /certificate/i.test(reason)
    ? 'Give the authority that signed its certificate as tls.ca'
    : adviceByCondition[conditionOf(error) ?? ''];
  return advice ? new Error(`${reason}. ${advice}`, { cause: error }) : error;
}

async function createEntity({ jid, password }: Account, secure: () => boolean): Promise<Entity> {
  const { client } = await import('@xmpp/client');
  const entity = client({
    domain: jid.domain,
    resource: jid.resource || undefined,
    credentials(authenticate, mechanisms) {
      // Its SCRAM takes seconds, and adds nothing on loopback or behind a verified certificate.
      const preferred = secure() ? ['PLAIN', 'SCRAM-SHA-1'] : ['SCRAM-SHA-1', 'PLAIN'];
      const mechanism = preferred.find((name) => mechanisms.includes(name));
      if (!mechanism)
        throw new AnywireError('unauthorized', `${jid.domain} offers neither PLAIN nor SCRAM-SHA-1 logins`);
      // It hands the text of PLAIN to btoa, which takes one byte a character.
      const text = (value: string): string => (mechanism === 'PLAIN' ? Buffer.from(value).toString('latin1') : value);
      return authenticate({ username: text(jid.local), password: text(password) }, mechanism);
    },
  });
  const tcp = entity.transports.find(({ prototype }) => prototype.socketParameters('xmpp://host'));
  entity.Transport = tcp;
  entity.Parser = tcp?.prototype.Parser;
  // Core has the deadlines and the reconnecting. The library's 2 s are too short, and its timers outlive the socket.
  entity.timeout = 0;
  entity.reconnect.stop();
  return entity;
}

/** Whether to upgrade, given the stream's features. Throws where our demands and the server's cannot both be met. */
function wantsTls(features: Element, { encryption }: Account): boolean {
  const offer = childNamed(features, 'starttls');
  const demanded =
    offer && (childNamed(offer, 'required') || !(childNamed(features, 'mechanisms') ?? childNamed(features, 'bind')));
  if (encryption === 'required' && !offer) {
    throw new Error('it does not offer STARTTLS. Use xmpps:, or add starttls=false to do without encryption');
  }
  if (encryption === 'off' && demanded) throw new Error('it demands STARTTLS; leave out starttls=false');
  return encryption !== 'off' && Boolean(encryption === 'if-demanded' ? demanded : offer);
}

/** Connects, secures, authenticates and binds. */
export async function logIn(
  account: Account,
  limits: Limits,
  events: StreamEvents,
  signal: AbortSignal,
): Promise<Stream> {
  const entity = await createEntity(account, () => channel.secure || account.encryption !== 'off');
  signal.throwIfAborted();
  const inboundLimit = Math.max(2 * limits.messageSize, leastInboundLimit);
  let unfinished = 0;
  let held = '';
  let stanzaSize: number | undefined;
  let upgrading = false;
  let proceeding = false;
  let report = events.lost;

  function fail(error: unknown): void {
    channel.destroy();
    report(explain(error, account));
    for (const request of entity.iqCaller.handlers.values()) request.reject(error);
  }

  function receive(text: string): void {
    events.heard();
    unfinished += text.length;
    try {
      if (unfinished > inboundLimit) throw limitError('The size of a stanza', 'messageSize', limits);
      // The parser loses its place if a chunk ends inside "?>", and rescans a text that comes in many.
      const end = text.lastIndexOf('>') + 1;
      const whole = end > 0 ? held + text.slice(0, end) : '';
      held = (end > 0 ? '' : held) + text.slice(end);
      if (whole) entity.parser?.write(whole);
    } catch (error) {
      fail(error);
    }
    // The blanks that keep a connection alive would pile up in the stream's root.
    entity.parser?.root?.children.splice(0);
  }

  /** Runs before the library sees an element, and hides from it the features that it should leave alone. */
  function negotiate(element: Element): void {
    const name = localName(element);
    if (upgrading) {
      element.children = [];
      if (name !== 'proceed') throw new Error('it refused STARTTLS');
      if (proceeding) throw new Error('it went on unencrypted after agreeing to STARTTLS');
      proceeding = true;
      held = '';
      channel
        .startTls()
        .then(() => {
          upgrading = false;
          return entity.restart();
        })
        .catch(fail);
    } else if (name === 'features') {
      stanzaSize = Number(textIn(childNamed(childNamed(element, 'limits'), 'max-bytes'))) || stanzaSize;
      upgrading = !channel.secure && wantsTls(element, account);
      const wanted = upgrading ? [] : ['mechanisms', 'bind'];
      element.children = elementsIn(element).filter((feature) => wanted.includes(localName(feature)));
      if (upgrading) channel.write('<starttls xmlns="urn:ietf:params:xml:ns:xmpp-tls"/>');
      else if (element.children.length === 0) throw new Error('it offers no way to log in');
    }
  }

  const channel = new Channel(account, receive, fail);
  entity.socket = channel;
  entity.disconnect = async (): Promise<void> => queueMicrotask(() => fail(new Error('the server ended the stream')));
  entity.on('error', fail).on('close', entity.disconnect).prependListener('element', negotiate);
  signal.addEventListener('abort', () => fail(signal.reason));
  await new Promise<void>((resolve, reject) => {
    report = reject;
    entity.once('online', () => {
      report = events.lost;
      // From here on the stanzas are ours: the library would answer each request that it has no route for.
      entity.removeAllListeners('element').on('stanza', (stanza: Element) => {
        unfinished = 0;
        events.stanza(stanza);
      });
      resolve();
    });
    entity.open({ domain: account.jid.domain }).catch(fail);
  });
  return { channel, jid: String(entity.jid), stanzaSize };
}
