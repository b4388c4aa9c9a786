import { join } from 'node:path';
import { AnywireError } from '@anywire/core';
import { printable } from '@anywire/core/kit';
import type { WsdlContract } from '@anywire/wsdl';
import type { Command } from 'commander';
import { accessOf, addDocumentFlags, type DocumentFlags, generators, openWsdl, wsdlCommand } from '../contract.ts';
import { UsageError } from '../failure.ts';
import { writeOutput } from '../files.ts';
import { jsonText } from '../output.ts';

interface SampleFlags extends DocumentFlags {
  all?: boolean;
  out?: string;
  json?: boolean;
  reply?: boolean;
}

async function textOf(contract: WsdlContract, operation: string, { reply, json }: SampleFlags): Promise<string> {
  const { value, envelope } = (await generators()).sampleMessage(contract, operation, reply ? 'output' : 'input');
  return json ? jsonText(value) : envelope;
}

/** Names come from the WSDL, so they must not leave the folder, nor clash where case is ignored. */
function fileNamer(extension: string): (operation: string) => string {
  const taken = new Set<string>();
  return (operation) => {
    const stem = operation.replace(/^\.|[^\p{L}\p{N}._-]/gu, '_').slice(0, 120);
    let name = stem;
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${stem}-${count}`;
    taken.add(name.toLowerCase());
    return `${name}.${extension}`;
  };
}

async function writeAll(
  contract: WsdlContract,
  named: string | undefined,
  folder: string,
  flags: SampleFlags,
): Promise<void> {
  const everyName = (await generators())
    .describeWsdl(contract)
    .flatMap(({ operations, flawed }) => [...operations.filter(({ output }) => output || !flags.reply), ...flawed])
    .map(({ name }) => name);
  const fileOf = fileNamer(flags.json ? 'json' : 'xml');
  const names = new Set(named === undefined ? everyName : [named]);
  let written = 0;
  for (const name of names) {
    try {
      writeOutput(join(folder, fileOf(name)), await textOf(contract, name, flags));
      written++;
    } catch (error) {
      if (!(error instanceof AnywireError) || named !== undefined) throw error;
      console.error(printable(`skipped ${name}: ${error.message}`));
    }
  }
  if (written === 0 && names.size > 0) throw new UsageError('No operation has a sample');
  console.error(`wrote ${written} of ${names.size} samples to ${folder}`);
}

async function sample(wsdl: string, operation: string | undefined, flags: SampleFlags): Promise<void> {
  if (flags.all ? operation !== undefined || flags.out === undefined : operation === undefined)
    throw new UsageError('Give either an operation, or --all with --out');
  const contract = await openWsdl(wsdl, flags, accessOf(flags));
  if (flags.out !== undefined) await writeAll(contract, operation, flags.out, flags);
  else process.stdout.write(await textOf(contract, operation ?? '', flags));
}

export function addSample(program: Command): void {
  const command = wsdlCommand(program, 'sample')
    .summary('print a valid request')
    .description("Print a valid request for one of a WSDL's operations, with every optional field filled.")
    .argument('[operation]', "the operation's name")
    .option('--all', 'every operation; one that the WSDL gets wrong is named and skipped')
    .option('--out <folder>', 'write one file an operation')
    .option('--json', 'the input as JSON, which `call` takes as @file')
    .option('--reply', 'the reply in place of the request');
  addDocumentFlags(command).action(sample);
}
