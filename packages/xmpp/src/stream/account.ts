import type { TlsOptions } from '@anywire/core';
import { endpointError, hostAndPort, isLoopback, quote } from '@anywire/core/kit';
import { type Jid, parseJid } from '../jid.ts';
import type { XmppOptions } from '../options.ts';

/** An XMPP account, and how to reach its server. */
export interface Account {
  /** The server's URL, which holds no secret. */
  readonly url: URL;
  readonly host: string;
  readonly port: number;
  readonly jid: Jid;
  readonly password: string;
  /** `direct` is TLS from the first byte; the others say when to use STARTTLS. */
  readonly encryption: 'direct' | 'required' | 'if-offered' | 'if-demanded' | 'off';
  readonly tls: TlsOptions | undefined;
  readonly pingInterval: number;
  readonly stanzaSize: number | undefined;
  readonly stanzaElements: number;
}

export function readAccount(url: URL, settings: XmppOptions, tls: TlsOptions | undefined): Account {
  const direct = url.protocol === 'xmpps:';
  const { host, port } = hostAndPort(url, direct ? 5223 : 5222);
  const { username, password, domain = host, resource, starttls, stanzaSize } = settings;
  const { pingInterval = 30_000, stanzaElements = 25_000 } = settings;
  if (!username || !password) {
    throw endpointError(url, `it needs a login, as in ${url.protocol}//user:password@host, or in the xmpp option`);
  }
  const address = `${username.includes('@') ? username : `${username}@${domain}`}${resource ? `/${resource}` : ''}`;
  const jid = parseJid(address);
  if (!jid?.local) throw endpointError(url, `${quote(address)} is not an XMPP address`);

  function encryption(): Account['encryption'] {
    if (direct) return 'direct';
    if (starttls !== undefined) return starttls ? 'required' : 'off';
    if (!isLoopback(host)) return 'required';
    // A server on this machine seldom has a certificate that verifies, and there is no network to hide from.
    return tls ? 'if-offered' : 'if-demanded';
  }

  const server = new URL(`${url.protocol}//${url.hostname}:${port}`);
  return {
    url: server,
    host,
    port,
    jid,
    password,
    encryption: encryption(),
    tls,
    pingInterval,
    stanzaSize,
    stanzaElements,
  };
}
