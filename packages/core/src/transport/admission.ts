import { AnywireError } from '../errors.ts';
import { fromBase64 } from '../values/binary.ts';
import type { Principal } from './contract.ts';
import type { Credentials } from './endpoint.ts';

/** What the `authenticate` hook knows of an HTTP request, whose body has not been read, or of a WebSocket handshake. */
export interface AuthenticationRequest {
  readonly method: string;
  /** The path and query. */
  readonly target: string;
  /** With names in lower case. */
  readonly headers: Readonly<Record<string, string | undefined>>;
  /** The caller's IP address, where the adapter knows it. */
  readonly address?: string;
  readonly basic?: { readonly username: string; readonly password: string };
  readonly bearer?: string;
  /** Whom the layer below has verified: by a client certificate, or as a web server's `REMOTE_USER`. */
  readonly principal?: Principal;
}

type Verdict = Principal | undefined | null | false;

/** How a server on HTTP or WebSocket decides who may call. With a login it requires that one, as Basic. */
export interface AdmissionOptions extends Credentials {
  /** Says who is calling, which handlers see as `call.principal`. Anything falsy refuses the caller with 401. */
  authenticate?(request: AuthenticationRequest): Verdict | Promise<Verdict>;
}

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
type Admit = (request: Omit<AuthenticationRequest, 'basic' | 'bearer'>) => Promise<Principal | undefined>;

/** The check that the options ask for, if any. With both a login and a hook, a request must pass both. */
export function admission({ username, password, authenticate }: AdmissionOptions): Admit | undefined {
  if (username === undefined && password !== undefined) {
    throw new AnywireError('invalid-argument', 'The password needs a user name, in the URL or as the option username');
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
