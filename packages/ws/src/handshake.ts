import { type IncomingMessage, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { AnywireError, type Delivery } from '@anywire/core';
import { admission, callerOf, quote } from '@anywire/core/kit';
import type { WsOptions } from './options.ts';
import { framesProtocol } from './protocol.ts';

/** Why a handshake is turned down, as an HTTP status and a text for the client. */
export class Refused extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }

  sendTo(socket: Duplex): void {
    const body = `${this.message}\n`;
    const head = [
      `HTTP/1.1 ${this.status} ${STATUS_CODES[this.status]}`,
      'Connection: close',
      'Content-Type: text/plain; charset=utf-8',
      `Content-Length: ${Buffer.byteLength(body)}`,
      ...(this.status === 401 ? ['WWW-Authenticate: Basic realm="anywire", charset="UTF-8"'] : []),
    ];
    socket.on('error', () => socket.destroy());
    socket.end(`${head.join('\r\n')}\r\n\r\n${body}`, () => socket.destroy());
  }
}

/** Which protocol to speak. A client that names none gets plain envelopes. */
export function chooseProtocol({ headers }: IncomingMessage): 'frames' | 'soap' {
  const offered = headers['sec-websocket-protocol']?.split(',').map((name) => name.trim());
  if (offered?.includes(framesProtocol)) return 'frames';
  if (offered && !offered.includes('soap')) throw new Refused(400, `Ask for the subprotocol soap or ${framesProtocol}`);
  if (/msbin/i.test(String(headers['soap-content-type']))) {
    throw new Refused(415, 'Binary XML is not supported. Set the messageEncoding of the binding to Text');
  }
  return 'soap';
}

/** The check that keeps other sites' pages from calling with a visitor's cookies. Only browsers send an origin. */
export function originCheck(origins: WsOptions['origins'] = []): (request: IncomingMessage) => void {
  const allowed = new Set([origins].flat().map(normalOrigin));
  return ({ headers }) => {
    const origin = headers.origin ?? headers['sec-websocket-origin']?.toString();
    if (origin === undefined || allowed.has('*') || allowed.has(origin)) return;
    if (URL.canParse(origin) && new URL(origin).host === headers.host?.toLowerCase()) return;
    throw new Refused(403, `Pages from ${quote(origin)} may not connect. Add that origin to ws.origins on the server`);
  };
}

function normalOrigin(origin: string): string {
  if (origin === '*' || origin === 'null') return origin;
  const url = URL.canParse(origin) ? new URL(origin) : undefined;
  if (url?.host) return `${url.protocol}//${url.host}`;
  throw new AnywireError(
    'invalid-argument',
    `ws.origins takes origins such as https://shop.example, not ${quote(origin)}`,
  );
}

/** Names the caller of a handshake by the server's login and its `authenticate` hook, or else by its certificate. */
export function identifier(
  settings: WsOptions,
): (request: IncomingMessage) => Promise<Pick<Delivery, 'peer' | 'principal'>> {
  const admit = admission(settings);
  return async ({ method = '', url: target = '', headers: given, socket }) => {
    const caller = callerOf(socket);
    if (!admit) return caller;
    const headers = Object.fromEntries(Object.entries(given).map(([name, value]) => [name, value?.toString()]));
    const principal = await admit({
      method,
      target,
      headers,
      address: socket.remoteAddress,
      principal: caller.principal,
    });
    if (!principal) throw new Refused(401, 'A valid login is needed');
    return { ...caller, principal };
  };
}
