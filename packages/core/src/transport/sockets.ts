import { AnywireError, errorCodeOf, messageOf } from '../errors.ts';
import { redactUrl } from '../secrets.ts';
import type { ServerContext, TlsOptions } from './context.ts';
import type { Delivery } from './contract.ts';
import { endpointError } from './endpoint.ts';

const adviceByCode: [RegExp, string][] = [
  [/^ERR_TLS_CERT_ALTNAME_INVALID$/, "Use a host name that the server's certificate has, or set tls.servername"],
  [/SELF_SIGNED|^UNABLE_TO_(?:VERIFY|GET_ISSUER)/, 'To trust this server, give its authority as tls.ca'],
  [/ALERT_HANDSHAKE/, 'The server may want tls.cert, or an older version of TLS'],
  [/^EPROTO$|WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG/, 'Check that this port speaks TLS'],
];

/** The `unreachable` error for a socket that failed to connect, with advice for the usual causes. A string names the peer. */
export function connectError(peer: URL | string, cause: unknown): AnywireError {
  const code = errorCodeOf(cause);
  const name = typeof peer === 'string' ? peer : redactUrl(peer);
  const advice = adviceByCode.find(([pattern]) => pattern.test(code))?.[1];
  // OpenSSL wraps its reason in a thread's number and a place in its source.
  const reason = messageOf(cause)
    .replace(/\S*:error:\w+:SSL routines:\w*:([^:]+):.*/s, '$1')
    .trim();
  const message = `Cannot connect to ${name}: ${reason}${advice ? `. ${advice}` : ''}`;
  return new AnywireError('unreachable', message, { cause });
}

/** The options for a `node:tls` server. Throws if the user gave no certificate. */
export function serverTls(url: URL, { tls, limits }: ServerContext): TlsOptions & { handshakeTimeout: number } {
  if (!tls?.pfx && !(tls?.cert && tls.key)) {
    throw endpointError(url, 'a server needs a certificate. Give tls.cert and tls.key, or tls.pfx');
  }
  return { ...tls, handshakeTimeout: Math.min(limits.receiveTimeout, 2 ** 31 - 1) };
}

/** The part of an accepted `node:net` or `node:tls` socket that {@link callerOf} reads. */
export interface AcceptedSocket {
  readonly remoteAddress?: string;
  readonly authorized?: boolean;
  getPeerCertificate?(): { subject?: { CN?: string | string[] }; subjectaltname?: string; fingerprint256?: string };
}

/** A socket's address and, if it showed a certificate that verified, a principal with that certificate's common name. */
export function callerOf(socket: AcceptedSocket): Pick<Delivery, 'peer' | 'principal'> {
  const peer = { address: socket.remoteAddress };
  const {
    subject,
    subjectaltname: altNames,
    fingerprint256: fingerprint,
  } = (socket.authorized && socket.getPeerCertificate?.()) || {};
  if (fingerprint === undefined) return { peer };
  const name = String(subject?.CN ?? altNames ?? fingerprint);
  return { peer, principal: { name, subject: { ...subject }, altNames, fingerprint } };
}
