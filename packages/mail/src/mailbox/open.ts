import type { ClientContext } from '@anywire/core';
import { endpointError } from '@anywire/core/kit';
import { readAccount } from '../account.ts';
import type { MailOptions } from '../options.ts';
import { ImapMailbox } from './imap.ts';
import type { Mailbox } from './mailbox.ts';
import { PopMailbox } from './pop.ts';

export function isImap(url: URL): boolean {
  return url.protocol.startsWith('imap');
}

/** RFC 2384 puts `;AUTH=` after the user name, and SOAP::Lite after the password. */
function withoutAuthType(url: URL, settings: MailOptions): MailOptions {
  const authType = /;AUTH=(\S+)$/i;
  const { username, password } = settings;
  const type = (authType.exec(password ?? '') ?? authType.exec(username ?? ''))?.[1]?.toUpperCase();
  if (type === undefined) return settings;
  if (type !== '+APOP' && type !== '*') throw endpointError(url, 'the only values of ;AUTH= are +APOP and *');
  return {
    apop: type === '+APOP',
    ...settings,
    username: username?.replace(authType, ''),
    password: password?.replace(authType, ''),
  };
}

/** The mailbox that a URL names, checked but not yet connected. */
export function readMailbox(url: URL, given: MailOptions, context: ClientContext): Mailbox {
  const settings = isImap(url) ? given : withoutAuthType(url, given);
  if (settings.username === undefined) {
    throw endpointError(url, `it needs a login, as in ${url.protocol}//user:password@host, or in the mail option`);
  }
  const account = readAccount(url, settings, context.tls);
  if (isImap(url)) return new ImapMailbox(account, settings, context);
  if (url.pathname.length > 1) throw endpointError(url, 'POP3 has no folders; leave out the path, or use imap:');
  return new PopMailbox(account, settings, context.limits);
}
