import { AnywireError } from '../errors.ts';
import { checkOptionNames } from '../option-names.ts';
import { redactUrl } from '../secrets.ts';
import { quote, suggest } from '../text.ts';

export function parseEndpoint(endpoint: string | URL): URL {
  const text = String(endpoint);
  if (URL.canParse(text)) return new URL(text);
  const advice = text.includes('@')
    ? 'Check the port, and percent-encode any of / ? # in the password.'
    : 'Write it as scheme://host:port/path, such as http://localhost:8080/.';
  throw new AnywireError('invalid-endpoint', `${quote(redactUrl(text))} is not a URL. ${advice}`);
}

/** The error for a mistake in an endpoint. It shows the URL without its secrets. */
export function endpointError(url: URL, problem: string): AnywireError {
  return new AnywireError('invalid-endpoint', `Cannot use ${redactUrl(url)}: ${problem}`);
}

/** Percent-decodes a piece of a URL. A `%` that starts no escape stays as it is, and so does `+`. */
export function decodeUrlPart(text: string): string {
  return text.replace(/(?:%[0-9a-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** Host and port as a socket wants them. Without a default, the URL must have a port. */
export function hostAndPort(url: URL, defaultPort?: number): { host: string; port: number } {
  const port = url.port === '' ? defaultPort : Number(url.port);
  if (url.hostname === '' || port === undefined) {
    throw endpointError(
      url,
      `it needs a host${defaultPort ? '' : ' and a port'}, as in ${url.protocol}//localhost:${defaultPort ?? 9000}`,
    );
  }
  return { host: url.hostname.replace(/^\[|\]$/g, ''), port };
}

/** Whether a host is this machine, where a login may go unencrypted. */
export function isLoopback(host: string): boolean {
  return /^(?:localhost|127(?:\.\d{1,3}){3}|\[?::1\]?)$/i.test(host);
}

/** Reads the value of one URL key: `undefined` for text that is not what is `expected`. */
export interface UrlKey<T> {
  readonly expected: string;
  read(text: string, earlier: T | undefined): T | undefined;
}

/** The kinds of URL key, for {@link readSettings}. A `list` is a key that may be repeated. */
export const urlKey: {
  string: UrlKey<string>;
  integer: UrlKey<number>;
  boolean: UrlKey<boolean>;
  list: UrlKey<readonly string[]>;
  oneOf<const T extends string>(...choices: T[]): UrlKey<T>;
} = {
  string: { expected: 'text', read: (text) => text },
  integer: { expected: 'a whole number', read: (text) => (/^\d{1,15}$/.test(text) ? Number(text) : undefined) },
  boolean: {
    expected: 'true or false',
    read: (text) => (/^(?:true|1|yes|)$/i.test(text) ? true : /^(?:false|0|no)$/i.test(text) ? false : undefined),
  },
  list: { expected: 'text', read: (text, earlier = []) => [...earlier, text] },
  oneOf: (...choices) => ({
    expected: choices.join(' or '),
    read: (text) => choices.find((choice) => choice.toLowerCase() === text.toLowerCase()),
  }),
};

/** A login, from a URL or from the options that keep it out of one. */
export interface Credentials {
  username?: string;
  password?: string;
}

const comparable = (key: string): string => key.toLowerCase().replace(/[-_]/g, '');

/**
 * A transport's settings: the URL's login and query, overridden by the typed options of the same names.
 * Keys split on `&` or `;`, and match whatever their case and hyphens. An unknown key is an error, and so is an
 * option that is neither a key, the login, nor one of `otherOptions`.
 */
export function readSettings<Options extends object>(
  url: URL,
  keys: { [Name in keyof Options]?: UrlKey<NonNullable<Options[Name]>> },
  options: Options | undefined,
  otherOptions: readonly (keyof Options & string)[] = [],
): Partial<Options> & Credentials {
  const settings: Record<string, unknown> = {};
  if (url.username) settings.username = decodeUrlPart(url.username);
  if (url.password) settings.password = decodeUrlPart(url.password);
  const known = Object.entries(keys as Record<string, UrlKey<unknown>>);
  function read([name, key]: [string, UrlKey<unknown>], text: string, earlier: unknown): void {
    settings[name] = key.read(text, earlier);
    if (settings[name] === undefined) throw endpointError(url, `${name} must be ${key.expected}`);
  }
  for (const pair of url.search.slice(1).split(/[&;]/).filter(Boolean)) {
    const [written = '', ...rest] = pair.split('=').map(decodeUrlPart);
    const entry = known.find(([name]) => comparable(name) === comparable(written));
    if (!entry) {
      const names = Object.keys(keys);
      const choices = names.length > 0 ? `The keys are ${names.join(', ')}.` : 'This scheme takes no keys.';
      throw endpointError(url, `unknown key ${quote(written)}.${suggest(written, names)} ${choices}`);
    }
    read(entry, rest.join('='), settings[entry[0]]);
  }
  const given: Record<string, unknown> = { ...options };
  checkOptionNames(url.protocol, given, [...Object.keys(keys), ...otherOptions, 'username', 'password']);
  for (const [name, value] of Object.entries(given)) {
    const entry = known.find(([key]) => key === name);
    // Text, as from the environment, means what it would in the URL: 'false' must not count as true.
    if (entry && typeof value === 'string') read(entry, value, undefined);
    else if (value !== undefined) settings[name] = value;
  }
  // Each entry was made by the key, or taken from the option, of its own name.
  return settings as Partial<Options> & Credentials;
}
