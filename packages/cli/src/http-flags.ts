import type { CommonOptions } from '@anywire/core';
import { printable } from '@anywire/core/kit';
import type { HttpClientOptions, HttpExchange } from '@anywire/http';
import { type Command, Option } from 'commander';
import { UsageError } from './failure.ts';
import { collect } from './flags.ts';

/** The flags for HTTP, named as curl names them. */
export interface HttpFlags {
  user?: string;
  digest?: boolean;
  ntlm?: boolean;
  oauth2Bearer?: string;
  header?: string[];
  cookie?: string;
  cookieJar?: string;
  proxy?: string;
  maxRedirs?: string;
  compress?: HttpClientOptions['compression'];
  verbose?: boolean;
}

export function addHttpFlags(command: Command, title = 'HTTP:'): Command {
  return command
    .optionsGroup(title)
    .option('-u, --user <name[:password]>', 'log in; without a password here, it is ANYWIRE_HTTP_PASSWORD')
    .addOption(new Option('--digest', 'log in with Digest in place of Basic').conflicts('ntlm'))
    .option('--ntlm', 'log in with NTLMv2; the name may be DOMAIN\\user')
    .addOption(new Option('--oauth2-bearer <token>', 'send a Bearer token').env('ANYWIRE_HTTP_TOKEN'))
    .option('-H, --header <name: value>', 'add a header, or with no value leave one out; may be repeated', collect)
    .option('-b, --cookie <name=value>', 'send these cookies')
    .option('-c, --cookie-jar <file>', 'read cookies from this file, and keep new ones in it')
    .option('-x, --proxy <url>', 'use this proxy, or with "" none (default: HTTP_PROXY, HTTPS_PROXY, NO_PROXY)')
    .option('--max-redirs <number>', 'how many redirects to follow (default: 5)')
    .addOption(new Option('--compress <coding>', 'compress the request').choices(['gzip', 'deflate', 'br']))
    .option('-v, --verbose', 'print the HTTP headers on standard error, with credentials masked');
}

function parseHeader(line: string): [string, string | null] {
  const colon = line.indexOf(':');
  if (colon < 1) throw new UsageError('Write --header as "Name: value"');
  return [line.slice(0, colon), line.slice(colon + 1).trim() || null];
}

function printExchange({ request, response }: HttpExchange): void {
  const lines = (mark: string, first: string, headers: Record<string, string>): string[] =>
    [first, ...Object.entries(headers).map(([name, value]) => `${name}: ${value}`)].map((line) => `${mark} ${line}`);
  const sent = lines('>', `${request.method} ${request.url}`, request.headers);
  console.error(printable([...sent, ...lines('<', `HTTP ${response.status}`, response.headers)].join('\n')));
}

export function httpOptions(flags: HttpFlags): HttpClientOptions {
  const { user, header = [], cookie, maxRedirs, compress } = flags;
  if (maxRedirs !== undefined && !/^\d+$/.test(maxRedirs)) throw new UsageError('--max-redirs must be a whole number');
  if (cookie?.includes('=') === false) throw new UsageError('--cookie takes name=value; for a file, use --cookie-jar');
  const [username, ...password] = user?.split(':') ?? [];
  const headers = [...header.map(parseHeader), ...(cookie ? [['cookie', cookie]] : [])];
  return {
    ...(user !== undefined && {
      username,
      password: password.length > 0 ? password.join(':') : process.env.ANYWIRE_HTTP_PASSWORD,
    }),
    auth: flags.ntlm ? 'ntlm' : flags.digest ? 'digest' : undefined,
    token: user === undefined ? flags.oauth2Bearer : undefined,
    headers: Object.fromEntries(headers),
    cookies: flags.cookieJar,
    proxy: flags.proxy === '' ? false : flags.proxy,
    maxRedirects: maxRedirs === undefined ? undefined : Number(maxRedirs),
    ...(compress && { compression: compress, compressThreshold: 0 }),
    onExchange: flags.verbose ? printExchange : undefined,
  };
}

type Access = Pick<CommonOptions, 'http' | 'tls' | 'limits'>;

/** How to load a WSDL. The credentials were given for the endpoint, so only its own origin gets them. */
export function forDocument(location: string | undefined, endpoint: string, { http, tls, limits }: Access): Access {
  const [own, other] = [endpoint, location ?? ''].map((url) => (URL.canParse(url) ? new URL(url).origin : 'null'));
  if (own === other && own !== 'null') return { http, tls, limits };
  const trust = tls && { ca: tls.ca, rejectUnauthorized: tls.rejectUnauthorized };
  return { http: { proxy: http?.proxy, onExchange: http?.onExchange }, tls: trust, limits };
}
