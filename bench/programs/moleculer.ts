// Moleculer, set as near to Anywire's defaults as it goes. It has no publisher confirms, and over MQTT it acknowledges
// a request on arrival.
import { type BrokerOptions, ServiceBroker } from 'moleculer';
import { play } from './play.ts';

function transporterFor(url: string): BrokerOptions['transporter'] {
  const { protocol, username, password, host, hostname, port } = new URL(url);
  const mqtt = { host: hostname, port: Number(port), qos: 1 } as const;
  if (protocol === 'mqtt:') return { type: 'MQTT', options: mqtt };
  const options = {
    url: `amqp://${username}:${password}@${host}`,
    prefetch: 256,
    messageOptions: { persistent: true },
    socketOptions: { noDelay: true },
  };
  return { type: 'AMQP', options };
}

/** What it takes from a transporter to match the two settings that Moleculer has no option for. */
interface Internals {
  _getQueueOptions?(packetType: string): object;
  client?: { stream: { setNoDelay(on: boolean): void } };
}

async function start(url: string, nodeID: string, prepare?: (broker: ServiceBroker) => void): Promise<ServiceBroker> {
  const namespace = new URL(url).pathname.slice(1) || (new URL(url).searchParams.get('queue') ?? '');
  const transporter = transporterFor(url);
  const broker = new ServiceBroker({ namespace, nodeID, transporter, logger: false, requestTimeout: 30_000 });
  const internals: Internals = Reflect.get(broker.transit ?? {}, 'tx');
  const usual = internals._getQueueOptions?.bind(internals);
  // Its `queueOptions` would make the queue of replies a quorum queue too, which Anywire's replies do not pay for.
  internals._getQueueOptions = (packetType): object =>
    packetType === 'REQ'
      ? { durable: true, arguments: { 'x-queue-type': 'quorum' } }
      : { ...usual?.(packetType), durable: false };
  prepare?.(broker);
  await broker.start();
  internals.client?.stream.setNoDelay(true);
  return broker;
}

await play({
  async server({ url }) {
    await start(url, 'server', (broker) =>
      broker.createService({ name: 'bench', actions: { echo: ({ params }) => params } }),
    );
    return { url };
  },

  async client({ url, workload, size }) {
    const broker = await start(url, 'client');
    await broker.waitForServices('bench', 30_000, 50);
    const value = workload.value(size);
    return { work: () => broker.call('bench.echo', value) };
  },
});
