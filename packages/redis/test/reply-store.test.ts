import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import type { Claim } from '@anywire/core';
import { settlesWithin } from '@anywire/core/kit';
import { type RedisReplyStoreOptions, redisReplyStore } from '@anywire/redis';
import { Redis as RedisClient } from 'ioredis';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { behindProxy, customer, openShop } from '../../../test/brokers/shop.ts';
import { certificates, describeWith, eventually, type Redis, startRedis } from '../../../test/support/index.ts';

const patient = { signal: new AbortController().signal };

it('refuses a bad URL or time', () => {
  expect(() => redisReplyStore('http://me:hush@localhost')).toThrow(/me:\*\*\*@localhost.*redis:\/\/host/);
  expect(() => redisReplyStore('redis://localhost/orders')).toThrow(/number of a database/);
  expect(() => redisReplyStore('redis://localhost', { lease: 0 })).toThrow(/lease must be/);
});

describeWith(['redis'], 'a reply store in Redis', () => {
  let redis: Redis;
  beforeAll(async () => {
    redis = await startRedis({ config: 'user me on >p@ss ~* +@all' });
    return redis.kill;
  });

  function open(options?: RedisReplyStoreOptions, url = redis.url) {
    const store = redisReplyStore(url, options);
    onTestFinished(() => store.close());
    return store;
  }

  async function claim(store: ReturnType<typeof open>, key: string) {
    const taken = await store.claim(key, patient);
    expect(taken).toHaveProperty('finish');
    return taken as Claim;
  }

  it('runs an id once across workers, also when the repeat comes while it runs', async () => {
    const workers = [
      await openShop('local:a', { replyStore: open() }),
      await openShop('local:b', { replyStore: open() }),
    ];
    const call = async (url: string) => (await customer(url).request('hold', ['é🌍'], { id: 'order-1' })).result;
    const first = call('local:a');
    await eventually(() => workers[0]?.seen.length === 1);
    const repeat = call('local:b');
    expect(await settlesWithin(repeat, 100)).toBe(false);
    workers[0]?.release();
    expect([await first, await repeat, await call('local:b')]).toEqual(['é🌍', 'é🌍', 'é🌍']);
    expect(workers.map(({ seen }) => seen.length)).toEqual([1, 0]);
  });

  it("keeps a living worker's claim beyond its lease, and frees a dead one's", async () => {
    const key = randomUUID();
    const { proxy, url } = await behindProxy(redis.url);
    const late = await claim(open({ lease: 1500 }, url), key);
    const next = claim(open(), key);
    expect(await settlesWithin(next, 2500)).toBe(false);
    proxy.refuse();
    await (await next).finish(Buffer.from('first'));
    proxy.restore();
    await eventually(async () => (await late.finish(Buffer.from('second'))) === undefined);
    expect(await open().claim(key, patient)).toEqual(Buffer.from('first'));
  });

  it('hands a released claim on, and stops waiting on abort', async () => {
    const [store, key] = [open(), randomUUID()];
    const held = await claim(store, key);
    await expect(store.claim(key, { signal: AbortSignal.timeout(50) })).rejects.toThrow(/abort/i);
    const next = claim(store, key);
    await held.release();
    await next;
  });

  it('forgets a reply after the retention', async () => {
    const [store, key] = [open({ retention: 20 }), randomUUID()];
    await (await claim(store, key)).finish(Buffer.from('reply'));
    await sleep(40);
    await claim(store, key);
  });

  it("reads a stored version-1 reply through the user's own client, and refuses another version", async () => {
    const own = new RedisClient(`${redis.url}/3`);
    onTestFinished(() => own.disconnect());
    await own.mset('shop:a', 'reply/1 the record', 'shop:b', 'reply/2 the record');
    const store = redisReplyStore(own, { prefix: 'shop:' });
    expect(await store.claim('a', patient)).toEqual(Buffer.from('the record'));
    expect(await open({ prefix: 'shop:' }, `${redis.url}/3`).claim('a', patient)).toEqual(Buffer.from('the record'));
    await expect(store.claim('b', patient)).rejects.toThrow(/newer Anywire/);
    await store.close();
    expect(await own.ping()).toBe('PONG');
  });

  it('fails while Redis is down, and remembers when it is back', async () => {
    const [store, key] = [open(), randomUUID()];
    await (await claim(store, key)).finish(Buffer.from('kept'));
    await redis.stop();
    await expect(store.claim(key, patient)).rejects.toMatchObject({
      code: 'unreachable',
      message: expect.stringContaining('ECONNREFUSED'),
    });
    await redis.start();
    expect(await eventually(() => store.claim(key, patient))).toEqual(Buffer.from('kept'));
  });

  it('can be closed at any moment of a TLS handshake', async () => {
    const tls = { ca: certificates().ca };
    for (let round = 0; round < 60; round++) {
      const store = redisReplyStore(redis.tlsUrl, round % 2 ? { tls } : {});
      const outcome = Promise.allSettled([store.claim(randomUUID(), patient)]);
      await sleep(round % 12);
      await store.close();
      // An error that nobody listens to would fail the run.
      expect(await settlesWithin(outcome, 20_000)).toBe(true);
    }
  });

  it('logs in over TLS, and names a wrong password, database or certificate', async () => {
    const tls = { ca: certificates().ca };
    await claim(open({ tls, username: 'me', password: 'p@ss' }, redis.tlsUrl), randomUUID());
    await expect(open({}, redis.tlsUrl).claim('a', patient)).rejects.toThrow(/certificate/);
    await expect(open({}, `${redis.url}/99`).claim('a', patient)).rejects.toThrow(/DB index is out of range/);
    const error = await Promise.resolve(open({}, `redis://me:hush@127.0.0.1:${redis.port}`).claim('a', patient)).catch(
      (thrown) => thrown,
    );
    expect(error.code).toBe('unauthorized');
    expect(inspect(error, { depth: 9 })).not.toContain('hush');
  });
});
