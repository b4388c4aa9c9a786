import { createObject, data, defineService, Fault, remoteObject } from '@anywire/core';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { connect, deferred, failureOf } from './harness.ts';

class Base {
  inherited() {}
}

class Cart extends Base {
  items = [];
  constructor(currency) {
    super();
    this.currency = currency;
  }
  add(item, count = 1) {
    return this.items.push(...Array(count).fill(item));
  }
  list() {
    return { currency: this.currency, items: this.items };
  }
  merge(other) {
    this.items.push(...other.items);
    return this;
  }
}

class GiftCart extends Cart {
  wrap() {
    return 'wrapped';
  }
}

const stale = { code: 'Sender', subcodes: [expect.stringContaining('StaleHandle')] };
const open = (objects, functions = {}, options = {}) =>
  connect(functions, { ...options, service: { objects: { classes: { Cart }, ...objects } } });

describe.each([
  { format: 'soap11' },
  { format: 'soap12' },
  { use: 'literal' },
  { format: 'xmlrpc' },
  { format: 'jsonrpc' },
])('with %j', (client) => {
  it('creates, uses, passes and releases objects', async () => {
    const shop = await open({}, {}, { client });
    const [cart, other] = await Promise.all(
      ['EUR', 'USD'].map((currency) => createObject(shop.client, 'Cart', currency)),
    );
    await cart.proxy.add('tea');
    await other.proxy.add('milk');
    expect(await cart.proxy.merge(other.handle)).toEqual(cart.handle);
    expect(await cart.proxy.list()).toEqual({ currency: 'EUR', items: ['tea', 'milk'] });
    expect([await cart.release(), await cart.release()]).toEqual([true, false]);
    expect(await failureOf(cart.proxy.list())).toMatchObject(stale);
    expect(await failureOf(other.proxy.merge(cart.handle))).toMatchObject(stale);
  });
});

it('finds objects and handles at any depth, and leaves the original as it was', async () => {
  const cart = new Cart('EUR');
  const held = { carts: new Set([cart]), byName: new Map([['a', data(cart)]]) };
  held.self = held;
  const { client } = await open(
    {},
    {
      held: () => held,
      same: ({ list }) => list[0] === cart,
      fail: () => Promise.reject(new Fault('Sender', 'no', { detail: { cart } })),
    },
  );
  const result = await client.call('held');
  const [handle] = result.carts;
  expect(handle).toEqual({ $type: expect.stringMatching(/Test__Cart$/), id: expect.stringMatching(/^[\dA-F]{32}$/) });
  expect(JSON.stringify([...Object.values(result.byName), ...(result.byName.values?.() ?? [])])).toContain(handle.id);
  expect(result.self).toBe(result);
  expect(held.carts.has(cart)).toBe(true);
  expect(await client.call('same', { list: [handle] })).toBe(true);
  expect((await failureOf(client.call('fail'))).detail).toEqual({ cart: handle });
});

it('reaches only the methods of listed classes, on their own instances', async () => {
  const { client } = await open({ classes: { Cart, GiftCart }, creatable: ['Cart'] }, { gift: () => new GiftCart() });
  const gift = remoteObject(client, await client.call('gift'));
  expect([await gift.proxy.wrap(), await gift.proxy.add('tea')]).toEqual(['wrapped', 1]);
  for (const name of ['inherited', 'constructor', 'toString', 'items', 'new'])
    expect((await failureOf(gift.proxy[name]())).message).toContain('no operation');
  const { handle } = await createObject(client, 'Cart');
  for (const receiver of [handle, { ...handle, $type: gift.handle.$type }, { items: [] }, undefined])
    expect((await failureOf(client.call('GiftCart.wrap', receiver))).message).toContain(
      'takes the handle of a GiftCart',
    );
  expect(() => remoteObject(client, { id: 'a' })).toThrow('not the handle of an object');
});

it('takes named parameters in JSON-RPC', async () => {
  const { client } = await open({}, {}, { client: { format: 'jsonrpc' } });
  const cart = await createObject(client, 'Cart', data('EUR').name('currency'));
  await cart.proxy.add(data(2).name('count'), data('tea').name('item'));
  expect(await cart.proxy.list()).toEqual({ currency: 'EUR', items: ['tea', 'tea'] });
});

it('keeps a handle to the principal that got it', async () => {
  const signIn = (next) => (call) => {
    call.exchange.principal = { name: call.exchange.metadata.user };
    return next(call);
  };
  const { client } = await open({}, {}, { server: { interceptors: [signIn] } });
  const as = async (user, ...call) => (await client.request(...call, { metadata: { user } })).result;
  const handle = await as('ann', 'Cart.new', []);
  expect(await failureOf(as('bob', 'Cart.list', [handle]))).toMatchObject(stale);
  expect(await as('bob', 'Cart.DESTROY', [handle])).toBe(false);
  expect(await as('ann', 'Cart.add', [handle, 'tea'])).toBe(1);
});

it('caps the number of objects, without evicting any', async () => {
  const { client } = await open({ maxObjects: 1 });
  const first = await createObject(client, 'Cart');
  expect(await failureOf(createObject(client, 'Cart'))).toMatchObject({
    code: 'Receiver',
    message: expect.stringContaining('maxObjects'),
  });
  expect(await first.release()).toBe(true);
  expect((await createObject(client, 'Cart')).handle.id).not.toBe(first.handle.id);
});

it('expires what is idle, but not what is in use', async () => {
  const released = [];
  const [started, finish] = [deferred(), deferred()];
  const hold = () => started.resolve() ?? finish.promise;
  const { client } = await open({ idleTimeout: 1000, onRelease: ({ currency }) => released.push(currency) }, { hold });
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
  onTestFinished(() => vi.useRealTimers());
  const [idle, used, busy] = await Promise.all(
    ['idle', 'used', 'busy'].map((name) => createObject(client, 'Cart', name)),
  );
  const holding = client.call('hold', busy.handle);
  await started.promise;
  await vi.advanceTimersByTimeAsync(600);
  await used.proxy.list();
  await vi.advanceTimersByTimeAsync(600);
  expect(released).toEqual(['idle']);
  expect(await failureOf(idle.proxy.list())).toMatchObject(stale);
  await busy.release();
  await vi.advanceTimersByTimeAsync(600);
  expect(released).toEqual(['idle', 'used']);
  finish.resolve();
  await holding;
  await vi.advanceTimersByTimeAsync(0);
  expect(released).toEqual(['idle', 'used', 'busy']);
});

it.each([
  [{ classes: [Cart] }, 'by name'],
  [{ classes: { Cart: () => {} } }, 'not a class'],
  [{ classes: { 'a.b': Cart } }, 'cannot name a class'],
  [{ classes: { Cart }, creatable: ['Kart'] }, 'Did you mean "Cart"'],
  [{ classes: { Cart }, maxObjects: 0 }, 'above 0'],
])('refuses the options %j', (objects, message) => {
  expect(() => defineService('urn:a', {}, { objects })).toThrow(message);
});
