import { startMosquitto } from '../../test/support/mosquitto.ts';
import { startRabbitMq } from '../../test/support/rabbitmq.ts';
import type { Contest, Row } from '../harness/contest.ts';
import { has } from '../harness/stage.ts';
import { calls } from './calls.ts';

const inFlight = 64;

/** `address` gives the URL of a queue or topic by its name. */
function overBroker(wire: string, library: string, address: (name: string) => string): Contest[] {
  const bare = `bare ${library}`;
  return [
    {
      title: `${wire}, small orders`,
      unit: 'a second',
      comparisons: [
        { ours: 'Anywire, SOAP', peer: bare, atLeast: 0.8 },
        { ours: 'Anywire, JSON-RPC', peer: 'Moleculer', atLeast: 1 },
        { ours: bare, peer: 'Moleculer' },
      ],
      contenders: {
        'Anywire, SOAP': calls('anywire', { url: address('soap') }, inFlight),
        [bare]: calls(`bare-${wire.toLowerCase()}`, { url: address('bare') }, inFlight),
        'Anywire, JSON-RPC': calls('anywire', { url: address('json'), format: 'jsonrpc' }, inFlight),
        Moleculer: calls('moleculer', { url: address('moleculer') }, inFlight),
      },
    },
    {
      title: `${wire}, small shipments`,
      unit: 'a second',
      comparisons: [{ ours: 'Anywire, SOAP', peer: bare, atLeast: 0.8 }],
      contenders: {
        'Anywire, SOAP': calls('anywire', { url: address('soap2'), workload: 'shipments' }, inFlight),
        [bare]: calls(`bare-${wire.toLowerCase()}`, { url: address('bare2'), workload: 'shipments' }, inFlight),
      },
    },
  ];
}

const withRabbitMq =
  (contests: (address: (queue: string) => string) => Contest[]): Row =>
  async (stage) => {
    if (!has('rabbitmq') || !has('openssl')) return 'it needs RabbitMQ and OpenSSL';
    const broker = await startRabbitMq();
    stage.atEnd(async () => broker.kill());
    return contests((queue) => `${broker.url}?queue=${queue}`);
  };

export const amqp: Row = withRabbitMq((address) => overBroker('AMQP', 'amqplib', address));

export const amqpWorkers: Row = withRabbitMq((address) => {
  const waiting = { milliseconds: 50, concurrency: 16 };
  const workers = (count: number): Contest['contenders'][string] =>
    calls('anywire', { url: address(`workers${count}`), waiting }, 2 * count * waiting.concurrency, count);
  return [
    {
      title: `AMQP workers that each run ${waiting.concurrency} handlers, which wait ${waiting.milliseconds} ms`,
      unit: 'a second',
      comparisons: ['2 workers', '3 workers', '4 workers'].map((ours) => ({ ours, peer: '1 worker' })),
      contenders: { '1 worker': workers(1), '2 workers': workers(2), '3 workers': workers(3), '4 workers': workers(4) },
    },
  ];
});

export const mqtt: Row = async (stage) => {
  if (!has('mosquitto') || !has('openssl')) return 'it needs Mosquitto and OpenSSL';
  // The tests' broker saves after every message. These are Mosquitto's defaults, with a window that holds all calls.
  const config = 'autosave_interval 1800\nautosave_on_changes false\nmax_inflight_messages 1024';
  const broker = await startMosquitto({ config });
  stage.atEnd(async () => broker.kill());
  return overBroker('MQTT', 'mqtt', (topic) => `${broker.url}/${topic}`);
};
