import { createBridge } from '@anywire/core';
import type { Command } from 'commander';
import { addWireFlags, positiveInteger, type WireFlags, wireOptions } from '../flags.ts';
import { protectOutput, runServer } from '../serving.ts';
import { loadTransports } from '../transports.ts';

interface BridgeFlags extends WireFlags {
  once?: boolean;
  timeout?: number;
  concurrency?: number;
}

const example = `
Example, which puts an HTTP service behind a queue:
  anywire bridge 'amqp://localhost?queue=orders' http://localhost:8080/orders`;

async function bridge(from: string, to: string, flags: BridgeFlags): Promise<void> {
  protectOutput([from]);
  await loadTransports([from, to]);
  const wire = wireOptions(flags);
  await runServer(
    createBridge(from, to, { ...wire, timeout: flags.timeout, concurrency: flags.concurrency, target: wire }),
    flags.once,
  );
}

export function addBridge(program: Command): void {
  const command = program
    .command('bridge')
    .summary('forward messages from one URL to another')
    .description('Take messages from one URL, forward them unchanged to another, and carry the replies back.')
    .argument('<from>', 'where to take messages')
    .argument('<to>', 'where to send them')
    .option('--once', 'forward what is waiting, then exit')
    .option('--timeout <ms>', 'how long to wait for the target (default: 30000)', positiveInteger)
    .option('--concurrency <calls>', 'how many messages are under way at once (default: 256)', positiveInteger);
  addWireFlags(command).addHelpText('after', example).action(bridge);
}
