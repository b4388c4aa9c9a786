import { randomUUID } from 'node:crypto';
import { amqp } from '@anywire/amqp';
import { conformance } from '@anywire/testkit';
import { beforeAll, describe, it } from 'vitest';
import { describeWith, type SharedRabbitMq, sharedRabbitMq } from '../../../test/support/index.ts';

describeWith(['rabbitmq'], 'amqp conforms', () => {
  let broker: SharedRabbitMq;
  beforeAll(async () => {
    broker = await sharedRabbitMq();
  });

  describe('with quorum queues and direct replies', () => {
    for (const { name, run } of conformance({ transport: amqp, endpoints: () => broker.freshUrl() })) it(name, run);
  });

  describe('with classic queues and a reply queue, over TLS', () => {
    const cases = conformance({
      transport: amqp,
      endpoints: () => `${broker.tlsUrl}?queue=${randomUUID()}&replyQueue=${randomUUID()}&queueType=classic`,
      options: () => ({ tls: { ca: broker.ca } }),
    });
    for (const { name, run } of cases) it(name, run);
  });
});
