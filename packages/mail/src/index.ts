import { registerTransport, type Transport } from '@anywire/core';
import { endpointError } from '@anywire/core/kit';
import { mailtoClient } from './client.ts';
import type { MailOptions } from './options.ts';
import { mailboxServer } from './server.ts';

export type { MailLogin, MailOptions, MailServer } from './options.ts';

declare module '@anywire/core' {
  interface TransportOptions {
    /** Options for `mailto:`, `pop:` and `imap:` endpoints. */
    mail?: MailOptions;
  }
}

/** Calls by mail: a `mailto:` client, and servers that take their requests from a POP3 or IMAP mailbox. */
export const mail: Transport = {
  schemes: ['mailto', 'pop', 'pops', 'imap', 'imaps'],
  capabilities: { replies: true, oneWay: true, durable: true, streams: false },

  client(url, context) {
    if (url.protocol === 'mailto:') return mailtoClient(url, context);
    throw endpointError(url, 'a mailbox is where a server listens. Call it as mailto:ADDRESS?smtp=HOST');
  },

  server(url, dispatch, context) {
    if (url.protocol !== 'mailto:') return mailboxServer(url, dispatch, context);
    throw endpointError(url, 'mailto: only sends. Serve its mailbox, as imap://user:password@host or pop://…');
  },
};

registerTransport(mail);
