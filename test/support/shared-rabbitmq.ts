import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { text } from 'node:stream/consumers';
import { certificates } from './certificates.ts';
import { freePort } from './ports.ts';
import { type RabbitMq, startRabbitMq } from './rabbitmq.ts';

/** A broker that other tests use too: never stop it, and keep to queues of your own. */
export interface SharedRabbitMq extends Pick<RabbitMq, 'url' | 'tlsUrl' | 'port' | 'tlsPort'> {
  /** The authority that signed its certificate. */
  ca: string;
  /** The endpoint of a queue that nobody has used. */
  freshUrl(): string;
}

type Address = Omit<SharedRabbitMq, 'freshUrl'>;

/** Names the loopback port that tells each test process where the broker is. */
const VARIABLE = 'ANYWIRE_TEST_RABBITMQ';

let broker: Promise<RabbitMq> | undefined;

async function startHere(): Promise<Address> {
  broker ??= startRabbitMq();
  const { url, tlsUrl, port, tlsPort } = await broker;
  return { url, tlsUrl, port, tlsPort, ca: certificates().ca };
}

/** The one broker of this test run, which starts when it is first asked for. */
export async function sharedRabbitMq(): Promise<SharedRabbitMq> {
  const port = process.env[VARIABLE];
  const answer: Address | { error: string } = port
    ? JSON.parse(await text(connect(Number(port), '127.0.0.1')))
    : await startHere();
  if ('error' in answer) throw new Error(answer.error);
  return { ...answer, freshUrl: () => `${answer.url}?queue=test.${randomUUID()}` };
}

/** Vitest's global set-up. */
export async function setup(): Promise<() => Promise<void>> {
  if (process.env[VARIABLE]) return async () => {};
  const desk = createServer(async (socket) => {
    socket.on('error', () => {});
    socket.end(JSON.stringify(await startHere().catch((error: unknown) => ({ error: String(error) }))));
  });
  const port = await freePort();
  await once(desk.listen(port, '127.0.0.1'), 'listening');
  process.env[VARIABLE] = String(port);
  return async () => {
    desk.close();
    await broker?.then(({ kill }) => kill()).catch(() => {});
  };
}
