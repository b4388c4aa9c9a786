import { isIP } from 'node:net';
import { AnywireError, redactUrl } from '@anywire/core';
import { hostAndPort, isLoopback, quote } from '@anywire/core/kit';

function parseProxy(text: string, source: string): URL {
  const written = text.includes('://') ? text : `http://${text}`;
  if (URL.canParse(written) && /^https?:/i.test(written)) return new URL(written);
  const message = `${source} must be an http: or https: URL, not ${quote(redactUrl(written))}`;
  throw new AnywireError('invalid-argument', message);
}

export const addressOf = (url: URL): { host: string; port: number } =>
  hostAndPort(url, url.protocol === 'https:' ? 443 : 80);

function inSubnet(host: string, network: string, bits: number): boolean {
  if (isIP(host) !== 4 || isIP(network) !== 4 || !(bits <= 32)) return false;
  const prefix = (address: string): number =>
    Math.floor(address.split('.').reduce((sum, part) => sum * 256 + Number(part), 0) / 2 ** (32 - bits));
  return prefix(host) === prefix(network);
}

/** An entry of NO_PROXY is `*`, an IPv4 subnet, or a host with its subdomains, perhaps with a port. */
function exempts(entry: string, url: URL): boolean {
  const { host, port } = addressOf(url);
  const [network = '', bits] = entry.split('/');
  if (bits) return inSubnet(host, network, Number(bits));
  const [, name = entry, onlyPort] = /^\[(.*)\](?::(\d+))?$/.exec(entry) ?? /^([^:]*):(\d+)$/.exec(entry) ?? [];
  if (onlyPort && Number(onlyPort) !== port) return false;
  return name === '*' || `.${host}`.endsWith(`.${name.replace(/^\*?\./, '')}`);
}

/** The proxy that requests to a URL go through: the option's, or else the one that the environment names. */
export function proxyFor(url: URL, option: string | false | undefined): URL | undefined {
  if (option !== undefined) return option ? parseProxy(option, 'http.proxy') : undefined;
  const { env } = process;
  const exemptions = (env.no_proxy || env.NO_PROXY || '').toLowerCase().match(/[^\s,]+/g) ?? [];
  if (isLoopback(url.hostname) || exemptions.some((entry) => exempts(entry, url))) return undefined;
  // Under CGI, HTTP_PROXY is the caller's own `Proxy` header.
  const plain = env.REQUEST_METHOD ? ['http_proxy'] : ['http_proxy', 'HTTP_PROXY'];
  const name = (url.protocol === 'https:' ? ['https_proxy', 'HTTPS_PROXY'] : plain).find((each) => env[each]);
  return name === undefined ? undefined : parseProxy(env[name] ?? '', name);
}
