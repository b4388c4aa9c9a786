import { request } from 'node:http';
import { connect, isIP, type Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import { AnywireError, type TlsOptions } from '@anywire/core';
import { type Abortable, abortedUnsent, connectError, decodeUrlPart, errorCodeOf, messageOf } from '@anywire/core/kit';
import { basicAuthorization } from '../client/credentials.ts';
import type { HeaderMap } from '../headers.ts';
import { addressOf } from './proxy.ts';

/** A socket that speaks HTTP for an origin. `forwarding` is set where it leads to a proxy, and has the proxy's headers. */
export interface Dialed {
  readonly socket: Socket | TLSSocket;
  readonly forwarding?: HeaderMap;
}

/** The error for a server's alert about our certificate, which in TLS 1.3 comes only after the request was written. */
export function certificateRefusal(name: string, cause: unknown): AnywireError | undefined {
  if (!/_ALERT_(?:.*CERTIFICATE|UNKNOWN_CA)/.test(errorCodeOf(cause))) return undefined;
  const message = `${name} wants a client certificate that it trusts; give one as tls.cert and tls.key, or tls.pfx`;
  return new AnywireError('unauthorized', message, { cause });
}

function dialError(name: string, cause: unknown): AnywireError {
  return certificateRefusal(name, cause) ?? connectError(name, cause);
}

/** Waits for a step of setting a socket up, and destroys the socket if that fails or the caller gives up. */
function step(
  socket: Socket,
  name: string,
  abort: Abortable,
  begin: (done: (error?: Error) => void) => void,
): Promise<void> {
  let release = (): void => {};
  return new Promise<void>((resolve, reject) => {
    socket.on('error', (cause) => reject(dialError(name, cause)));
    socket.once('close', () => reject(dialError(name, 'it closed the connection')));
    begin((error) => (error ? reject(error) : resolve()));
    release = abort.onAbort((reason) => reject(abortedUnsent(reason, `while connecting to ${name}`)));
  })
    .catch((error: unknown) => {
      socket.destroy();
      throw error;
    })
    .finally(() => release());
}

async function secure(socket: Socket, url: URL, name: string, tls: TlsOptions, abort: Abortable): Promise<Socket> {
  if (url.protocol !== 'https:') return socket;
  const { host } = addressOf(url);
  const { connect: connectTls } = await import('node:tls');
  const servername = tls.servername ?? (isIP(host) ? undefined : host);
  let secured: Socket;
  try {
    secured = connectTls({ ...tls, socket, host, servername, ALPNProtocols: ['http/1.1'] });
  } catch (cause) {
    socket.destroy();
    const message = `Cannot use the tls option: ${messageOf(cause)}. It takes the content of each file, and its passphrase`;
    throw new AnywireError('invalid-argument', message, { cause });
  }
  await step(secured, name, abort, (done) => secured.once('secureConnect', () => done()));
  return secured;
}

async function open(url: URL, name: string, tls: TlsOptions, abort: Abortable): Promise<Socket> {
  const socket = connect({ ...addressOf(url), noDelay: true, keepAlive: true, keepAliveInitialDelay: 60_000 });
  await step(socket, name, abort, (done) => socket.once('connect', () => done()));
  return secure(socket, url, name, tls, abort);
}

async function tunnel(socket: Socket, url: URL, name: string, headers: HeaderMap, abort: Abortable): Promise<void> {
  const path = `${url.hostname}:${addressOf(url).port}`;
  await step(socket, name, abort, (done) => {
    request({ method: 'CONNECT', path, headers: { host: path, ...headers }, createConnection: () => socket })
      .on('error', (cause) => done(dialError(name, cause)))
      .on('connect', ({ statusCode: status = 0 }) => {
        if (status >= 200 && status < 300) return done();
        const advice = status === 407 ? ". Put the proxy's login in its URL" : '';
        const message = `Cannot reach ${path}: ${name} answered HTTP ${status}${advice}`;
        done(new AnywireError(status === 407 ? 'unauthorized' : 'unreachable', message, { status }));
      })
      .end();
  });
}

/** Connects to an origin: directly, through a proxy's tunnel for TLS, or else to a proxy that forwards requests. */
export async function dial(url: URL, proxy: URL | undefined, tls: TlsOptions, abort: Abortable): Promise<Dialed> {
  if (!proxy) return { socket: await open(url, url.origin, tls, abort) };
  const name = `the proxy ${proxy.origin}`;
  const login = { username: decodeUrlPart(proxy.username), password: decodeUrlPart(proxy.password) };
  const headers: HeaderMap = proxy.username ? { 'proxy-authorization': basicAuthorization(login) } : {};
  const socket = await open(proxy, name, { ca: tls.ca }, abort);
  if (url.protocol === 'http:') return { socket, forwarding: headers };
  await tunnel(socket, url, name, headers, abort);
  return { socket: await secure(socket, url, url.origin, tls, abort) };
}
