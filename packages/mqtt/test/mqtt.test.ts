import '@anywire/mqtt';
import { createHash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { createClient } from '@anywire/core';
import { connect as connectMqtt } from 'mqtt';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { plainMqtt } from '../../../test/brokers/peers.ts';
import { behindProxy, customer, envelope, establish, openShop, shop, texts } from '../../../test/brokers/shop.ts';
import {
  certificates,
  describeWith,
  eventually,
  freePort,
  type Mosquitto,
  output,
  startMosquitto,
} from '../../../test/support/index.ts';

async function listen(onSocket: (socket: Socket) => void) {
  const port = await freePort();
  const server = createServer((socket) => onSocket(socket.on('error', () => {})));
  await once(server.listen(port, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `mqtt://127.0.0.1:${port}`;
}

describe('an MQTT endpoint', () => {
  it.each([
    ['mqtt://localhost', /name the topic/],
    ['mqtt://localhost/a/+', /wildcard/],
    ['mqtt://localhost/a/#', /wildcard/],
    ['mqtt://localhost/a/%23', /wildcard/],
    ['mqtt://localhost/a%00', /control character/],
    ['mqtt://localhost/$share/g/a', /starts with \$/],
    ['mqtt://localhost/a?replyTopic=b/%2B', /wildcard/],
    ['mqtt://localhost/a?deadLetters=%23', /wildcard/],
    ['mqtt://localhost/a?group=g/%2B', /group must be a plain name/],
    ['mqtt://localhost/a?prefetch=70000', /prefetch must be a whole number from 1 to 65535/],
  ])('refuses %s', (url, message) => {
    expect(() => createClient(url)).toThrow(message);
  });

  // MQTT 3.1.1, 3.1.2.2: such a broker answers with return code 1, and some only hang up.
  it.each([
    ['refuses the version', [0x20, 2, 0, 1], /speaks only MQTT 3\.1\.1/],
    ['hangs up', [], /speaks MQTT 5 and not only 3\.1\.1/],
  ])('names the cause when a 3.1.1 broker %s', async (_, answer, message) => {
    const url = await listen((socket) => socket.once('data', () => socket.end(Buffer.from(answer))));
    await expect(customer(`${url}/a`).call('echo', 'x')).rejects.toThrow(message);
    await expect(shop(`${url}/a`).server.listen()).rejects.toThrow(message);
  });

  it("fails at once with the broker's reason when the reply subscription is refused", async () => {
    // Mosquitto's access file never refuses a subscription, so this stands in: CONNACK, then SUBACK with 0x87.
    const url = await listen((socket) =>
      socket.on('data', (packet) => {
        if (packet[0] === 0x10) socket.write(Buffer.from([0x20, 3, 0, 0, 0]));
        if (packet[0] === 0x82) socket.write(Buffer.from([0x90, 4, ...packet.subarray(2, 4), 0, 0x87]));
      }),
    );
    await expect(customer(`${url}/a`).call('echo', 'x')).rejects.toMatchObject({
      code: 'unauthorized',
      message: expect.stringMatching(/refused the subscription to "a\/replies\/\w+".*Not authorized/),
    });
  });
});

describeWith(['mosquitto'], 'mqtt', () => {
  let broker: Mosquitto;
  let wssPort: number;
  beforeAll(async () => {
    wssPort = await freePort();
    const { certFile, keyFile } = certificates().server;
    const wss = `listener ${wssPort} 127.0.0.1\nprotocol websockets\nsocket_domain ipv4\ncertfile ${certFile}\nkeyfile ${keyFile}`;
    broker = await startMosquitto({ config: `max_packet_size 100000\n${wss}` });
    return broker.kill;
  });
  const freshUrl = () => `${broker.url}/shop/${randomUUID()}`;

  it('is called by mosquitto_rr', async () => {
    await openShop(`${broker.url}/rr/requests`);
    const address = ['-h', '127.0.0.1', '-p', String(broker.port), '-t', 'rr/requests', '-e', 'rr/answer', '-W', '30'];
    expect(await output('mosquitto_rr', [...address, '-m', envelope('echo', 'Grüße')])).toMatch(
      /echoResponse.*>Grüße</,
    );
  });

  it('calls a plain MQTT.js responder', async () => {
    const url = freshUrl();
    const { client, topic, collect } = await plainMqtt(url);
    const requests = await collect(topic);
    const call = customer(url).call('echo', 'hi');
    const { qos, properties = {} } = await eventually(() => requests[0]);
    expect([qos, properties.contentType]).toEqual([1, 'text/xml; charset=utf-8']);
    expect(properties.messageExpiryInterval).toBeGreaterThan(0);
    const { responseTopic = '', correlationData } = properties;
    await client.publishAsync(responseTopic, envelope('echoResponse', 'stray'), {
      properties: { correlationData: Buffer.from('other') },
    });
    await client.publishAsync(responseTopic, envelope('echoResponse', 'ho'), { properties: { correlationData } });
    expect(await call).toBe('ho');
  });

  it('reads a stored version-1 request from a wrong clock, and sets aside what it must not run', async () => {
    const url = freshUrl();
    const { client, topic, collect } = await plainMqtt(url);
    await client.publishAsync(topic, envelope('echo', 'retained'), { qos: 1, retain: true });
    const { server, seen } = await openShop([url, `${url}-other`]);
    const states: string[] = [];
    server.subscribe('connection', (event) => void states.push(event.state));
    const dead = await collect(`${topic}/dead`);
    const deadOfOther = await collect(`${topic}-other/dead`);
    const send = (text: string, properties: object) =>
      client.publishAsync(topic, envelope('echo', text), { qos: 1, properties });
    await send('itself', { responseTopic: topic });
    await send('wildcard', { responseTopic: 'a/#' });
    await send('deep', { responseTopic: 'a/'.repeat(300) });
    await send('newer', { userProperties: { anywire: 'request/2' } });
    await send('sibling', { responseTopic: `${topic}-other` });
    const userProperties = { anywire: 'request/1', 'anywire-id': 'a', 'anywire-deadline': '1000000000000' };
    await send('stored', { messageExpiryInterval: 60, userProperties });
    await eventually(() => seen.length === 2 && dead.length === 4 && deadOfOther.length === 1);
    expect([seen, states]).toEqual([['sibling', 'stored'], []]);
    expect([...dead, ...deadOfOther].map(({ properties }) => properties?.userProperties?.['anywire-cause'])).toEqual([
      expect.stringContaining("one of the server's own"),
      expect.stringContaining('wildcard'),
      expect.stringContaining('levels'),
      expect.stringContaining('newer Anywire'),
      expect.stringContaining('is a reply'),
    ]);
  });

  it('reads a stored version-1 count of deliveries, also from behind a backlog', async () => {
    const url = `${freshUrl()}?clientId=counted&prefetch=2`;
    await establish(url);
    const client = customer(url);
    for (const text of texts(30)) await client.notify('echo', text);
    const session = { clientId: 'counted', clean: false, properties: { sessionExpiryInterval: 60, receiveMaximum: 1 } };
    const dying = connectMqtt(broker.url, { protocolVersion: 5, reconnectPeriod: 0, ...session });
    const digest = await new Promise<string>((resolve) => {
      dying.handleMessage = ({ messageId, payload }) =>
        resolve(createHash('sha256').update(`${messageId} ${payload}`).digest('hex'));
    });
    await dying.endAsync(true);
    const plain = await plainMqtt(url);
    await plain.client.publishAsync(`${plain.topic}/deliveries/${digest.slice(0, 32)}`, 'deliveries/1 4', {
      qos: 1,
      retain: true,
    });
    const { server, seen, errors } = shop(url);
    expect(await server.handle()).toBe(29);
    expect([seen, errors]).toEqual([texts(30).slice(1), [expect.stringContaining('delivered 5 times')]]);
  });

  it('runs handlers at once, and acknowledges none before it has finished', async () => {
    const url = freshUrl();
    const first = await openShop(url, { drainTimeout: 1 });
    const client = customer(url);
    await Promise.all(texts(100).map((text) => client.notify('hold', text)));
    await eventually(() => first.seen.length === 100);
    await first.server.close();
    const second = shop(url);
    second.release();
    expect(await second.server.handle()).toBe(100);
  });

  it('shares requests among workers, and lets one without a session leave with nothing lost', async () => {
    const url = freshUrl();
    const stayer = await openShop(`${url}?clientId=${randomUUID()}`);
    const leaver = await openShop(`${url}?sessionExpiry=0`, { concurrency: 1 });
    const client = customer(url);
    const calls = Promise.all(texts(40).map((text) => client.call('hold', text)));
    await eventually(() => stayer.seen.length === 20);
    const left = leaver.server.close();
    leaver.release();
    stayer.release();
    expect(await calls).toEqual(texts(40));
    await left;
    expect(leaver.seen).toHaveLength(20);
    expect(await Promise.all(texts(4).map((text) => client.call('echo', text)))).toEqual(texts(4));
  });

  it('retires a worker that is run once more without a session', async () => {
    const url = freshUrl();
    await establish(`${url}?clientId=retired`);
    const { seen } = await openShop(`${url}?clientId=staying`);
    const client = customer(url);
    await Promise.all(texts(4).map((text) => client.notify('echo', text)));
    const last = shop(`${url}?clientId=retired&sessionExpiry=0`);
    expect(await last.server.handle()).toBe(2);
    await last.server.close();
    await Promise.all(texts(4).map((text) => client.call('echo', text)));
    expect(seen).toHaveLength(6);
  });

  it('tells two servers that they have the same client id', async () => {
    const url = freshUrl();
    const both = [await openShop(url), await openShop(url)];
    await eventually(() => both.some(({ errors }) => errors.some((text) => text.includes('its own clientId'))));
    expect(await customer(url).call('echo', 'still served')).toBe('still served');
  });

  it('subscribes again when the link drops between SUBSCRIBE and SUBACK', async () => {
    let subscribes = 0;
    const sockets: Socket[] = [];
    const relay = await listen((socket) => {
      const upstream = connect(broker.port, '127.0.0.1').on('error', () => {});
      sockets.push(socket.on('close', () => upstream.destroy()));
      upstream.pipe(socket);
      socket.on('data', (packet) =>
        packet[0] === 0x82 && ++subscribes === 2 ? socket.destroy() : upstream.write(packet),
      );
    });
    const topic = randomUUID();
    const { server } = await openShop(`${relay}/${topic}?sessionExpiry=0`);
    sockets[0]?.destroy();
    await eventually(() => subscribes === 3 && server.health().healthy);
    expect(await customer(`${broker.url}/${topic}`).call('echo', 'back')).toBe('back');
  });

  it('gets a reply that was sent while its connection was down', async () => {
    const direct = freshUrl();
    const { release, server } = await openShop(direct);
    const { proxy, url } = await behindProxy(direct);
    const client = customer(url);
    const call = client.call('hold', 'kept');
    await client.call('echo', 'confirmed after the first');
    proxy.refuse();
    release();
    await server.close();
    proxy.restore();
    expect(await call).toBe('kept');
  });

  it('settles calls and subscribes again when the broker has forgotten its sessions', async () => {
    const forgetful = await startMosquitto({ config: 'persistence false' });
    onTestFinished(forgetful.kill);
    const url = `${forgetful.url}/a`;
    const { server } = await openShop(url);
    const client = customer(url);
    const call = client.call('hold', 'lost').catch((error) => error);
    await client.call('echo', 'confirmed after the first');
    await forgetful.restart();
    expect(await call).toMatchObject({ code: 'connection-lost', mayHaveBeenDelivered: true });
    await eventually(() => server.health().healthy);
    expect(await client.call('echo', 'after')).toBe('after');
  });

  it('keeps requests over a crash of the broker', async () => {
    const url = freshUrl();
    await establish(url);
    const client = customer(url);
    await client.notify('echo', 'kept');
    // Mosquitto saves after it has confirmed, but before it reads the next packet.
    await client.notify('echo', 'perhaps');
    await broker.kill();
    await broker.start();
    const { seen } = await openShop(url);
    await eventually(() => seen.includes('kept'));
  });

  it('refuses what the broker would drop the connection for, and keeps the connection', async () => {
    const { proxy, url } = await behindProxy(freshUrl());
    await openShop(url);
    const client = customer(url);
    await expect(client.call('echo', 'x'.repeat(200_000))).rejects.toMatchObject({
      code: 'limit',
      mayHaveBeenDelivered: false,
      message: expect.stringContaining('Maximum Packet Size'),
    });
    await expect(client.call('repeat', 'x', 200_000)).rejects.toThrow(/reply could not be sent.*Maximum Packet Size/);
    await expect(client.send({ body: 'x', action: 'a\u0000' })).rejects.toMatchObject({ code: 'invalid-value' });
    expect(await client.call('echo', 'next')).toBe('next');
    expect(proxy.accepted).toBe(2);
  });

  it('verifies certificates, over TLS and over a secure WebSocket', async () => {
    for (const url of [`${broker.tlsUrl}/tls`, `mqtts://localhost:${wssPort}/wss?websocket=/mqtt`]) {
      await expect(customer(url).call('echo', 'x')).rejects.toThrow(/certificate/);
      const tls = { ca: certificates().ca };
      await openShop(url, { tls });
      expect(await customer(url, { tls }).call('echo', 'x')).toBe('x');
    }
  });

  it('names a wrong password and a forbidden topic, and holds what it may not set aside', async () => {
    const guarded = await startMosquitto({ users: { me: 'p@ss' }, acl: 'user me\ntopic open\ntopic +/replies/#' });
    onTestFinished(guarded.kill);
    const at = (password: string, topic: string) => `mqtt://me:${password}@127.0.0.1:${guarded.port}/${topic}`;
    const wrong = await customer(at('hush', 'open'))
      .call('echo', 'x')
      .catch((error) => error);
    expect(wrong).toMatchObject({ code: 'unauthorized', message: expect.not.stringContaining('hush') });
    await expect(customer(at('p%40ss', 'shut')).call('echo', 'x')).rejects.toMatchObject({
      code: 'unauthorized',
      message: expect.stringContaining('"shut"'),
    });

    const url = at('p%40ss', 'open');
    const { server, errors } = await openShop(url);
    await customer(url).notify('refuse', 'no');
    await eventually(() => errors.some((text) => text.includes('Cannot set a request aside')));
    await server.close();
    expect(errors.filter((text) => text.includes('one-way call failed'))).toHaveLength(1);
    const next = await openShop(`${url}?deadLetters=open/replies/dead`);
    await eventually(() => next.errors.some((text) => text.includes('one-way call failed')));
  });

  it('is reached over a plain WebSocket', async () => {
    const topic = randomUUID();
    await openShop(`mqtt://127.0.0.1:${broker.wsPort}/${topic}?websocket=/mqtt`);
    expect(await customer(`${broker.url}/${topic}`).call('echo', 'é')).toBe('é');
  });

  it('sets aside a request whose response topic is forbidden', async () => {
    const guarded = await startMosquitto({ acl: 'topic open/#' });
    onTestFinished(guarded.kill);
    const url = `${guarded.url}/open`;
    const { seen } = await openShop(url);
    const { client, collect } = await plainMqtt(url);
    const dead = await collect('open/dead');
    await client.publishAsync('open', envelope('echo', 'once'), { qos: 1, properties: { responseTopic: 'shut' } });
    expect((await eventually(() => dead[0])).properties?.userProperties?.['anywire-cause']).toContain('Not authorized');
    expect(seen).toEqual(['once']);
  });

  it('sets aside a request whose reply makes the broker hang up', async () => {
    const relay = await listen((socket) => {
      const upstream = connect(broker.port, '127.0.0.1').on('error', () => {});
      upstream.pipe(socket.on('close', () => upstream.destroy()));
      socket.on('data', (packet) => (packet.includes('echoResponse') ? socket.destroy() : upstream.write(packet)));
    });
    const { client, topic, collect } = await plainMqtt(freshUrl());
    const { seen } = await openShop(`${relay}/${topic}?deliveryLimit=2`);
    const dead = await collect(`${topic}/dead`);
    await client.publishAsync(topic, envelope('echo', 'a'), { qos: 1, properties: { responseTopic: 'shut' } });
    await eventually(() => dead.length > 0);
    expect(seen).toEqual(['a', 'a']);
  });
});
