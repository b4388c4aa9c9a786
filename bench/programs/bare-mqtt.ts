// An echo of bytes with Anywire's guarantees: MQTT 5, QoS 1 in both directions, sessions that outlive the connection,
// messages that expire, and an acknowledgement only once the broker has the reply.
import { randomUUID } from 'node:crypto';
import { Socket } from 'node:net';
import { connectAsync, type MqttClient } from 'mqtt';
import { play } from './play.ts';
import { Waiting } from './waiting.ts';

const contentType = 'text/xml; charset=utf-8';
const withheld = new Error('The acknowledgement comes later');

async function open(url: string): Promise<[MqttClient, topic: string]> {
  const { protocol, host, pathname } = new URL(url);
  const properties = { sessionExpiryInterval: 300, receiveMaximum: 1024 };
  const client = await connectAsync(`${protocol}//${host}`, { protocolVersion: 5, properties });
  if (client.stream instanceof Socket) client.stream.setNoDelay(true);
  return [client, pathname.slice(1)];
}

await play({
  async server({ url }) {
    const [client, topic] = await open(url);
    // Holding the callback would stop MQTT.js from reading the reply's own PUBACK, so the request's is written here.
    client.handleMessage = ({ payload, messageId = 0, properties = {} }, done): void => {
      const { responseTopic = '', correlationData, messageExpiryInterval } = properties;
      const options = { qos: 1, properties: { correlationData, contentType, messageExpiryInterval } } as const;
      client.publish(responseTopic, payload, options, (error) => {
        if (error) throw error;
        client.stream.cork();
        client.stream.write(Buffer.from([0x40, 2, messageId >> 8, messageId & 0xff]));
        process.nextTick(() => client.stream.uncork());
      });
      done(withheld);
    };
    await client.subscribeAsync(topic, { qos: 1 });
    return { url };
  },

  async client({ url, workload, size }) {
    const [client, topic] = await open(url);
    const body = Buffer.from(workload.envelope(size));
    const responseTopic = `${topic}/replies/${randomUUID()}`;
    const waiting = new Waiting();
    client.on('message', (_topic, reply, { properties }) => waiting.answer(String(properties?.correlationData), reply));
    await client.subscribeAsync(responseTopic, { qos: 1 });
    return {
      work: () =>
        waiting.call((id, fail) => {
          const properties = {
            responseTopic,
            correlationData: Buffer.from(id),
            contentType,
            messageExpiryInterval: 30,
          };
          client.publish(topic, body, { qos: 1, properties }, (error) => error && fail(error));
        }),
    };
  },
});
