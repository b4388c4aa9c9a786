import type { LongAs } from '@anywire/core';
import { type Command, Option } from 'commander';
import { accessOf, addDocumentFlags, type DocumentFlags, generators, openWsdl, wsdlCommand } from '../contract.ts';
import { writeOutput } from '../files.ts';

async function types(wsdl: string, flags: DocumentFlags & { out?: string; longAs?: LongAs }): Promise<void> {
  const text = (await generators()).generateTypes(await openWsdl(wsdl, flags, accessOf(flags)), {
    longAs: flags.longAs,
  });
  if (flags.out === undefined) process.stdout.write(text);
  else writeOutput(flags.out, text);
}

export function addTypes(program: Command): void {
  const command = wsdlCommand(program, 'types')
    .summary('print TypeScript for a WSDL')
    .description('Print TypeScript for a WSDL. With loadWsdl<Api>(…), it types both clients and handlers.')
    .option('--out <file>', 'write it to this file')
    .addOption(
      new Option('--long-as <type>', "the client's longAs option (default: bigint)").choices([
        'bigint',
        'number',
        'string',
      ]),
    );
  addDocumentFlags(command).action(types);
}
