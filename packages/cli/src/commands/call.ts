import { createClient, type FormatName } from '@anywire/core';
import type { WsdlContract } from '@anywire/wsdl';
import { type Command, Option } from 'commander';
import { contractInput, positionalArguments, soapHeader } from '../arguments.ts';
import { type AttachmentFlags, addAttachmentFlags, partsToSend, receiveParts } from '../attachments.ts';
import { addContractFlags, type ContractFlags, generators, loadContract } from '../contract.ts';
import { addWireFlags, collect, positiveInteger, type WireFlags, wireOptions } from '../flags.ts';
import { addHttpFlags, forDocument, type HttpFlags, httpOptions } from '../http-flags.ts';
import { printJson } from '../output.ts';
import { addSecurityFlags, type SecurityFlags, securityInterceptors } from '../security-flags.ts';
import { loadTransports } from '../transports.ts';

interface CallFlags extends WireFlags, HttpFlags, ContractFlags, AttachmentFlags, SecurityFlags {
  ns?: string;
  format?: FormatName;
  literal?: boolean;
  action?: string;
  soapHeader?: string[];
  oneWay?: boolean;
  timeout?: number;
}

const help = `
An argument is JSON, a bare word, name=value, or @file (.json is parsed, .xml is sent as it is,
and any other is text or bytes). With --wsdl, give one JSON object, or fields as name=value.

Examples:
  anywire call http://localhost:8080/ divide 1 2 --ns urn:Calc
  anywire call tcp://localhost:9000 greet name=Ada '{"formal": true}'
  anywire call https://example.com/quotes GetQuote symbol=ACME --wsdl quotes.wsdl`;

async function inputFor(contract: WsdlContract, operation: string, words: string[]): Promise<unknown> {
  const input = contractInput(words);
  return contract.operationNames.includes(operation)
    ? (await generators()).withArrays(contract, operation, input)
    : input;
}

async function call(url: string, operation: string, words: string[], flags: CallFlags): Promise<void> {
  const { ns: namespace, format, action, timeout, oneWay, packaging } = flags;
  const wire = { ...wireOptions(flags), http: httpOptions(flags) };
  const [contract] = await Promise.all([
    loadContract(flags, forDocument(flags.wsdl, url, wire)),
    loadTransports([url]),
  ]);
  const args = contract ? [await inputFor(contract, operation, words)] : positionalArguments(words);
  const use = flags.literal ? 'literal' : undefined;
  const interceptors = await securityInterceptors(flags);
  const headers = flags.soapHeader?.map((word) => soapHeader(word, contract !== undefined));
  const parts = await partsToSend(flags);
  const client = createClient(url, { ...wire, contract, namespace, format, use, action, timeout, interceptors });
  try {
    const {
      result,
      out,
      envelope,
      parts: received,
    } = await client.request(operation, args, { oneWay, headers, parts, packaging });
    if (envelope) printJson(Object.keys(out).length > 0 ? { result, out } : result, flags.limit);
    await receiveParts(received, flags);
  } finally {
    parts.discard();
    await client.close();
  }
}

export function addCall(program: Command): void {
  const command = program
    .command('call')
    .summary('call an operation, and print its result')
    .description('Call an operation, and print its result as JSON.')
    .argument('<url>', 'the endpoint')
    .argument('<operation>', "the operation's name")
    .argument('[args...]', 'its arguments')
    .option('--ns <uri>', 'the namespace of the operation')
    .addOption(
      new Option('--format <name>', 'how the call is written').choices(['soap11', 'soap12', 'xmlrpc', 'jsonrpc']),
    )
    .option('--literal', 'with no WSDL: write plain elements, without SOAP encoding')
    .option('--action <uri>', "the SOAP action (default: the WSDL's, or namespace#operation)")
    .option('--soap-header <name=value>', 'add a SOAP header, named as the WSDL has it or as {namespace}name', collect)
    .option('--one-way', 'return once the wire has accepted the call')
    .option('--timeout <ms>', 'how long to wait (default: 30000)', positiveInteger);
  addSecurityFlags(addHttpFlags(addWireFlags(addContractFlags(addAttachmentFlags(command)))))
    .addHelpText('after', help)
    .action(call);
}
