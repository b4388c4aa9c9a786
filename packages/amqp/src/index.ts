import { queueServer, registerTransport, type Transport } from '@anywire/core';
import { AmqpClient } from './client.ts';
import { Consumer } from './consumer.ts';
import { Dialer } from './dialer.ts';
import { type AmqpOptions, clientSettings, serverSettings } from './settings.ts';
import { declareForServer } from './topology.ts';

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

  server(url, dispatch, context) {
    const settings = serverSettings(url, context);
    const dialer = new Dialer(settings, context);
    return queueServer(url, context, (lost, signal) =>
      dialer.open(lost, signal, async (session) => {
        await declareForServer(session, settings);
        return new Consumer(session, settings, dispatch, context);
      }),
    );
  },
};

registerTransport(amqp);
