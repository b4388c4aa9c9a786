import { AnywireError } from '@anywire/core';
import { asAnywireError, toBase64, untilAborted, utf8 } from '@anywire/core/kit';
import { checkHeader } from '../headers.ts';
import type { HttpClientOptions } from '../options.ts';
import { isRepeatable, type Login, type Platform, type Send, withHeader } from './hop.ts';

export function basicAuthorization({ username, password }: Login): string {
  if (username.includes(':')) throw new AnywireError('invalid-argument', 'A Basic user name cannot hold a colon');
  return `Basic ${toBase64(utf8(`${username}:${password}`))}`;
}

function withAuthorization(send: Send, authorization: string): Send {
  return (request, abort) => send(withHeader(request, 'authorization', authorization), abort);
}

const bearer = (token: string): string => `Bearer ${checkHeader('authorization', token)}`;

function withTokens(send: Send, supply: Exclude<NonNullable<HttpClientOptions['token']>, string>): Send {
  async function obtain(rejected?: string): Promise<string> {
    try {
      return await supply({ rejected });
    } catch (error) {
      throw asAnywireError(error, 'unauthorized', 'The http.token function failed');
    }
  }
  return async (request, abort) => {
    const token = await untilAborted(obtain(), abort);
    const response = await withAuthorization(send, bearer(token))(request, abort);
    if (response.status !== 401 || !isRepeatable(request)) return response;
    const renewed = await untilAborted(obtain(token), abort);
    return renewed === token ? response : withAuthorization(send, bearer(renewed))(request, abort);
  };
}

function authenticated(send: Send, options: HttpClientOptions, platform: Platform): Send {
  const { username, password = '', auth, token } = options;
  if (token !== undefined) {
    return typeof token === 'string' ? withAuthorization(send, bearer(token)) : withTokens(send, token);
  }
  if (username === undefined) {
    if (auth === undefined && options.password === undefined) return send;
    const message = 'The HTTP login needs a user name, in the URL or as http.username';
    return () => Promise.reject(new AnywireError('invalid-argument', message));
  }
  const login = { username, password };
  if (auth === 'digest' || auth === 'ntlm') return platform.withChallenges(send, auth, login);
  if (auth === undefined || auth === 'basic') return withAuthorization(send, basicAuthorization(login));
  throw new AnywireError('invalid-argument', 'http.auth must be basic, digest or ntlm');
}

/** Logs in to the origins that are trusted, and to no other. */
export function withCredentials(send: Send, options: HttpClientOptions, platform: Platform): Send {
  const trusting = authenticated(send, options, platform);
  return trusting === send ? send : (request, abort) => (request.trusted ? trusting : send)(request, abort);
}
