import { createServer } from '@anywire/core';
import type { Command } from 'commander';
import {
  addContractFlags,
  addFetchFlags,
  type ContractFlags,
  type DocumentFlags,
  loadContract,
  serverAccessOf,
} from '../contract.ts';
import { positiveInteger, wireOptions } from '../flags.ts';
import { loadServices } from '../service-module.ts';
import { protectOutput, runServer } from '../serving.ts';
import { loadTransports } from '../transports.ts';

interface ServeFlags extends DocumentFlags, ContractFlags {
  on: string[];
  ns?: string;
  once?: boolean;
  concurrency?: number;
}

const examples = `
Examples:
  anywire serve calc.ts --on http://localhost:8080/ --on tcp://localhost:9000
  anywire serve orders.js --wsdl orders.wsdl --on 'amqp://localhost?queue=orders'
  anywire serve orders.js --on pop://orders:secret@mail.example.com --once`;

async function serve(module: string, flags: ServeFlags): Promise<void> {
  protectOutput(flags.on);
  await loadTransports(flags.on);
  const services = await loadServices(module, flags.ns, await loadContract(flags, serverAccessOf(flags)));
  await runServer(
    createServer(flags.on, { ...wireOptions(flags), services, concurrency: flags.concurrency }),
    flags.once,
  );
}

export function addServe(program: Command): void {
  const command = program
    .command('serve')
    .summary('serve a module on one or more URLs')
    .description("Serve a module's default export (a service, or a list of them), or else its exported functions.")
    .argument('<module>', 'a JavaScript or TypeScript file, or a folder of them')
    .requiredOption('--on <url...>', 'where to serve; may be repeated, and port 0 picks a free one')
    .option('--ns <uri>', 'the namespace of the functions (default: any)')
    .option('--once', 'serve what is waiting, then exit')
    .option('--concurrency <calls>', 'how many calls run at once (default: 256)', positiveInteger);
  addFetchFlags(addContractFlags(command)).addHelpText('after', examples).action(serve);
}
