import { AnywireError, type ClientContext, type ClientTransport, type Message } from '@anywire/core';
import { Correlator, decodeUrlPart, endpointError, readBody, readSettings } from '@anywire/core/kit';
import type { Note } from './envelope/note.ts';
import { findPayload, holdsSoapFault, readPayload, writePayload } from './envelope/payload.ts';
import { type Jid, parseJid } from './jid.ts';
import { clientKeys, type XmppOptions } from './options.ts';
import { failureOf, namespaces, soapLiteResource, tag } from './stanzas.ts';
import { readAccount } from './stream/account.ts';
import { childNamed, declaredNamespace, type Element, elementsIn } from './stream/element.ts';
import { sessionLink } from './stream/session.ts';

function calleeOf(url: URL): Jid {
  const path = decodeUrlPart(url.pathname.slice(1)).replace(/^([^/]*)\/$/, '$1');
  const callee = parseJid(url.protocol === 'jabber:' && !path.includes('/') ? `${path}/${soapLiteResource}` : path);
  if (callee) return callee;
  throw endpointError(
    url,
    `its path must be the address to call, as in ${url.protocol}//me:password@host/service@domain/resource`,
  );
}

/** The client of an `xmpp:`, `xmpps:` or `jabber:` URL. */
export function xmppClient(url: URL, context: ClientContext): ClientTransport {
  const settings = readSettings<XmppOptions>(url, clientKeys, context.xmpp, ['allow']);
  const account = readAccount(url, settings, context.tls);
  const callee = calleeOf(url);
  // A domain by itself is a component, which takes an iq. A user's bare address would be answered by its server.
  const { stanza: kind = callee.local && !callee.resource ? 'message' : 'iq', plain = false } = settings;
  const { limits } = context;
  const calls = new Correlator<Element | undefined>();

  function isFromCallee({ attrs }: Element): boolean {
    const from = parseJid(attrs.from ?? account.jid.bare);
    return from?.full === callee.full || (kind === 'message' && from?.bare === callee.full);
  }

  const link = sessionLink(account, context, {
    stanza(stanza) {
      const { type, id = '' } = stanza.attrs;
      const isAnswer =
        type === 'error' ||
        (kind === 'iq' ? type === 'result' : findPayload(stanza) !== undefined || isAcknowledgement(stanza));
      return stanza.name === kind && isAnswer && isFromCallee(stanza) && calls.resolve(id, stanza);
    },
    closed: (reason) => calls.rejectAll(reason),
  });

  function replyIn(answer: Element, oneWay: boolean): Message | undefined {
    const payload = findPayload(answer);
    const error = childNamed(answer, 'error');
    // An error may quote the request, and XEP-0072 has an example of one in a result.
    const failed = error !== undefined || answer.attrs.type === 'error';
    if (failed && !(payload && holdsSoapFault(payload))) throw failureOf(error, callee.full);
    if (oneWay || !payload) return undefined;
    return readPayload(payload, limits);
  }

  return {
    async sendReceive({ id, action, headers, contentType, body }, options) {
      const { oneWay, deadline } = options;
      const note: Note = oneWay
        ? { role: 'one-way', id, action, headers }
        : { role: 'request', id, action, headers, deadline };
      const { markup } = writePayload(
        { contentType, body: await readBody(body, limits) },
        { asText: url.protocol === 'jabber:', note: plain ? undefined : note, limits },
      );
      const session = await link.connection(options);
      const stanzaId = session.nextId();
      const answer = await calls.wait(stanzaId, options, () => {
        if (link.current !== session) {
          throw new AnywireError('connection-lost', `Lost the connection to ${account.url.href}`, {
            mayHaveBeenDelivered: false,
          });
        }
        session.send(tag(kind, { to: callee.full, id: stanzaId, type: kind === 'iq' ? 'set' : undefined }, markup));
        if (!oneWay || kind === 'iq') return;
        // Nothing answers a message that was taken. An error for it comes before the answer to the ping.
        void session.flush().then((taken) => taken && calls.resolve(stanzaId, undefined));
      });
      return answer && replyIn(answer, oneWay);
    },
    close: () => link.close(),
  };
}

function isAcknowledgement(stanza: Element): boolean {
  return elementsIn(stanza).some((child) => declaredNamespace(child) === namespaces.anywire);
}
