import { setTimeout as sleep } from 'node:timers/promises';
import { retry } from '@anywire/core';
import '@anywire/tcp';
import '@anywire/ws';
import { describe, expect, it, onTestFinished } from 'vitest';
import { eventually, freePort, startFaultProxy } from '../support/index.ts';
import { startWorkshop } from '../support/workshop.ts';

const pinging = (pingInterval) => ({ tcp: { pingInterval }, ws: { pingInterval } });
const failureOf = (call) => call.catch((error) => error);

describe.each([
  ['tcp', (port) => `tcp://127.0.0.1:${port}?multiplex=true`],
  ['ws', (port) => `ws://127.0.0.1:${port}/`],
])('a multiplexed connection over %s:', (_, at) => {
  async function behindProxy(options) {
    const shop = await startWorkshop(at(0), options);
    const proxy = await startFaultProxy(shop.port);
    onTestFinished(() => proxy.stop());
    return { ...shop, proxy, client: (more) => shop.client(more, at(proxy.port)) };
  }

  it('carries all calls, and a slow one holds up no other', async () => {
    const shop = await startWorkshop(at(0), { limits: { connections: 1 } });
    const client = shop.client();
    const slow = client.call('hold', 'slow');
    expect(await Promise.all(['a', 'b'].map((text) => client.call('echo', text)))).toEqual(['a', 'b']);
    shop.release();
    expect(await slow).toBe('slow');
  });

  it('starts a burst of calls in the order that they were made', async () => {
    const shop = await startWorkshop(at(0));
    const client = shop.client();
    const texts = Array.from({ length: 500 }, (_, index) => `call ${index}`);
    await Promise.all(texts.map((text) => client.notify('echo', text)));
    expect(shop.started).toEqual(texts);
  });

  it('confirms a one-way call before its handler ends, and lets it outlive the client', async () => {
    const shop = await startWorkshop(at(0));
    const client = shop.client();
    await client.notify('hold', 'note');
    await client.close();
    await shop.client().call('echo', 'later');
    expect([shop.started, shop.aborted]).toEqual([['note', 'later'], []]);
  });

  it("aborts the handler's signal when its caller gives up, and no other's", async () => {
    const shop = await startWorkshop(at(0));
    const client = shop.client();
    const giveUp = new AbortController();
    void failureOf(client.call('hold', 'kept'));
    void failureOf(client.request('hold', ['dropped'], { signal: giveUp.signal }));
    await eventually(() => shop.started.length === 2);
    giveUp.abort();
    await eventually(() => shop.aborted.length > 0);
    expect(shop.aborted).toEqual(['dropped']);
  });

  it('fails pending calls when it is cut, and a retry gets the first outcome', async () => {
    const shop = await behindProxy();
    const plain = failureOf(shop.client().call('hold', 'plain'));
    const retried = shop.client({ interceptors: [retry({ idempotent: true })] }).call('hold', 'retried');
    await eventually(() => shop.started.length === 2);
    shop.proxy.cut();
    expect(await plain).toMatchObject({ code: 'connection-lost', mayHaveBeenDelivered: true });
    await eventually(() => shop.aborted.length === 2);
    shop.release();
    expect(await retried).toBe('retried');
    expect(shop.started.toSorted()).toEqual(['plain', 'retried']);
  });

  it('notices on both sides that the link has gone silent', async () => {
    const shop = await behindProxy();
    const call = failureOf(shop.client(pinging(250)).call('hold', 'lost'));
    await eventually(() => shop.started.length === 1);
    shop.proxy.blackhole();
    expect(await call).toMatchObject({ code: 'connection-lost', message: expect.stringContaining('no ping') });
    await eventually(() => shop.aborted.length === 1);
  });

  it('holds requests back at a full server, without taking it for dead, and drops those given up', async () => {
    const shop = await startWorkshop(at(0), { concurrency: 1, limits: { pendingCalls: 2 } });
    const client = shop.client(pinging(250));
    const megabyte = ' '.repeat(2 ** 20);
    const calls = Array.from({ length: 40 }, (_, index) => client.call('hold', `${index}${megabyte}`));
    await eventually(() => shop.started.length === 1);
    const unsent = await failureOf(client.request('echo', ['unsent'], { timeout: 1200 }));
    expect(unsent).toMatchObject({ code: 'timeout', mayHaveBeenDelivered: false });
    shop.release();
    expect((await Promise.all(calls)).map(Number)).toEqual([...calls.keys()]);
    expect(shop.started).not.toContain('unsent');
  });

  it("does not start a call whose deadline passed in the server's queue", async () => {
    const shop = await startWorkshop(at(0), { concurrency: 1 });
    const first = shop.client().call('hold', 'first');
    await eventually(() => shop.started.length === 1);
    const client = shop.client();
    await expect(client.request('echo', ['stale'], { timeout: 200 })).rejects.toMatchObject({ code: 'timeout' });
    await sleep(500); // The server's clock for the call started later than the client's.
    shop.release();
    await Promise.all([first, client.call('echo', 'fresh')]);
    expect(shop.started).toEqual(['first', 'fresh']);
  });

  it('moves to the next server while the last one finishes, and runs nothing twice', async () => {
    const url = at(await freePort());
    const old = await startWorkshop(url);
    const proxy = await startFaultProxy(old.port);
    onTestFinished(() => proxy.stop());
    const client = old.client({}, at(proxy.port));
    const running = client.call('hold', 'running');
    await eventually(() => old.started.length === 1);
    // The client sends one more before it hears that the server is closing.
    proxy.stall();
    const closing = old.server.close();
    const crossing = client.call('echo', 'crossing');
    const next = await startWorkshop(url);
    proxy.restore();
    expect(await crossing).toBe('crossing');
    old.release();
    expect(await running).toBe('running');
    await closing;
    expect([old.started, next.started]).toEqual([['running'], ['crossing']]);
  });

  it('keeps the connection after a message above either limit', async () => {
    const shop = await startWorkshop(at(0), { limits: { messageSize: 100_000 } });
    const client = shop.client({ limits: { messageSize: 10_000 } });
    const running = client.call('hold', 'running');
    const refused = (size) => failureOf(client.call('echo', 'x'.repeat(size)));
    expect(await refused(500_000)).toMatchObject({ code: 'limit', mayHaveBeenDelivered: false });
    expect(await refused(50_000)).toMatchObject({ code: 'limit', mayHaveBeenDelivered: true });
    const metadata = { baggage: 'x'.repeat(70_000) };
    expect(await failureOf(client.request('echo', ['a'], { metadata }))).toMatchObject({ code: 'invalid-argument' });
    shop.release();
    expect(await running).toBe('running');
  });

  it('tells the owner, and not the caller, why a request was not dealt with', async () => {
    const shop = await startWorkshop(at(0), { dispatch: () => Promise.reject(new Error('the vault is at 10.1')) });
    const error = await failureOf(shop.client().call('echo', 'a'));
    expect(error).toMatchObject({ code: 'transport', message: expect.not.stringContaining('vault') });
    expect(shop.reported).toEqual(['the vault is at 10.1']);
  });
});
