import { AnywireError, fromBase64, type Principal } from '@anywire/core';
import type { AuthenticationRequest, HttpServerOptions } from '../options.ts';
import type { Incoming } from './http-message.ts';

function decodeLogin(base64: string): string {
  const bytes = fromBase64(base64);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Older clients send Latin-1.
    return new TextDecoder('latin1').decode(bytes);
  }
}

function credentialsOf(authorization = ''): Pick<AuthenticationRequest, 'basic' | 'bearer'> {
  const bearer = /^Bearer +(\S+)$/i.exec(authorization)?.[1];
  if (bearer) return { bearer };
  const basic = /^Basic +((?:[a-z\d+/]{4})*(?:[a-z\d+/]{2,3}={0,2})?)$/i.exec(authorization)?.[1];
  const [username = '', ...rest] = basic ? decodeLogin(basic).split(':') : [];
  return rest.length > 0 ? { basic: { username, password: rest.join(':') } } : {};
}

/** Takes a time that depends only on the length of the guess. */
function matches(guess: string, secret: string): boolean {
  let difference = guess.length ^ secret.length;
  for (let index = 0; index < guess.length; index++) {
    difference |= guess.charCodeAt(index) ^ secret.charCodeAt(index % secret.length);
  }
  return difference === 0;
}

/** Resolves with who is calling, or with nothing to refuse them. */
export type Admit = (request: Incoming) => Promise<Principal | undefined>;

/** The check that the options ask for, if any. With both a login and a hook, a request must pass both. */
export function admission({ username, password, authenticate }: HttpServerOptions): Admit | undefined {
  if (username === undefined && password !== undefined) {
    throw new AnywireError('invalid-argument', 'http.password needs a user name, in the URL or as http.username');
  }
  if (username === undefined && !authenticate) return undefined;
  return async ({ method, target, headers, address, principal: verified }) => {
    const { basic, bearer } = credentialsOf(headers.authorization);
    let principal = verified;
    if (username !== undefined) {
      if (!basic || !matches(`${basic.username}:${basic.password}`, `${username}:${password ?? ''}`)) return undefined;
      principal = { name: username };
    }
    if (!authenticate) return principal;
    return (await authenticate({ method, target, headers, address, basic, bearer, principal })) || undefined;
  };
}
