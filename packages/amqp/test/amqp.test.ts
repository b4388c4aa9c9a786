import '@anywire/amqp';
import { randomUUID } from 'node:crypto';
import { createClient, type Message } from '@anywire/core';
import { beforeAll, describe, expect, it } from 'vitest';
import { plainAmqp } from '../../../test/brokers/peers.ts';
import { behindProxy, customer, envelope, establish, openShop, shop, texts } from '../../../test/brokers/shop.ts';
import {
  describeWith,
  eventually,
  freePort,
  type SharedRabbitMq,
  sharedRabbitMq,
} from '../../../test/support/index.ts';

describe('an AMQP endpoint', () => {
  it.each([
    ['amqp://localhost', /name the queue, as in \?queue=orders/],
    ['mq://localhost?Channel=A', /RequestQueue=orders/],
    ['amqp://localhost?qeue=a', /Did you mean "queue"/],
    ['amqp://localhost?queue=a&prefetch=0', /prefetch must be a whole number from 1 to 65535/],
    ['amqp://localhost?queue=a&replyQueue=a', /other than that of the requests/],
    ['amqp://localhost?queue=a&routingKey=b', /routingKey needs an exchange/],
    ['amqp://localhost?queue=a&failover=amqp://b', /host or host:port/],
    [`amqp://localhost?queue=${'é'.repeat(130)}`, /longer than 240 bytes/],
  ])('refuses %s', (url, message) => {
    expect(() => createClient(url)).toThrow(message);
  });

  it("does not take the digits of a closed port for a broker's refusal", async () => {
    await expect(customer('amqp://127.0.0.1:406?queue=a').notify('echo')).rejects.toMatchObject({
      code: 'unreachable',
    });
  });
});

describeWith(['rabbitmq'], 'amqp', () => {
  let broker: SharedRabbitMq;
  beforeAll(async () => {
    broker = await sharedRabbitMq();
  });
  const classic = () => `${broker.freshUrl()}&queueType=classic`;

  it('says that a message is too large for the broker, which no retry would mend', async () => {
    const url = classic();
    await establish(url);
    const client = customer(url);
    const body = new Uint8Array(128 * 2 ** 20 + 1);
    await expect(client.send({ body, contentType: 'text/xml' }, { oneWay: true })).rejects.toMatchObject({
      code: 'limit',
      mayHaveBeenDelivered: false,
      message: expect.stringContaining('max_message_size'),
    });
    await client.send({ body: envelope('echo', 'next') }, { oneWay: true });
  });

  it('does not acknowledge a running request along with later ones', async () => {
    const url = broker.freshUrl();
    const { proxy, url: proxied } = await behindProxy(url);
    const { seen, release } = await openShop(proxied, { replyStore: false });
    const client = customer(url);
    await client.call('echo', 'before');
    const held = client.call('hold', 'slow');
    await eventually(() => seen.includes('slow'));
    await Promise.all(texts(20).map((text) => client.call('echo', text)));
    // The acknowledgements of those have gone out once two further calls have come back.
    for (const text of ['one more', 'last']) await client.call('echo', text);
    proxy.cut();
    await eventually(() => seen.filter((text) => text === 'slow').length === 2);
    release();
    expect(await held).toBe('slow');
    expect(seen.filter((text) => /^text|^before/.test(text))).toHaveLength(21);
  });

  it('declares a durable quorum queue by default', async () => {
    const url = broker.freshUrl();
    await establish(url);
    const { channel, queue } = await plainAmqp(url);
    const same = { durable: true, deadLetterExchange: '', deadLetterRoutingKey: `${queue}.dead` };
    expect(await channel.assertQueue(queue, { ...same, arguments: { 'x-queue-type': 'quorum' } })).toMatchObject({
      queue,
    });
  });

  it('is called by a plain amqplib script, and keeps the ids of two such scripts apart', async () => {
    const url = classic();
    await openShop(url);
    for (const text of ['one', 'two']) {
      const { channel, queue, collect } = await plainAmqp(url);
      const replies = await collect('amq.rabbitmq.reply-to');
      const properties = { replyTo: 'amq.rabbitmq.reply-to', messageId: '1', correlationId: 'c', userId: 'guest' };
      channel.sendToQueue(queue, Buffer.from(envelope('echo', text)), properties);
      const reply = await eventually(() => replies[0]);
      expect(reply.properties).toMatchObject({ correlationId: 'c', contentType: 'text/xml; charset=utf-8' });
      expect(String(reply.content)).toContain(`>${text}<`);
    }
  });

  it.each(['correlationId', 'messageId'] as const)(
    'calls a plain amqplib script that answers with the %s',
    async (key) => {
      const url = classic();
      const { channel, queue, collect } = await plainAmqp(url);
      await channel.assertQueue(queue);
      const requests = await collect(queue);
      const call = customer(url).request('echo', ['hi'], { id: 'order-1', metadata: { CC: 'x' } });
      const { properties } = await eventually(() => requests[0]);
      expect(properties).toMatchObject({
        messageId: 'order-1',
        deliveryMode: 2,
        headers: { SOAPAction: 'urn:Shop#echo', cc: 'x' },
      });
      expect(Number(properties.expiration)).toBeGreaterThan(0);
      channel.sendToQueue(properties.replyTo, Buffer.from(envelope('echoResponse', 'ho')), {
        correlationId: properties[key],
      });
      expect((await call).result).toBe('ho');
    },
  );

  it('reads a stored version-1 request, and sets aside what it must not run', async () => {
    const url = classic();
    const { seen } = await openShop(`${url}&prefetch=1`);
    const { channel, queue, collect } = await plainAmqp(url);
    const dead = await collect(`${queue}.dead`);
    const send = (text: string, properties: object) =>
      channel.sendToQueue(queue, Buffer.from(envelope('echo', text)), properties);
    send('newer', { headers: { anywire: 'request/2', CC: [] }, userId: 'guest', expiration: 60_000 });
    send('reply', { headers: { anywire: 'reply/1' } });
    send('loop', { replyTo: queue });
    send('late', { headers: { anywire: 'request/1', 'anywire-deadline': 1_000_000_000_000 } });
    send('stored', {
      messageId: 'a',
      contentType: 'text/xml',
      headers: { anywire: 'request/1', 'anywire-deliveries': 1 },
    });
    await eventually(() => seen.length > 0 && dead.length === 4);
    expect(seen).toEqual(['stored']);
    expect(dead.map(({ properties }) => properties.headers?.['anywire-cause'])).toEqual([
      expect.stringContaining('newer Anywire'),
      expect.stringContaining('is a reply'),
      expect.stringContaining('reply-to is the queue of requests'),
      expect.stringContaining('deadline had passed'),
    ]);
    expect(dead[0]?.properties).toMatchObject({ expiration: undefined, headers: { 'anywire-queue': queue } });
  });

  it("takes SOAP::Lite's mq: form, and answers into its reply queue by message id", async () => {
    const [requests, replies] = [randomUUID(), randomUUID()];
    const url = `mq://guest:guest@127.0.0.1:${broker.port}?Channel=A;QueueManager=B;RequestQueue=${requests};ReplyQueue=${replies}`;
    await openShop(url);
    const client = customer(url);
    expect(await client.call('echo', 'ours')).toBe('ours');
    await client.close();
    const { channel, collect } = await plainAmqp(broker.url);
    const answers = await collect(replies);
    channel.sendToQueue(requests, Buffer.from(envelope('echo', 'theirs')), { messageId: 'm1' });
    expect((await eventually(() => answers[0])).properties.correlationId).toBe('m1');
  });

  it('gives each of several clients on one reply queue its own replies', async () => {
    const url = `${classic()}&replyQueue=${randomUUID()}`;
    await openShop(url);
    const clients = [customer(url), customer(url)];
    expect(await Promise.all(texts(40).map((text, index) => clients[index % 2]?.call('echo', text)))).toEqual(
      texts(40),
    );
  });

  it('settles a call when its direct reply is lost, and keeps one whose reply has a queue', async () => {
    const direct = classic();
    const { seen, release } = await openShop(direct);
    const { proxy, url } = await behindProxy(direct);
    const lost = customer(url)
      .call('hold', 'lost')
      .catch((error) => error);
    const patient = customer(`${url}&replyQueue=${randomUUID()}`);
    const kept = patient.call('hold', 'kept');
    await patient.notify('echo', 'confirmed after the first');
    await eventually(() => seen.length === 3);
    proxy.refuse();
    expect(await lost).toMatchObject({ code: 'connection-lost', mayHaveBeenDelivered: true });
    release();
    proxy.restore();
    expect(await kept).toBe('kept');
  });

  it('finishes requests whose direct replies can go nowhere', async () => {
    const url = broker.freshUrl();
    const { server, seen } = await openShop(url);
    const { channel, queue } = await plainAmqp(url);
    // The address of a caller on a node that is not in the cluster.
    for (const text of texts(3))
      channel.sendToQueue(queue, Buffer.from(envelope('echo', text)), {
        messageId: text,
        replyTo: 'amq.rabbitmq.reply-to.g1h2AA9yZXBseUAxMDAwMDAwMDEAAAN8AAAAAGsnPmo=.AAAA',
      });
    await eventually(() => seen.length === 3);
    expect(await customer(url).call('echo', 'next')).toBe('next');
    await server.close();
    expect(await shop(url).server.handle()).toBe(0);
    expect(await channel.get(`${queue}.dead`)).toBe(false);
  });

  it('shares requests among workers, each holding no more than its prefetch', async () => {
    const url = `${broker.freshUrl()}&prefetch=2`;
    const workers = [await openShop(url), await openShop(url)];
    const client = customer(url);
    await Promise.all(texts(10).map((text) => client.notify('hold', text)));
    await eventually(() => workers.every(({ seen }) => seen.length >= 2));
    expect(workers.map(({ seen }) => seen.length)).toEqual([2, 2]);
    for (const { release } of workers) release();
    await eventually(() => workers.flatMap(({ seen }) => seen).length === 10);
  });

  it('restores its consumer and its dead-letter queue when they are deleted', async () => {
    const url = classic();
    const { server } = await openShop(url);
    const causes: unknown[] = [];
    server.subscribe('connection', (event) => void causes.push(event.cause));
    const { channel, queue } = await plainAmqp(url);
    await channel.deleteQueue(queue);
    await eventually(() => causes.length >= 2 && server.health().healthy);
    expect(causes[0]).toContain('cancelled the consumer');

    await channel.deleteQueue(`${queue}.dead`);
    await customer(url).notify('refuse', 'kept all the same');
    await eventually(() => causes.length >= 4 && server.health().healthy);
    const dead = await eventually(() => channel.get(`${queue}.dead`));
    expect(dead.properties.headers?.['anywire-cause']).toBe('Sender: kept all the same');
  });

  it("uses someone else's queue as it is, with its own dead-letter exchange", async () => {
    const url = `${broker.freshUrl()}&declare=false&deadLetters=`;
    await expect(shop(url).server.listen()).rejects.toThrow(/is not there\. Declare it, or drop declare=false/);
    const { channel, queue, collect } = await plainAmqp(url);
    const theirs = (await channel.assertQueue('', { exclusive: true })).queue;
    await channel.assertQueue(queue, { maxPriority: 3, deadLetterExchange: '', deadLetterRoutingKey: theirs });
    const dead = await collect(theirs);
    const { server } = await openShop(url);
    await customer(url).notify('refuse', 'no');
    expect((await eventually(() => dead[0])).properties.headers?.['x-first-death-reason']).toBe('rejected');
    await server.close();

    await openShop(`${broker.url}?queue=${queue}`);
    expect(await customer(url).call('echo', 'also without declare=false')).toBe('also without declare=false');
  });

  it('lets a client declare the queue, and routes through an exchange', async () => {
    const exchange = `${broker.url}?exchange=${randomUUID()}`;
    await expect(customer(`${exchange}&routingKey=a`).call('echo', 'x')).rejects.toMatchObject({
      mayHaveBeenDelivered: false,
      message: expect.stringContaining('no exchange'),
    });
    const url = `${exchange}&routingKey=a&queue=${randomUUID()}&queueType=classic`;
    await customer(`${url}&declare=true`).notify('echo', 'early');
    expect(await shop(url).server.handle()).toBe(1);
    await expect(customer(`${exchange}&routingKey=b`).call('echo', 'x')).rejects.toThrow(
      /No queue is bound .* for "b"/,
    );
  });

  it('fails a message that a full queue turns down', async () => {
    const url = classic();
    const { channel, queue } = await plainAmqp(url);
    await channel.assertQueue(queue, { maxLength: 1, overflow: 'reject-publish' });
    const client = customer(url);
    const fits = client.call('echo', 'fits');
    await expect(client.notify('echo', 'too many')).rejects.toThrow(/its queue is full/);
    await openShop(url);
    expect(await fits).toBe('fits');
  });

  it('sets a request aside whose reply queue stays full, and keeps its connection', async () => {
    const direct = classic();
    const { proxy, url } = await behindProxy(`${direct}&deliveryLimit=2`);
    const { seen } = await openShop(url);
    const { channel, queue, collect } = await plainAmqp(direct);
    const full = await channel.assertQueue('', { exclusive: true, maxLength: 0, overflow: 'reject-publish' });
    const dead = await collect(`${queue}.dead`);
    channel.sendToQueue(queue, Buffer.from(envelope('echo', 'a')), { messageId: '1', replyTo: full.queue });
    await eventually(() => dead.length > 0);
    expect(await customer(direct).call('echo', 'b')).toBe('b');
    expect([seen, proxy.accepted]).toEqual([['a', 'b'], 1]);
  });

  it('carries an id and a content type above 255 bytes, and refuses headers that do not fit', async () => {
    const url = classic();
    const requests: Message[] = [];
    await openShop(url, { dispatch: async (request) => requests[requests.push(request) - 1] });
    const client = customer(url);
    const long = { id: 'é'.repeat(200), contentType: `multipart/related; start="${'x'.repeat(300)}"` };
    await expect(client.send({ body: 'x', headers: { big: 'x'.repeat(70_000) } })).rejects.toMatchObject({
      code: 'invalid-value',
    });
    const headers = JSON.parse('{"__proto__":"only a key"}');
    expect(await client.send({ ...long, headers, body: 'x' }, { timeout: Number.POSITIVE_INFINITY })).toMatchObject(
      long,
    );
    expect(requests).toMatchObject([long]);
  });

  it('goes on to the next host when one is down, at the start and later', async () => {
    const direct = classic();
    const { proxy } = await behindProxy(direct);
    const url = Object.assign(new URL(`${direct}&failover=127.0.0.1:${proxy.port},127.0.0.1:${broker.port}`), {
      port: String(await freePort()),
    }).href;
    await openShop(url);
    const client = customer(url);
    await client.call('echo', 'before');
    const states: string[] = [];
    client.subscribe('connection', (event) => void states.push(event.state));
    expect(proxy.open).toBe(2);
    proxy.refuse();
    await eventually(() => states.length > 0);
    expect(await client.call('echo', 'after')).toBe('after');
  });

  it('names a wrong password, an unknown virtual host, a refused queue and an untrusted certificate', async () => {
    const failure = (url: string, options = {}) =>
      customer(url, options)
        .call('echo', 'x')
        .catch((error) => error);
    const wrongLogin = await failure(classic(), { amqp: { password: 'hush' } });
    expect(wrongLogin).toMatchObject({ code: 'unauthorized', message: expect.stringContaining('Check the user name') });
    expect(wrongLogin.message).not.toContain('hush');
    expect(await failure(`${broker.url}/nowhere?queue=a`)).toMatchObject({
      code: 'unauthorized',
      message: expect.stringContaining('virtual host'),
    });
    expect((await failure(`${classic()}&replyQueue=amq.mine`)).message).toMatch(/reserved prefix/);
    expect((await failure(`${broker.tlsUrl}?queue=a`)).message).toMatch(/certificate/);
  });
});
