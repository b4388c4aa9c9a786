// An echo of bytes with Anywire's guarantees: a quorum queue, persistent messages that expire, confirms in both
// directions, and an acknowledgement only once the reply is confirmed.
import { type ConfirmChannel, connect } from 'amqplib';
import { play } from './play.ts';
import { Waiting } from './waiting.ts';

const directReplyTo = 'amq.rabbitmq.reply-to';
const contentType = 'text/xml; charset=utf-8';

async function open(url: string): Promise<[ConfirmChannel, queue: string]> {
  const { protocol, username, password, host, searchParams } = new URL(url);
  const connection = await connect(`${protocol}//${username}:${password}@${host}`, { noDelay: true });
  return [await connection.createConfirmChannel(), searchParams.get('queue') ?? ''];
}

await play({
  async server({ url }) {
    const [channel, queue] = await open(url);
    await channel.assertQueue(queue, { durable: true, arguments: { 'x-queue-type': 'quorum' } });
    await channel.prefetch(256);
    await channel.consume(queue, (request) => {
      if (!request) throw new Error('The broker cancelled the consumer');
      const { replyTo, correlationId } = request.properties;
      channel.sendToQueue(replyTo, request.content, { correlationId, contentType, persistent: true }, (error) =>
        error ? channel.nack(request) : channel.ack(request),
      );
    });
    return { url };
  },

  async client({ url, workload, size }) {
    const [channel, queue] = await open(url);
    const body = Buffer.from(workload.envelope(size));
    const waiting = new Waiting();
    await channel.consume(
      directReplyTo,
      (reply) => reply && waiting.answer(reply.properties.correlationId, reply.content),
      {
        noAck: true,
      },
    );
    return {
      work: () =>
        waiting.call((id, fail) => {
          const properties = {
            messageId: id,
            correlationId: id,
            replyTo: directReplyTo,
            contentType,
            expiration: 30_000,
            persistent: true,
            mandatory: true,
          };
          channel.sendToQueue(queue, body, properties, (error) => error && fail(error));
        }),
    };
  },
});
