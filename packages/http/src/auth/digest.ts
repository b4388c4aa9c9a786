import { createHash, randomBytes } from 'node:crypto';
import { AnywireError } from '@anywire/core';
import { quote } from '@anywire/core/kit';
import {
  discard,
  emptied,
  type HttpRequest,
  type HttpResponse,
  isRepeatable,
  type Login,
  type Send,
  withHeader,
} from '../client/hop.ts';
import { parseChallenges } from './challenges.ts';

/** Node's names for the algorithms of RFC 7616, strongest first. */
const hashes = new Map([
  ['sha-512-256', 'sha512-256'],
  ['sha-256', 'sha256'],
  ['md5', 'md5'],
]);

/** A server's nonce, and how often it has been used. */
interface Session {
  readonly parameters: ReadonlyMap<string, string>;
  readonly hash: string;
  count: number;
}

const algorithmOf = (parameters: ReadonlyMap<string, string>): string =>
  (parameters.get('algorithm') ?? 'md5').toLowerCase().replace(/-sess$/, '');

function sessionFrom({ status, headers }: HttpResponse): Session | undefined {
  if (status !== 401) return undefined;
  const offers = parseChallenges(headers['www-authenticate']).filter(({ scheme }) => scheme === 'digest');
  for (const [algorithm, hash] of hashes) {
    const offer = offers.find(({ parameters }) => algorithmOf(parameters) === algorithm);
    if (offer) return { parameters: offer.parameters, hash, count: 0 };
  }
  if (!offers[0]) return undefined;
  const message = `The server asks for Digest with ${quote(algorithmOf(offers[0].parameters))}, which is not supported`;
  throw new AnywireError('unauthorized', message, { status });
}

const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;
/** Headers are read a byte to a character, so the user's own text is brought into that form. */
const asBytes = (text: string): string => Buffer.from(text).toString('latin1');

function authorization(session: Session, { method, url, body }: HttpRequest, login: Login): string {
  const { parameters } = session;
  const hash = (...fields: string[]): string =>
    createHash(session.hash).update(fields.join(':'), 'latin1').digest('hex');
  const [realm = '', nonce = '', opaque, algorithm] = ['realm', 'nonce', 'opaque', 'algorithm'].map((name) =>
    parameters.get(name),
  );
  const qop = ['auth', 'auth-int'].find((name) =>
    parameters
      .get('qop')
      ?.split(/[\s,]+/)
      .includes(name),
  );
  const [uri, username] = [url.pathname + url.search, asBytes(login.username)];
  const [nc, cnonce] = [(++session.count).toString(16).padStart(8, '0'), randomBytes(16).toString('hex')];

  const secret = hash(username, realm, asBytes(login.password));
  const key = /-sess$/i.test(algorithm ?? '') ? hash(secret, nonce, cnonce) : secret;
  let subject = hash(method, uri);
  if (qop === 'auth-int') {
    if (body && !(body instanceof Uint8Array)) {
      throw new AnywireError('unsupported', 'The server asks for a Digest of the body, so it cannot be a stream');
    }
    subject = hash(
      method,
      uri,
      createHash(session.hash)
        .update(body ?? '')
        .digest('hex'),
    );
  }
  const hidden = parameters.get('userhash') === 'true';
  const fields = [
    `username=${quoted(hidden ? hash(username, realm) : username)}`,
    `realm=${quoted(realm)}, nonce=${quoted(nonce)}, uri=${quoted(uri)}`,
    `response="${qop ? hash(key, nonce, nc, cnonce, qop, subject) : hash(key, nonce, subject)}"`,
    algorithm && `algorithm=${algorithm}`,
    qop && `qop=${qop}, nc=${nc}, cnonce="${cnonce}"`,
    opaque !== undefined && `opaque=${quoted(opaque)}`,
    hidden && 'userhash=true',
  ];
  return `Digest ${fields.filter(Boolean).join(', ')}`;
}

/** Digest authentication (RFC 7616). A nonce serves one request at a time, so that its counts arrive in order. */
export function withDigest(send: Send, login: Login): Send {
  const unused = new Map<string, Session[]>();
  return async (request, abort) => {
    const { origin } = request.url;
    const sessions = unused.get(origin) ?? [];
    unused.set(origin, sessions);
    let session = isRepeatable(request) ? sessions.pop() : undefined;
    let fresh = false;
    if (!isRepeatable(request)) {
      // A stream has one chance, which a stale nonce must not spend.
      const probe = await send(emptied(request), abort);
      await discard(probe);
      session = sessionFrom(probe);
    }
    for (let attempt = 1; ; attempt++) {
      const signed = session ? withHeader(request, 'authorization', authorization(session, request, login)) : request;
      const response = await send(signed, abort);
      if (response.status !== 401 && session) sessions.push(session);
      session = sessionFrom(response);
      const wrongLogin = fresh && session?.parameters.get('stale')?.toLowerCase() !== 'true';
      if (!session || wrongLogin || attempt === 3 || !isRepeatable(request)) return response;
      fresh = true;
    }
  };
}
