import { AnywireError } from '@anywire/core';
import { withCookieStore } from '../client/cookies.ts';
import { fetchWire } from '../client/fetch-wire.ts';
import { type ClientSettings, lazily, type Platform, type Wire } from '../client/hop.ts';
import { zlibCodings } from './zlib-codings.ts';

function lazyPool(settings: ClientSettings): Wire {
  const { maxConnections = 1 } = settings.http;
  if (!(maxConnections >= 1)) throw new AnywireError('invalid-argument', 'http.maxConnections must be 1 or more');
  let pool: Wire | undefined;
  return {
    send: lazily(async () => {
      pool = (await import('./pool.ts')).pooledWire(settings);
      return pool.send;
    }),
    close: async () => pool?.close(),
  };
}

/** All that a client can do on Node. Each part is loaded when a request first needs it. */
export const nodePlatform: Platform = {
  codings: zlibCodings,
  headers: { 'user-agent': 'anywire', 'accept-encoding': zlibCodings.names.join(', ') },
  wire: (settings) => (settings.http.fetch ? fetchWire(settings) : lazyPool(settings)),
  withChallenges: (send, scheme, login) =>
    lazily(async () =>
      scheme === 'digest'
        ? (await import('../auth/digest.ts')).withDigest(send, login)
        : (await import('../auth/ntlm.ts')).withNtlm(send, login),
    ),
  withCookies: (send, cookies) =>
    typeof cookies === 'object'
      ? withCookieStore(send, cookies)
      : lazily(async () => (await import('./cookie-jar.ts')).withCookieJar(send, cookies)),
};
