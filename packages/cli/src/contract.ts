import type { WsdlContract, WsdlOptions } from '@anywire/wsdl';
import type { Command } from 'commander';
import { blamingInput, UsageError } from './failure.ts';
import { readInput } from './files.ts';
import { addWireFlags, collect, type WireFlags, wireOptions } from './flags.ts';
import { addHttpFlags, type HttpFlags, httpOptions } from './http-flags.ts';

interface PortFlags {
  service?: string;
  port?: string;
  supplement?: string[];
}

/** The flags of a command that may be given a WSDL. */
export interface ContractFlags extends PortFlags {
  wsdl?: string;
}

/** The flags of a command that opens no connection but to fetch a WSDL. */
export type DocumentFlags = PortFlags & WireFlags & HttpFlags;

function addPortFlags(command: Command): Command {
  return command
    .option('--service <name>', "one of the WSDL's services")
    .option('--port <name>', "one of the WSDL's ports or bindings (default: the first for SOAP)")
    .option('--supplement <file>', 'a schema or WSDL that declares what the WSDL forgot; may be repeated', collect);
}

export function addContractFlags(command: Command): Command {
  return addPortFlags(command.option('--wsdl <path-or-url>', "the service's WSDL"));
}

export function addFetchFlags(command: Command): Command {
  return addHttpFlags(addWireFlags(command), 'HTTP, for fetching the WSDL:');
}

export function addDocumentFlags(command: Command): Command {
  return addFetchFlags(addPortFlags(command));
}

/** A command whose first argument is a WSDL. */
export function wsdlCommand(program: Command, name: string): Command {
  return program.command(name).argument('<wsdl>', "the WSDL's path or URL, or - for standard input");
}

/** Everything that the flags say about fetching. */
export function accessOf(flags: DocumentFlags): WsdlOptions {
  const { tls, limits } = wireOptions(flags);
  return { tls, limits, http: httpOptions(flags) };
}

/** For a server, whose own certificate is not one to show as a client. */
export function serverAccessOf(flags: DocumentFlags): WsdlOptions {
  return accessOf({ ...flags, cert: undefined, key: undefined });
}

export async function openWsdl(
  location: string,
  { service, port, supplement }: PortFlags,
  access: WsdlOptions,
): Promise<WsdlContract> {
  const { loadWsdl } = await import('@anywire/wsdl');
  const supplements = supplement?.map(readInput);
  const loading = loadWsdl(location === '-' ? readInput('-') : location, { ...access, service, port, supplements });
  return /^https?:/i.test(location) ? loading : blamingInput(loading);
}

/** The contract that the flags name, if any. */
export async function loadContract(flags: ContractFlags, access: WsdlOptions): Promise<WsdlContract | undefined> {
  if (flags.wsdl !== undefined) return openWsdl(flags.wsdl, flags, access);
  if ((flags.port ?? flags.service ?? flags.supplement) === undefined) return undefined;
  throw new UsageError('--port, --service and --supplement need --wsdl; a port number goes in the URL');
}

/** The generators, which only some commands need to load. */
export function generators(): Promise<typeof import('@anywire/wsdl/generate')> {
  return import('@anywire/wsdl/generate');
}
