import { registerTransport, type Transport } from '@anywire/core';
import { xmppClient } from './client.ts';
import type { XmppOptions } from './options.ts';
import { xmppServer } from './server.ts';

export type { XmppOptions } from './options.ts';

declare module '@anywire/core' {
  interface TransportOptions {
    /** Options for `xmpp:`, `xmpps:` and `jabber:` endpoints. */
    xmpp?: XmppOptions;
  }
}

/** SOAP over XMPP (XEP-0072), and XML-RPC over XMPP (XEP-0009). */
export const xmpp: Transport = {
  schemes: ['xmpp', 'xmpps'],
  capabilities: { replies: true, oneWay: true, durable: false, streams: false, xmlOnly: true },
  defaultFormat: 'soap12',
  client: xmppClient,
  server: xmppServer,
};

/** SOAP::Lite's own way over XMPP, in which the envelope travels as text. */
export const jabber: Transport = { ...xmpp, schemes: ['jabber'], defaultFormat: 'soap11' };

registerTransport(xmpp);
registerTransport(jabber);
