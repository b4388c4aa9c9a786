import { decodeMessage } from '@anywire/core';
import type { Command } from 'commander';
import {
  accessOf,
  addContractFlags,
  addFetchFlags,
  type ContractFlags,
  type DocumentFlags,
  loadContract,
} from '../contract.ts';
import { blamingInput } from '../failure.ts';
import { readInput } from '../files.ts';
import { printJson } from '../output.ts';

interface DecodeFlags extends ContractFlags, DocumentFlags {
  contentType?: string;
}

async function decode(file: string, flags: DecodeFlags): Promise<void> {
  const options = {
    contract: await loadContract(flags, accessOf(flags)),
    contentType: flags.contentType,
    limits: flags.limit,
  };
  const printed = decodeMessage(readInput(file), options).then(
    ({ format, kind, operation = null, namespace = null, headers, value = null }) =>
      printJson({ format, kind, operation, namespace, headers, value }, flags.limit),
  );
  await blamingInput(printed, `${file}: `);
}

export function addDecode(program: Command): void {
  const command = program
    .command('decode')
    .summary('print a saved message as JSON')
    .description(
      'Print a saved request, reply or fault as JSON: format, kind, operation, namespace, headers and value.',
    )
    .argument('<file>', 'the message, or - for standard input')
    .option('--content-type <type>', 'the content type that it came with, for its charset or boundary');
  addFetchFlags(addContractFlags(command)).action(decode);
}
