import type { CommonOptions, Limits } from '@anywire/core';
import { type Command, InvalidArgumentError } from 'commander';
import { readInput } from './files.ts';

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function positiveInteger(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number above 0.');
}

function collectLimit(text: string, earlier: Partial<Limits> = {}): Partial<Limits> {
  const [name = '', value = ''] = text.replace(/^limits\./, '').split('=');
  return { ...earlier, [name]: positiveInteger(value) };
}

interface LimitFlags {
  limit?: Partial<Limits>;
}

function addLimitFlag(command: Command): Command {
  return command.option(
    '--limit <name=number>',
    'change a limit, such as messageSize=100000000; may be repeated',
    collectLimit,
  );
}

/** The flags of every command that opens a connection. */
export interface WireFlags extends LimitFlags {
  cacert?: string;
  cert?: string;
  key?: string;
  insecure?: boolean;
  trace?: boolean;
}

export function addWireFlags(command: Command): Command {
  return addLimitFlag(command)
    .option('--cacert <file>', 'trust the certificate authorities in this PEM file')
    .option('--cert <file>', 'our certificate: PEM, or .p12/.pfx with its passphrase in ANYWIRE_TLS_PASSPHRASE')
    .option('--key <file>', 'the PEM key of --cert, if it is not in the same file')
    .option('-k, --insecure', "accept a peer's certificate unverified")
    .option('--trace', 'print every event on standard error, with secrets masked');
}

export function wireOptions({
  cacert,
  cert,
  key = cert,
  insecure,
  trace,
  limit,
}: WireFlags): Pick<CommonOptions, 'tls' | 'trace' | 'limits'> {
  const identity =
    cert &&
    key &&
    (/\.(?:p12|pfx)$/i.test(cert) ? { pfx: readInput(cert) } : { cert: readInput(cert), key: readInput(key) });
  const tls = {
    ...(cacert && { ca: readInput(cacert) }),
    ...(identity && { ...identity, passphrase: process.env.ANYWIRE_TLS_PASSPHRASE }),
    ...(insecure && { rejectUnauthorized: false }),
  };
  return { tls: Object.keys(tls).length > 0 ? tls : undefined, trace: trace ? 'all' : undefined, limits: limit };
}
