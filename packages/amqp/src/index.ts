import { registerTransport, type Transport } from '@anywire/core';
import { AmqpClient } from './client.ts';
import { amqpServer } from './server.ts';
import { type AmqpOptions, clientSettings, serverSettings } from './settings.ts';

export type { AmqpOptions };

declare module '@anywire/core' {
  interface TransportOptions {
    /** The keys of an `amqp:`, `amqps:` or `mq:` URL, as options. */
    amqp?: AmqpOptions;
  }
}

/** Durable queues on an AMQP 0-9-1 broker such as RabbitMQ: `amqp://user:pass@host/vhost?queue=orders`. */
export const amqp: Transport = {
  schemes: ['amqp', 'amqps', 'mq'],
  capabilities: { replies: true, oneWay: true, durable: true, streams: false },

  client: (url, context) => new AmqpClient(url, clientSettings(url, context), context),

  server: (url, dispatch, context) => amqpServer(url, serverSettings(url, context), dispatch, context),
};

registerTransport(amqp);
