import { createClient, type FormatName } from '@anywire/core';
import { type Command, Option } from 'commander';
import { contractInput, positionalArguments } from '../arguments.ts';
import { type AttachmentFlags, addAttachmentFlags, partsToSend, receiveParts } from '../attachments.ts';
import { addContractFlags, type ContractFlags, loadContract } from '../contract.ts';
import { addWireFlags, positiveInteger, type WireFlags, wireOptions } from '../flags.ts';
import { addHttpFlags, forDocument, type HttpFlags, httpOptions } from '../http-flags.ts';
import { printJson } from '../output.ts';
import { loadTransports } from '../transports.ts';

interface CallFlags extends WireFlags, HttpFlags, ContractFlags, AttachmentFlags {
  ns?: string;
  format?: FormatName;
  literal?: boolean;
  action?: string;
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

async function call(url: string, operation: string, words: string[], flags: CallFlags): Promise<void> {
  const { ns: namespace, format, action, timeout, oneWay, packaging } = flags;
  const wire = { ...wireOptions(flags), http: httpOptions(flags) };
  const [contract] = await Promise.all([
    loadContract(flags, forDocument(flags.wsdl, url, wire)),
    loadTransports([url]),
  ]);
  const args = contract ? [contractInput(words)] : positionalArguments(words);
  const use = flags.literal ? 'literal' : undefined;
  const parts = await partsToSend(flags);
  const client = createClient(url, { ...wire, contract, namespace, format, use, action, timeout });
  try {
    const {
      result,
      out,
      envelope,
      parts: received,
    } = await client.request(operation, args, { oneWay, parts, packaging });
    if (envelope) printJson(Object.keys(out).length > 0 ? { result, out } : result);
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
    .option('--one-way', 'return once the wire has accepted the call')
    .option('--timeout <ms>', 'how long to wait (default: 30000)', positiveInteger);
  addHttpFlags(addWireFlags(addContractFlags(addAttachmentFlags(command))))
    .addHelpText('after', help)
    .action(call);
}
