import type { Dispatch, ServerContext, ServerTransport } from '@anywire/core';
import { decodeUrlPart, endpointError, pushServer, quote, readSettings, settlesWithin } from '@anywire/core/kit';
import { findPayload, holdsSoapFault } from './envelope/payload.ts';
import { type Jid, parseJid } from './jid.ts';
import { serverKeys, type XmppOptions } from './options.ts';
import { Responder } from './responder.ts';
import { answerTo, namespaces, soapLiteResource, stanzaError, tag } from './stanzas.ts';
import { readAccount } from './stream/account.ts';
import { childNamed, declaredNamespace, type Element, localName } from './stream/element.ts';
import { type Session, sessionLink } from './stream/session.ts';

const description = tag(
  'query',
  { xmlns: namespaces.disco },
  [
    ...['soap', 'rpc'].map((type) => tag('identity', { category: 'automation', type })),
    ...[namespaces.soap, namespaces.rpc, namespaces.soapLite, namespaces.disco, namespaces.ping].map((name) =>
      tag('feature', { var: name }),
    ),
  ].join(''),
);

function allowList(url: URL, allow: readonly string[] | undefined): (caller: Jid) => boolean {
  if (!allow) return () => true;
  const allowed = new Set<string>();
  for (const entry of allow.flatMap((each) => each.split(','))) {
    const wholeDomain = entry.startsWith('@');
    const jid = parseJid(entry.trim().slice(wholeDomain ? 1 : 0));
    if (!jid) throw endpointError(url, `allow takes user@domain, user@domain/resource or @domain, not ${quote(entry)}`);
    allowed.add(wholeDomain ? `@${jid.full}` : jid.full);
  }
  return ({ full, bare, domain }) => allowed.has(full) || allowed.has(bare) || allowed.has(`@${domain}`);
}

function answerDiscovery(stanza: Element, session: Session): boolean {
  const query = childNamed(stanza, 'query');
  if (stanza.attrs.type !== 'get' || !query || declaredNamespace(query) !== namespaces.disco) return false;
  session.trySend(
    query.attrs.node ? answerTo(stanza, '', stanzaError('item-not-found')) : answerTo(stanza, description),
  );
  return true;
}

/** The server on an XMPP account. Whatever its scheme, it takes all three bindings. */
export function xmppServer(url: URL, dispatch: Dispatch, context: ServerContext): ServerTransport {
  const settings = readSettings<XmppOptions>(url, serverKeys, context.xmpp, ['resource', 'stanza', 'plain']);
  const path = decodeUrlPart(url.pathname.slice(1));
  if (path.split('/')[0]?.includes('@'))
    throw endpointError(url, 'the path of a server is its resource alone, as in /orders');
  const resource = path || (url.protocol === 'jabber:' ? soapLiteResource : 'anywire');
  const account = readAccount(url, { ...settings, resource }, context.tls);
  const allows = allowList(url, settings.allow);
  const { workload } = context;
  const stopping = new AbortController();
  let phase: 'serving' | 'leaving' | 'left' = 'serving';
  /** Settles once the messages that were stored for us have been served. */
  let backlog: Promise<unknown> | undefined;
  let stored: Promise<void>[] | undefined;

  // A reply that outlives its connection goes out on the next: the resource is the same, and the caller still waits.
  const responder = new Responder(dispatch, context, stopping.signal, async (stanza) =>
    (await link.connection()).send(stanza),
  );

  function receive(stanza: Element, session: Session): boolean {
    const { type, from } = stanza.attrs;
    const mayCall =
      stanza.name === 'iq' ? type === 'set' : stanza.name === 'message' && type !== 'error' && type !== 'groupchat';
    const payload = mayCall ? findPayload(stanza) : undefined;
    const caller = parseJid(from ?? account.jid.bare);
    if (!payload || !caller) return stanza.name === 'iq' && answerDiscovery(stanza, session);
    // A late reply is stored for its caller's account, which may be ours. To answer it could start a loop.
    const isReply =
      payload.note?.role === 'reply' || holdsSoapFault(payload) || localName(payload.content) === 'methodResponse';
    if (isReply && stanza.name === 'message') return true;
    if (!allows(caller))
      session.trySend(answerTo(stanza, '', stanzaError('forbidden', `${caller.bare} is not on the allow list`)));
    else if (phase === 'left')
      session.trySend(answerTo(stanza, '', stanzaError('service-unavailable', 'The service is closing')));
    else {
      const work = responder.serve(payload, caller);
      workload.track(work);
      stored?.push(work);
      if (workload.full && phase === 'serving') session.pauseUntil(workload.vacancy());
    }
    return true;
  }

  const link = sessionLink(account, context, {
    stanza: receive,
    opened(session) {
      if (phase !== 'serving') return;
      const delivered: Promise<void>[] = [];
      stored = delivered;
      // Presence makes the XMPP server hand over what it has stored.
      session.send('<presence/>');
      backlog = session.flush().then(() => {
        if (stored === delivered) stored = undefined;
        return Promise.allSettled(delivered);
      });
    },
  });

  const server = pushServer(context, {
    start: async () => void (await link.connection()),
    async stop() {
      phase = 'leaving';
      stopping.abort();
      // Once the XMPP server has this it stores messages again. Those that it sent before are still served.
      link.current?.send('<presence type="unavailable"/>');
      if (link.current) await settlesWithin(link.current.flush(), 2000);
      phase = 'left';
    },
    release: () => link.close(),
  });

  return {
    listen: () => server.listen(),
    close: () => server.close(),
    async handle() {
      await server.listen();
      await backlog;
      return server.handle();
    },
  };
}
