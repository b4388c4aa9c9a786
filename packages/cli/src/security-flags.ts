import { addressing, type Interceptor } from '@anywire/core';
import type { SigningOptions, UsernameToken } from '@anywire/security';
import { type Command, Option } from 'commander';
import { UsageError } from './failure.ts';
import { readInput } from './files.ts';
import { collect, positiveInteger } from './flags.ts';

/** The flags for what travels in the envelope. Secrets come from the environment, which `ps` does not show. */
export interface SecurityFlags {
  wsseUser?: string;
  wsseDigest?: boolean;
  wsseTimestamp?: boolean;
  wsseMaxAge?: number;
  wsseKey?: string;
  wsseCert?: string;
  wssePfx?: string;
  wsseTrust?: string[];
  wsseSha1?: boolean;
  addressing?: boolean;
  replyTo?: string;
}

export function addSecurityFlags(command: Command): Command {
  return command
    .optionsGroup('WS-Security and WS-Addressing:')
    .option('--wsse-user <name>', 'send a UsernameToken, with the password in ANYWIRE_WSSE_PASSWORD')
    .option('--wsse-digest', 'send a digest of that password in place of its text')
    .option('--wsse-timestamp', 'send a Timestamp (default: when signing)')
    .option('--wsse-max-age <ms>', 'when it expires (default: 5 minutes; 3 days on a durable wire)', positiveInteger)
    .option('--wsse-key <file>', 'sign with this PEM key; its passphrase is ANYWIRE_WSSE_PASSPHRASE')
    .option('--wsse-cert <file>', "that key's certificate (default: the one in the key's file)")
    .addOption(new Option('--wsse-pfx <file>', 'sign with this PKCS#12 file').conflicts(['wsseKey', 'wsseCert']))
    .option('--wsse-trust <file>', 'demand a reply signed with this certificate; may be repeated', collect)
    .option('--wsse-sha1', 'sign with SHA-1, and accept it in the reply')
    .option('--addressing', 'send WS-Addressing headers (default: when the WSDL asks)')
    .option('--reply-to <url>', 'have the reply sent there; use it with --one-way');
}

function usernameToken({ wsseUser: username, wsseDigest: digest }: SecurityFlags): UsernameToken | undefined {
  const password = process.env.ANYWIRE_WSSE_PASSWORD;
  if (username === undefined && digest) throw new UsageError('--wsse-digest needs --wsse-user');
  if (username === undefined) return undefined;
  if (password === undefined) throw new UsageError('--wsse-user needs the password in ANYWIRE_WSSE_PASSWORD');
  return { username, password, digest };
}

function signing({ wsseKey, wsseCert, wssePfx, wsseSha1 }: SecurityFlags): SigningOptions | undefined {
  const shared = { passphrase: process.env.ANYWIRE_WSSE_PASSPHRASE, algorithm: wsseSha1 ? 'sha1' : 'sha256' } as const;
  if (wssePfx !== undefined) return { pfx: readInput(wssePfx), ...shared };
  if (wsseKey === undefined && wsseCert !== undefined) throw new UsageError('--wsse-cert needs --wsse-key');
  if (wsseKey === undefined) return undefined;
  const key = readInput(wsseKey);
  return { key, cert: wsseCert === undefined ? key : readInput(wsseCert), ...shared };
}

/** The interceptors that the flags ask for. The security package is loaded only if it is needed. */
export async function securityInterceptors(flags: SecurityFlags): Promise<Interceptor[]> {
  const { wsseTimestamp, wsseMaxAge: maxAge, wsseTrust, wsseSha1: allowSha1, replyTo } = flags;
  const addressed = flags.addressing || replyTo !== undefined ? [addressing({ replyTo })] : [];
  const timestamp = wsseTimestamp || maxAge !== undefined || undefined;
  const sent = { usernameToken: usernameToken(flags), sign: signing(flags), timestamp };
  if (!wsseTrust && !Object.values(sent).some(Boolean)) return addressed;
  const { wsSecurity } = await import('@anywire/security');
  return [
    wsSecurity({ ...sent, maxAge, allowSha1, ...(wsseTrust && { trust: wsseTrust.map(readInput) }) }),
    ...addressed,
  ];
}
