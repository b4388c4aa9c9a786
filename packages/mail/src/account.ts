import { isIP } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import { AnywireError, redactUrl, type TlsOptions } from '@anywire/core';
import { endpointError, hostAndPort, isLoopback, messageOf, printable, urlKey } from '@anywire/core/kit';
import type { MailLogin, MailOptions, MailServer } from './options.ts';

/** A mail server, and how to reach and enter it. */
export interface Account extends MailLogin {
  readonly url: URL;
  /** For messages: it holds no secret. */
  readonly name: string;
  readonly host: string;
  readonly port: number;
  /** `direct` is TLS from the first byte; the others say whether to use STARTTLS. */
  readonly encryption: 'direct' | 'required' | 'if-offered' | 'off';
  readonly tls: ConnectionOptions;
  readonly timeout: number;
}

/** The URL keys that every mail server takes. */
export const accountKeys = { starttls: urlKey.boolean, socketTimeout: urlKey.integer, token: urlKey.string };

const defaultPorts: Record<string, number> = {
  'smtp:': 25,
  'smtps:': 465,
  'pop:': 110,
  'pops:': 995,
  'imap:': 143,
  'imaps:': 993,
};

export function readAccount(url: URL, settings: MailOptions, tls: TlsOptions | undefined): Account {
  const { host, port } = hostAndPort(url, defaultPorts[url.protocol]);
  const { username, password, token, starttls, socketTimeout: timeout = 60_000 } = settings;
  if ((username === undefined) !== ((password ?? token) === undefined)) {
    throw endpointError(url, 'a login needs a user name, and a password or a token');
  }
  if (/\p{Cc}/u.test(`${username}${password}`)) throw endpointError(url, 'a login cannot hold control characters');
  if (!(timeout >= 1 && timeout < 2 ** 31)) throw endpointError(url, 'socketTimeout must be from 1 to 2147483647 ms');

  function encryption(): Account['encryption'] {
    if (url.protocol.endsWith('s:') || port === defaultPorts['smtps:']) return 'direct';
    if (starttls !== undefined) return starttls ? 'required' : 'off';
    // A server on this machine seldom has a certificate that verifies, and there is no network to hide from.
    if (isLoopback(host)) return tls ? 'if-offered' : 'off';
    return username === undefined ? 'if-offered' : 'required';
  }

  return {
    url,
    name: `${url.protocol}//${url.hostname}:${port}`,
    host,
    port,
    encryption: encryption(),
    tls: { host, ...(isIP(host) ? {} : { servername: host }), ...tls },
    timeout,
    username,
    password,
    token,
  };
}

/** The URL and the login of a server that a key names. Without a scheme it has the first of `schemes`. */
export function namedServer(
  key: string,
  server: string | MailServer,
  schemes: readonly string[],
): { url: URL; login: MailLogin } {
  const { url: text = '', ...login } = typeof server === 'string' ? { url: server } : server;
  const full = text.includes('://') ? text : `${schemes[0]}://${text}`;
  const url = URL.canParse(full) ? new URL(full) : undefined;
  if (url && schemes.includes(url.protocol.slice(0, -1))) return { url, login };
  throw new AnywireError(
    'invalid-endpoint',
    `Cannot use ${printable(redactUrl(full))} as ${key}: write ${schemes[0]}://user:password@host:port, ` +
      `with a scheme out of ${schemes.join(', ')}`,
  );
}

/** The OAuth2 token to log in with now, if the account uses one. */
export async function currentToken({ token }: Account): Promise<string | undefined> {
  return typeof token === 'function' ? token() : token;
}

/** The initial response of the XOAUTH2 mechanism. */
export function xoauth2(username: string, token: string): string {
  return Buffer.from(`user=${username}\x01auth=Bearer ${token}\x01\x01`).toString('base64');
}

/** The error for a refused login. A server may quote the command that it refuses, so the secret is masked. */
export function loginRefused(account: Account, answer: string, token: string | undefined): AnywireError {
  const { name, username = '', password, encryption } = account;
  const secrets = token ? [xoauth2(username, token), token] : [password ?? ''];
  const said = secrets.reduce((text, secret) => (secret ? text.replaceAll(secret, '***') : text), answer);
  const advice = encryption === 'off' ? ', or add starttls=true if it takes logins only over TLS' : '';
  return new AnywireError(
    'unauthorized',
    `${name} refused the login: ${printable(said)}. Check the user name and the ${token ? 'token' : 'password'}${advice}`,
  );
}

/** The error for a connection that could not be made or secured. */
export function cannotConnect(account: Account, cause: unknown): AnywireError {
  if (cause instanceof AnywireError) return cause;
  const reason = printable(messageOf(cause));
  let advice = '';
  if (/certificate/i.test(reason)) advice = '. Give the authority that signed its certificate as tls.ca';
  else if (/STARTTLS/.test(reason)) advice = '. Use its TLS port, or add starttls=false to do without encryption';
  return new AnywireError('unreachable', `Cannot connect to ${account.name}: ${reason}${advice}`, { cause });
}
