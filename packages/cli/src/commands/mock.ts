import { createServer } from '@anywire/core';
import type { Command } from 'commander';
import {
  addDocumentFlags,
  type DocumentFlags,
  generators,
  openWsdl,
  serverAccessOf,
  wsdlCommand,
} from '../contract.ts';
import { UsageError } from '../failure.ts';
import { wireOptions } from '../flags.ts';
import { protectOutput, runServer } from '../serving.ts';
import { loadTransports } from '../transports.ts';

async function mock(wsdl: string, flags: DocumentFlags & { on: string[]; once?: boolean }): Promise<void> {
  protectOutput(flags.on);
  await loadTransports(flags.on);
  const contract = await openWsdl(wsdl, flags, serverAccessOf(flags));
  if (contract.operationNames.length === 0) throw new UsageError('Nothing to serve: the WSDL has no SOAP operation');
  const services = [(await generators()).mockService(contract)];
  await runServer(createServer(flags.on, { ...wireOptions(flags), services }), flags.once);
}

export function addMock(program: Command): void {
  const command = wsdlCommand(program, 'mock')
    .summary('serve sample replies for a WSDL')
    .description("Serve one of a WSDL's ports: each request is validated, and gets a valid sample reply.")
    .requiredOption('--on <url...>', 'where to serve; may be repeated, and port 0 picks a free one')
    .option('--once', 'serve what is waiting, then exit');
  addDocumentFlags(command).action(mock);
}
