import { AnywireError } from '../errors.ts';
import { sharedMap } from '../shared-state.ts';
import { suggest } from '../text.ts';
import type { Transport } from './contract.ts';
import { local } from './local.ts';

const registered = sharedMap<Transport>('transports');

/** Only for advice and for loading on demand: any package may register any scheme. */
const schemesByPackage: Record<string, string[]> = {
  http: ['http', 'https', 'cgi', 'fcgi'],
  tcp: ['tcp', 'tls'],
  ws: ['ws', 'wss'],
  amqp: ['amqp', 'amqps', 'mq'],
  mqtt: ['mqtt', 'mqtts'],
  xmpp: ['xmpp', 'xmpps', 'jabber'],
  mail: ['mailto', 'pop', 'pops', 'imap', 'imaps'],
  ftp: ['ftp', 'ftps'],
  io: ['stdio', 'file', 'exec'],
};

/** Makes a transport's schemes usable by every client and server. A later registration replaces an earlier one. */
export function registerTransport(transport: Transport): void {
  for (const scheme of transport.schemes) registered.set(scheme.toLowerCase(), transport);
}

/** The Anywire package that has a scheme, without its scope: `mail` for `imap`. */
export function packageForScheme(scheme: string): string | undefined {
  return Object.entries(schemesByPackage).find(([, schemes]) => schemes.includes(scheme))?.[0];
}

export function findTransport(url: URL, own: readonly Transport[] = []): Transport {
  const scheme = url.protocol.slice(0, -1);
  const found = own.find(({ schemes }) => schemes.includes(scheme)) ?? registered.get(scheme);
  if (found) return found;
  if (/^\d+(?:\/|$)/.test(url.pathname)) {
    const example = `http://${scheme}:${Number.parseInt(url.pathname, 10)}/`;
    throw new AnywireError('unknown-scheme', `The endpoint has no scheme. Start it with one, as in ${example}`);
  }
  const available = [...new Set([...own.flatMap(({ schemes }) => schemes), ...registered.keys()])].sort();
  const name = packageForScheme(scheme);
  const advice = name
    ? ` Add import '@anywire/${name}'.`
    : suggest(scheme, [...available, ...Object.values(schemesByPackage).flat()]);
  throw new AnywireError(
    'unknown-scheme',
    `No transport for "${scheme}:".${advice} Registered: ${available.join(', ')}.`,
  );
}

registerTransport(local);
