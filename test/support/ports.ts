import { randomInt } from 'node:crypto';
import { connect, createServer, type Server } from 'node:net';

// Ports come from below the kernel's ephemeral range, so no outgoing connection takes one while its server
// restarts. A process claims a block by listening on the block's first port for as long as it lives.
const FIRST_PORT = 12_000;
const BLOCK_SIZE = 50;
const BLOCKS = 400;

function tryListen(port: number): Promise<Server | undefined> {
  return new Promise((resolve) => {
    const server = createServer((socket) => socket.destroy());
    server.once('error', () => resolve(undefined));
    server.listen(port, '127.0.0.1', () => resolve(server));
  });
}

async function* claimPorts(): AsyncGenerator<number, never> {
  for (let attempt = 0; attempt < BLOCKS; attempt++) {
    const first = FIRST_PORT + randomInt(BLOCKS) * BLOCK_SIZE;
    const claim = await tryListen(first);
    if (!claim) continue;
    claim.unref();
    for (let port = first + 1; port < first + BLOCK_SIZE; port++) {
      const probe = await tryListen(port);
      if (!probe) continue;
      await new Promise((resolve) => probe.close(resolve));
      yield port;
    }
  }
  throw new Error('found no free port on 127.0.0.1');
}

const ports = claimPorts();

/** A loopback port that is free, and that no other test, in this process or a parallel one, will be given. */
export async function freePort(): Promise<number> {
  return (await ports.next()).value;
}

/** One free port for each name. */
export async function freePorts<Name extends string>(...names: Name[]): Promise<Record<Name, number>> {
  const entries = await Promise.all(names.map(async (name) => [name, await freePort()]));
  return Object.fromEntries(entries);
}

/** Whether a loopback port accepts a connection and, if a greeting is given, sends it first. */
export function answers(port: number, greeting?: RegExp): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1');
    const settle = (result: boolean): void => {
      socket.destroy();
      resolve(result);
    };
    socket.setTimeout(5_000, () => settle(false));
    socket.on('error', () => settle(false)).on('close', () => settle(false));
    if (greeting) socket.once('data', (data) => settle(greeting.test(data.toString())));
    else socket.once('connect', () => settle(true));
  });
}
