// What holds on every broker.
import '@anywire/amqp';
import '@anywire/http';
import '@anywire/mqtt';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { createBridge, memoryReplyStore, type ReplyStore, retry } from '@anywire/core';
import { settlesWithin } from '@anywire/core/kit';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { describeWith, eventually, freePort, sharedRabbitMq, spawnSource, startMosquitto } from '../support/index.ts';
import { plainAmqp, plainMqtt } from './peers.ts';
import { behindProxy, customer, envelope, establish, openShop, shop, texts, withKeys } from './shop.ts';

interface Wire {
  freshUrl(): string;
  /** The key that makes a silent link be noticed within a few seconds. */
  quickPings: string;
  /** Reads what has been set aside so far. */
  deadLetters(url: string): Promise<() => { body: string; cause: unknown }[]>;
}

async function amqpDeadLetters(url: string) {
  const { queue, collect } = await plainAmqp(url);
  const dead = await collect(`${queue}.dead`);
  return () =>
    dead.map(({ content, properties }) => ({ body: String(content), cause: properties.headers?.['anywire-cause'] }));
}

describeWith(['rabbitmq'], 'over RabbitMQ', () => {
  let freshUrl: () => string;
  beforeAll(async () => {
    ({ freshUrl } = await sharedRabbitMq());
  });
  const wire = { freshUrl: () => freshUrl(), quickPings: 'pingInterval=1000', deadLetters: amqpDeadLetters };
  deliveryRules(wire);
  setsPoisonAside('in a classic queue', { ...wire, freshUrl: () => withKeys(freshUrl(), 'queueType=classic') });
});

describeWith(['mosquitto'], 'over Mosquitto', () => {
  let base: string;
  beforeAll(async () => {
    const broker = await startMosquitto();
    base = broker.url;
    return broker.kill;
  });
  deliveryRules({
    freshUrl: () => `${base}/shop/${randomUUID()}`,
    quickPings: 'pingInterval=1000',
    async deadLetters(url) {
      const { topic, collect } = await plainMqtt(url);
      const dead = await collect(`${topic}/dead`);
      return () =>
        dead.map(({ payload, properties }) => ({
          body: String(payload),
          cause: properties?.userProperties?.['anywire-cause'],
        }));
    },
  });
});

function setsPoisonAside(where: string, { freshUrl, deadLetters }: Wire) {
  it(`sets aside a request that keeps killing its worker ${where}, and none of its neighbours`, async () => {
    const url = withKeys(freshUrl(), 'deliveryLimit=3');
    await establish(url);
    const dead = await deadLetters(url);
    const client = customer(url, { timeout: 230_000 });
    const calls = Promise.allSettled(
      texts(12)
        .toSpliced(5, 0, 'poison')
        .map((text) => client.call('echo', text)),
    );
    let deaths = 0;
    for (; deaths < 12; deaths++) {
      const worker = spawnSource(new URL('fragile-worker.ts', import.meta.url), [url]);
      const survived = await Promise.race([calls.then(() => true), worker.exited.then(() => false)]);
      await worker.kill();
      if (survived) break;
    }
    const outcomes = (await calls).map((call) => (call.status === 'fulfilled' ? call.value : call.reason.message));
    const cause = expect.stringMatching(/delivered 3 times and never finished/);
    expect(outcomes).toEqual(texts(12).toSpliced(5, 0, cause));
    expect(deaths).toBeGreaterThanOrEqual(3);
    await eventually(() => dead().length > 0);
    expect(dead()).toEqual([{ body: expect.stringContaining('poison'), cause }]);
  }, 240_000);
}

function deliveryRules(wire: Wire) {
  const { freshUrl, quickPings, deadLetters } = wire;
  setsPoisonAside('by default', wire);

  it('answers an unknown operation with a fault, and goes on, with a prefetch of 1', async () => {
    const url = withKeys(freshUrl(), 'prefetch=1');
    await openShop(url);
    const client = customer(url);
    await expect(client.call('missing')).rejects.toMatchObject({ name: 'Fault', code: 'Sender' });
    expect(await client.call('echo', 'next')).toBe('next');
  });

  it('sets aside an unreadable body and a one-way fault, each once and with its cause', async () => {
    const url = withKeys(freshUrl(), 'prefetch=1');
    const { server } = await openShop(url);
    const client = customer(url);
    const answer = await client.send({ body: '<broken', contentType: 'text/xml' });
    expect(String(answer?.body)).toContain('Fault');
    await client.notify('refuse', 'out of\nstock');
    await expect(client.call('refuse', 'told to its caller')).rejects.toThrow('told to its caller');
    await server.close();
    expect(await shop(url).server.handle()).toBe(0);

    const dead = await deadLetters(url);
    await eventually(() => dead().length >= 2);
    expect(dead().toSorted((a, b) => a.body.length - b.body.length)).toEqual([
      { body: '<broken', cause: expect.stringMatching(/^Sender: /) },
      { body: expect.stringContaining('refuse'), cause: expect.stringMatching(/^Sender: out of\sstock$/) },
    ]);
  });

  it('does not run a request whose caller has stopped waiting, but runs an old one-way message', async () => {
    const url = freshUrl();
    await establish(url);
    const client = customer(url);
    await client.notify('echo', 'first');
    await expect(client.request('echo', ['late'], { timeout: 200 })).rejects.toMatchObject({ code: 'timeout' });
    const { seen } = await openShop(url);
    await client.call('echo', 'last');
    expect(seen).toEqual(['first', 'last']);
  });

  it('serves a whole backlog in one handle(), and nothing between passes', async () => {
    const url = freshUrl();
    await establish(url);
    const client = customer(url);
    await Promise.all(texts(60).map((text) => client.notify('echo', text)));
    const { server, seen } = shop(url, { concurrency: 3 });
    expect(await server.handle()).toBe(60);
    const call = client.call('echo', 'between');
    expect(await settlesWithin(call, 200)).toBe(false);
    await eventually(async () => (await server.handle()) === 1);
    expect(await call).toBe('between');
    expect(seen.toSorted()).toEqual([...texts(60), 'between'].sort());
  });

  it('fails at once where no server has ever been', async () => {
    const client = customer(freshUrl());
    const failure = {
      code: 'unreachable',
      mayHaveBeenDelivered: false,
      message: expect.stringContaining('start its server first'),
    };
    await expect(client.call('echo', 'a')).rejects.toMatchObject(failure);
    await expect(client.notify('echo', 'a')).rejects.toMatchObject(failure);
  });

  it('rejects listen() and calls while the broker is down, without showing the password', async () => {
    const url = Object.assign(new URL(freshUrl()), {
      port: String(await freePort()),
      username: 'me',
      password: 'hush',
    });
    for (const attempt of [
      () => shop(url.href).server.listen(),
      () => shop(url.href).server.handle(),
      () => customer(url.href).call('echo', 'a'),
    ]) {
      const error = await attempt().catch((thrown) => thrown);
      expect(error).toMatchObject({ code: 'unreachable', message: expect.stringContaining('ECONNREFUSED') });
      expect(error.message).not.toContain('hush');
    }
  });

  it('makes one connection for calls that race the first', async () => {
    const direct = freshUrl();
    await openShop(direct);
    const { proxy, url } = await behindProxy(direct);
    const client = customer(url);
    expect(await Promise.all(texts(50).map((text) => client.call('echo', text)))).toEqual(texts(50));
    expect(proxy.accepted).toBe(1);
  });

  it('answers a call whose handler outlives the connections of both sides, and runs it once', async () => {
    const { proxy, url } = await behindProxy(freshUrl());
    const { server, seen, errors, release } = await openShop(url, { concurrency: 4 });
    const client = customer(url, { interceptors: [retry({ idempotent: true })] });
    const call = client.call('hold', 'slow');
    await eventually(() => seen.length === 1);
    const states: string[] = [];
    server.subscribe('connection', (event) => void states.push(event.state));
    proxy.cut();
    await eventually(() => states.length === 2 && server.health().healthy && client.health().healthy);
    release();
    expect(await call).toBe('slow');
    expect(await client.call('echo', 'next')).toBe('next');
    // An acknowledgement on the wrong connection would have cost that connection.
    expect([seen, errors, states]).toEqual([['slow', 'next'], [], ['reconnecting', 'connected']]);
  });

  it('holds calls during an outage up to the limit, and is left with one connection a side', async () => {
    const { proxy, url } = await behindProxy(freshUrl());
    const { server } = await openShop(url);
    const client = customer(url, { limits: { pendingCalls: 3 } });
    await client.call('echo', 'before');
    proxy.refuse();
    await eventually(() => !client.health().healthy && !server.health().healthy);
    const unsent = { mayHaveBeenDelivered: false };
    await expect(client.request('echo', ['x'], { timeout: 300 })).rejects.toMatchObject({ code: 'timeout', ...unsent });
    const held = Promise.all(texts(3).map((text) => client.call('echo', text)));
    await expect(client.call('echo', 'more')).rejects.toMatchObject({ code: 'limit', ...unsent });
    proxy.restore();
    expect(await held).toEqual(texts(3));
    await eventually(() => proxy.open === 2);
  });

  it('rejects handle() during an outage, and serves again after it', async () => {
    const direct = freshUrl();
    const { proxy, url } = await behindProxy(direct);
    const { server } = shop(url);
    await server.handle();
    proxy.refuse();
    await eventually(() => !server.health().healthy);
    await customer(direct).notify('echo', 'kept');
    await expect(server.handle()).rejects.toMatchObject({ code: 'unreachable' });
    proxy.restore();
    await eventually(async () => (await server.handle()) === 1);
  });

  it('notices a link that has gone silent', async () => {
    const { proxy, url } = await behindProxy(withKeys(freshUrl(), quickPings));
    const { server } = await openShop(url);
    const client = customer(url, { interceptors: [retry({ idempotent: true, attempts: 20 })] });
    await client.call('echo', 'before');
    const states: string[] = [];
    server.subscribe('connection', (event) => void states.push(event.state));
    proxy.blackhole();
    proxy.restore();
    expect(await client.call('echo', 'after')).toBe('after');
    expect(states).toContain('reconnecting');
  });

  it('closes while the broker does not answer', async () => {
    const { proxy, url } = await behindProxy(freshUrl());
    const { server } = await openShop(url);
    const [connected, connecting] = [customer(url), customer(url)];
    await connected.call('echo', 'before');
    proxy.blackhole();
    const call = connecting.call('echo', 'never').catch((error) => error);
    await eventually(() => proxy.accepted === 3);
    await Promise.all([server.close(), connected.close(), connecting.close()]);
    expect(await call).toMatchObject({ code: 'closed', mayHaveBeenDelivered: false });
  });

  it('neither spins nor loses a request while the reply store is down', async () => {
    const url = withKeys(freshUrl(), 'deliveryLimit=2');
    const memory = memoryReplyStore();
    const attempts: number[] = [];
    const replyStore: ReplyStore = {
      claim: (...args) =>
        attempts.push(Date.now()) <= 4 ? Promise.reject(new Error('store down')) : memory.claim(...args),
    };
    const { seen, errors } = await openShop(url, { replyStore });
    await customer(url).notify('echo', 'kept');
    await eventually(() => seen.length > 0);
    expect([seen, errors]).toEqual([['kept'], ['The reply store failed: store down']]);
    // The four pauses are at least 50, 100, 200 and 400 ms.
    expect(Math.max(...attempts) - Math.min(...attempts)).toBeGreaterThan(700);
  });

  it('leaves a request that one handle() cannot serve for the next', async () => {
    const url = freshUrl();
    let down = true;
    const { server } = shop(url, { dispatch: async () => (down ? Promise.reject(new Error('down')) : undefined) });
    await server.handle();
    await customer(url).notify('echo', 'kept');
    expect(await server.handle()).toBe(0);
    down = false;
    expect(await server.handle()).toBe(1);
    expect(await server.handle()).toBe(0);
  });

  async function bridge(from: string, to: string) {
    const errors: unknown[] = [];
    const opened = createBridge(from, to, { onError: (error) => void errors.push(error) });
    onTestFinished(() => opened.close());
    await opened.listen();
    return { bridge: opened, errors };
  }

  it('bridges a queue to HTTP, and keeps messages over an outage of the target and a restart', async () => {
    const [url, target] = [freshUrl(), `http://127.0.0.1:${await freePort()}/shop`];
    const first = await bridge(url, target);
    const client = customer(url);
    await Promise.all(texts(5).map((text) => client.notify('echo', text)));
    await eventually(() => first.errors.length === 5);
    await first.bridge.close();
    await bridge(url, target);
    const { seen } = await openShop(target);
    await eventually(() => seen.length === 5);
    expect(seen.toSorted()).toEqual(texts(5));

    expect(await client.call('echo', 'é')).toBe('é');
    await expect(client.call('refuse', 'no')).rejects.toMatchObject({ name: 'Fault', message: 'no' });
    await client.notify('refuse', 'unheard');
    const dead = await deadLetters(url);
    await eventually(() => dead().length > 0);
    expect(dead()).toEqual([{ body: expect.stringContaining('unheard'), cause: 'Sender: unheard' }]);
  });

  it('waits for an HTTP target that is busy, and sets aside what it turns down', async () => {
    const statuses = [503, 404, 500];
    const target = createHttpServer((_, response) => response.writeHead(statuses.shift() ?? 200).end('Oops'));
    const [url, port] = [freshUrl(), await freePort()];
    await once(target.listen(port, '127.0.0.1'), 'listening');
    onTestFinished(() => void target.close());
    await bridge(url, `http://127.0.0.1:${port}/`);
    const dead = await deadLetters(url);
    await customer(url).notify('echo', 'unwanted');
    await eventually(() => dead().length > 0);
    expect(dead()).toEqual([{ body: expect.stringContaining('unwanted'), cause: expect.stringContaining('HTTP 500') }]);
  });

  it('bridges HTTP to a queue, with the bytes and the id unchanged', async () => {
    const url = freshUrl();
    await establish(url);
    const client = customer((await bridge('http://127.0.0.1:0/', url)).bridge.url);
    await client.notify('echo', 'while no worker runs');
    const { server, seen } = await openShop(url);
    expect(await client.call('echo', 'é')).toBe('é');
    await expect(client.call('refuse', 'no')).rejects.toMatchObject({ name: 'Fault', message: 'no' });
    expect(seen).toEqual(['while no worker runs', 'é']);
    await server.close();

    await openShop(url, {
      dispatch: async (request) => ({ ...request, body: Buffer.from(`${request.id} ${request.body}`) }),
    });
    const body = ` ${envelope('echo', 'é')}\r\n`;
    const reply = await client.send({ id: 'order-7', body, contentType: 'text/xml' });
    expect(String(Buffer.from(reply?.body as Uint8Array))).toBe(`order-7 ${body}`);
  });
}
