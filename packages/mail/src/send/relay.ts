import { AnywireError, type TlsOptions } from '@anywire/core';
import { type Abortable, quote, readSettings, urlKey } from '@anywire/core/kit';
import { accountKeys, namedServer, readAccount } from '../account.ts';
import { type Address, parseAddress } from '../mime/address.ts';
import type { OutgoingMail } from '../mime/compose.ts';
import type { MailLogin, MailOptions } from '../options.ts';
import { sendmailRelay } from './sendmail.ts';
import { SmtpRelay } from './smtp.ts';

/** What takes mail off our hands. */
export interface Relay {
  /** The name that it is entered under, which is often an address. */
  readonly username?: string;
  /** Finds a wrong address or login before there is anything to send. */
  check(options: Abortable): Promise<void>;
  /** Resolves once the mail is accepted. The code `rejected` means that it never will be. */
  send(mail: OutgoingMail, options: Abortable): Promise<void>;
  close(): void;
}

/** The URL keys that say how mail is sent. */
export const relayKeys = { from: urlKey.string, smtp: urlKey.string, sendmail: urlKey.string };

/** The relay that the settings name, if any. `login` applies where the relay has none of its own. */
export function readRelay(settings: MailOptions, login: MailLogin, tls: TlsOptions | undefined): Relay | undefined {
  const { smtp, sendmail, starttls, socketTimeout } = settings;
  if (smtp === undefined) return sendmail === undefined ? undefined : sendmailRelay(sendmail);
  if (sendmail !== undefined) throw new AnywireError('invalid-endpoint', 'Give either smtp or sendmail, not both');
  const server = namedServer('smtp', smtp, ['smtp', 'smtps']);
  const own = readSettings<MailOptions>(server.url, accountKeys, server.login);
  return new SmtpRelay(readAccount(server.url, { starttls, socketTimeout, ...login, ...own }, tls));
}

/** An address that the user gave for `key`, checked. */
export function requireAddress(key: string, text: string): Address {
  const address = parseAddress(text);
  if (address) return address;
  throw new AnywireError(
    'invalid-endpoint',
    `${key} must be one mail address, as in me@example.com, not ${quote(text)}`,
  );
}
