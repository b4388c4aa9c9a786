import { connect, type Message } from 'amqplib';
import { connectAsync, type IPublishPacket } from 'mqtt';
import { onTestFinished } from 'vitest';

/** A plain amqplib channel on the broker of an endpoint. */
export async function plainAmqp(endpoint: string) {
  const url = new URL(endpoint);
  const queue = url.searchParams.get('queue') ?? '';
  url.search = '';
  const connection = await connect(url.href, { noDelay: true });
  onTestFinished(() => connection.close());
  const channel = await connection.createConfirmChannel();
  /** The messages of a queue, in a list that grows. */
  const collect = async (name: string) => {
    const messages: Message[] = [];
    await channel.consume(name, (message) => message && messages.push(message), { noAck: true });
    return messages;
  };
  return { channel, queue, collect };
}

/** A plain MQTT.js client on the broker of an endpoint. */
export async function plainMqtt(endpoint: string) {
  const { host, pathname } = new URL(endpoint);
  const client = await connectAsync(`mqtt://${host}`, { protocolVersion: 5, reconnectPeriod: 0 });
  onTestFinished(() => client.endAsync(true));
  /** The messages below a topic, in a list that grows. */
  const collect = async (prefix: string) => {
    const packets: IPublishPacket[] = [];
    client.on('message', (topic, _payload, packet) => topic.startsWith(prefix) && packets.push(packet));
    await client.subscribeAsync(`${prefix}/#`, { qos: 1 });
    return packets;
  };
  return { client, topic: pathname.slice(1), collect };
}
