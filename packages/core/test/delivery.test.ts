import { setTimeout as sleep } from 'node:timers/promises';
import {
  AnywireError,
  createBridge,
  createClient,
  Fault,
  local,
  memoryReplyStore,
  retry,
  withCall,
} from '@anywire/core';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { connect, deferred, echo, envelope, failureOf } from './harness.ts';

const untilAborted = (signal) =>
  new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
const never = () => new Promise(() => {});

function counter(wait = () => {}) {
  const state = { runs: 0 };
  const run = async () => {
    const number = ++state.runs;
    await wait();
    return number;
  };
  return Object.assign(state, { functions: { run } });
}

describe('deadlines', () => {
  it('end a call, and tell its handler', async () => {
    const told = deferred();
    const { client, errors } = await connect({
      hang: withCall((call) => untilAborted(call.signal).finally(told.resolve)),
    });
    expect(await failureOf(client.request('hang', [], { timeout: 1000 }))).toMatchObject({
      code: 'timeout',
      mayHaveBeenDelivered: true,
    });
    await told.promise;
    expect(errors).toEqual([]);
  });

  it('read as a timeout even when the server is the first to notice', async () => {
    const busy = (next) => (call) => {
      while (Date.now() <= call.exchange.deadline);
      return next(call);
    };
    const { client } = await connect(echo, { client: { interceptors: [busy], timeout: 5 } });
    expect(await failureOf(client.call('echo'))).toMatchObject({ code: 'timeout' });
  });

  it.each([1, Number.NEGATIVE_INFINITY])('keep a call from running once they have passed: %d', async (deadline) => {
    const late = {
      ...local,
      server: (url, dispatch, context) => local.server(url, (request) => dispatch(request, { deadline }), context),
    };
    const state = counter();
    const { client } = await connect(state.functions, { server: { transports: [late] } });
    await expect(client.call('run')).rejects.toThrow('deadline had passed');
    expect(state.runs).toBe(0);
  });

  it('hold even if the transport ignores them', async () => {
    const deaf = { ...local, schemes: ['deaf'], client: () => ({ sendReceive: never, close: async () => {} }) };
    await expect(createClient('deaf:x', { transports: [deaf], timeout: 10 }).call('a')).rejects.toMatchObject({
      code: 'timeout',
    });
  });

  it('follow a signal, which many calls may share', async () => {
    const warned = vi.spyOn(process, 'emitWarning');
    const { client } = await connect({ hang: never }, { server: { drainTimeout: 1 } });
    const controller = new AbortController();
    const calls = Array.from({ length: 50 }, () =>
      failureOf(client.request('hang', [], { signal: controller.signal })),
    );
    controller.abort('enough');
    for (const error of await Promise.all(calls)) expect(error).toMatchObject({ code: 'aborted', cause: 'enough' });
    expect(await failureOf(client.request('hang', [], { signal: controller.signal }))).toMatchObject({
      mayHaveBeenDelivered: false,
    });
    expect(warned).not.toHaveBeenCalled();
  });

  it("free a hung handler's place at the server's timeout", async () => {
    const { client } = await connect({ hang: never, ...echo }, { server: { timeout: 20, concurrency: 1 } });
    await expect(client.call('hang')).rejects.toThrow(/server's timeout of 20 ms/);
    expect(await client.call('echo', 1)).toBe(1);
  });

  it('keep a call that expired while it waited from running', async () => {
    const gate = deferred();
    const state = counter(() => gate.promise);
    const { client } = await connect(state.functions, { server: { concurrency: 1 } });
    const first = client.call('run');
    await failureOf(client.request('run', [], { timeout: 10 }));
    await sleep(5);
    gate.resolve();
    expect([await first, await client.call('run')]).toEqual([1, 2]);
  });
});

describe('bounds', () => {
  it('refuse calls beyond pendingCalls, and close rejects the rest', async () => {
    const { client } = await connect(
      { hang: never },
      { client: { limits: { pendingCalls: 1 } }, server: { drainTimeout: 1 } },
    );
    const pending = failureOf(client.call('hang'));
    expect(await failureOf(client.call('hang'))).toMatchObject({ code: 'limit', mayHaveBeenDelivered: false });
    await client.close();
    expect(await pending).toMatchObject({ code: 'closed' });
    expect(client.health()).toMatchObject({ healthy: false, state: 'closed' });
  });

  it('make a request that outlives the drain fail, not fault, so that a wire delivers it again', async () => {
    const started = deferred();
    const hang = withCall((call) => {
      started.resolve();
      return untilAborted(call.signal);
    });
    const { client, server } = await connect({ hang }, { server: { drainTimeout: 10 } });
    const outcome = failureOf(client.call('hang'));
    await started.promise;
    expect(server.health().healthy).toBe(true);
    await server.close();
    expect(await outcome).toMatchObject({ name: 'AnywireError', code: 'closed' });
  });
});

describe('the reply store', () => {
  const again = (client, id, options) => client.request('run', [], { id, ...options }).then(({ result }) => result);

  it('answers a repeat, also while the first is running', async () => {
    const gate = deferred();
    const state = counter(() => gate.promise);
    const { client } = await connect(state.functions);
    const both = Promise.all([again(client, 'a'), again(client, 'a')]);
    await sleep(5);
    gate.resolve();
    expect([...(await both), await again(client, 'a'), await again(client, 'b')]).toEqual([1, 1, 1, 2]);
  });

  it('remembers a fault, but not a handler that gave up', async () => {
    let runs = 0;
    const run = withCall((call) =>
      ++runs === 1 ? untilAborted(call.signal) : Promise.reject(new Fault('Sender', `run ${runs}`)),
    );
    const { client } = await connect({ run });
    await failureOf(again(client, 'a', { timeout: 1000 }));
    for (const _ of [1, 2]) await expect(again(client, 'a')).rejects.toThrow('run 2');
  });

  it("comes after authentication, and keeps callers' ids apart", async () => {
    const login = (next) => (call) => {
      if (!call.exchange.metadata.user) throw new Fault('Sender', 'who?');
      call.exchange.principal = { name: call.exchange.metadata.user };
      return next(call);
    };
    const { client } = await connect(counter().functions, { server: { interceptors: [login] } });
    const as = (user) => again(client, 'same', { metadata: { user } });
    expect([await as('ann'), await as('bob'), await as('ann')]).toEqual([1, 2, 1]);
    await expect(as('')).rejects.toThrow('who?');
  });

  it('forgets the oldest, and can be switched off', async () => {
    const { client } = await connect(counter().functions, {
      server: { replyStore: memoryReplyStore({ maxEntries: 2 }) },
    });
    const results = [];
    for (const id of 'abcca') results.push(await again(client, id));
    expect(results).toEqual([1, 2, 3, 3, 4]);
    const plain = await connect(counter().functions, { server: { replyStore: false } });
    expect([await again(plain.client, 'a'), await again(plain.client, 'a')]).toEqual([1, 2]);
  });

  it('keeps each of many replies whole, small or large', async () => {
    const store = memoryReplyStore();
    const records = Array.from({ length: 400 }, (_, at) => new Uint8Array(at % 50 === 0 ? 40_000 : 2000 + at).fill(at));
    for (const [at, record] of records.entries()) store.claim(`${at}`, {}).finish(record);
    expect(records.every((record, at) => Buffer.compare(store.claim(`${at}`, {}), record) === 0)).toBe(true);
  });

  it('reads a record of version 1', async () => {
    const record = `anywire-reply/1\n{"format":"soap11"}\n${envelope('<t:runResponse><return>stored</return></t:runResponse>')}`;
    const { client } = await connect(counter().functions, {
      server: { replyStore: { claim: () => Buffer.from(record) } },
    });
    expect(await client.call('run')).toBe('stored');
  });

  it('runs nothing while the store is down', async () => {
    const state = counter();
    const { client } = await connect(state.functions, {
      server: { replyStore: { claim: () => Promise.reject(new Error('down')) } },
    });
    expect(await failureOf(client.call('run'))).toMatchObject({
      code: 'unreachable',
      message: 'The reply store failed: down',
    });
    expect(state.runs).toBe(0);
  });
});

describe('retry', () => {
  /** `local:`, with the given things going wrong in turn. */
  const flaky = (...mishaps) => ({
    ...local,
    client(url, context) {
      const real = local.client(url, context);
      const sendReceive = async (request, options) => {
        const mishap = mishaps.shift();
        if (mishap === 'unreachable') throw new AnywireError('unreachable', 'down');
        if (mishap instanceof Error) throw mishap;
        const reply = await real.sendReceive(request, options);
        if (mishap === 'cut') throw new AnywireError('connection-lost', 'cut');
        return mishap === 'silent' ? untilAborted(options.signal) : reply;
      };
      return { ...real, sendReceive };
    },
  });
  const open = (wire, options) =>
    connect(counter().functions, { client: { transports: [wire], interceptors: [retry({ delay: 1, ...options })] } });

  it("does not read another wire's status as HTTP's", async () => {
    const greylisted = new AnywireError('unreachable', 'try later', { status: 451 });
    const outOfSequence = new AnywireError('rejected', 'bad sequence of commands', { status: 503 });
    const { client } = await open(flaky(greylisted, undefined, outOfSequence));
    expect(await client.call('run')).toBe(1);
    expect(await failureOf(client.call('run'))).toMatchObject({ code: 'rejected' });
  });

  it('repeats what cannot have arrived, and nothing else', async () => {
    const { client } = await open(flaky('unreachable', 'unreachable', undefined, 'cut'));
    expect(await client.call('run')).toBe(1);
    expect(await failureOf(client.call('run'))).toMatchObject({ code: 'connection-lost', mayHaveBeenDelivered: true });
  });

  it('repeats a safe call under its id, so that it runs once', async () => {
    const { client } = await open(flaky('cut', 'silent'), { attemptTimeout: 500 });
    expect((await client.request('run', [], { idempotent: true })).result).toBe(1);
  });

  it('remembers that an earlier attempt may have arrived', async () => {
    const { client } = await open(flaky('cut', 'unreachable'), { attempts: 2, idempotent: ['run'] });
    expect(await failureOf(client.call('run'))).toMatchObject({ code: 'unreachable', mayHaveBeenDelivered: true });
  });
});

describe('a bridge', () => {
  async function bridged(to) {
    const bridge = createBridge(`${to}-front`, to);
    onTestFinished(() => bridge.close());
    await bridge.listen();
    return createClient(bridge.url, { namespace: 'urn:Test' });
  }

  it('keeps the bytes, the id and the trace, and brings faults back as faults', async () => {
    const seen = [];
    const show = withCall((call) => void seen.push(call.envelope.text, call.id, call.exchange.metadata));
    const client = await bridged((await connect({ show })).url);
    const body = envelope('\r\n<t:show/><!-- é -->');
    await client.send({ body, id: 'one', headers: { traceparent: 'tp', authorization: 'hop' } });
    expect(seen).toEqual([body, 'one', { traceparent: 'tp' }]);
    expect((await client.send({ body: envelope('<t:none/>') })).fault).toMatchObject({ code: 'Sender' });
  });

  it.each([
    ['a stanza that is too large', new AnywireError('limit', 'raise stanzaSize'), true],
    ['a mail that is too large', new AnywireError('rejected', 'too big', { status: 552 }), true],
    ['a busy XMPP server', new AnywireError('unreachable', 'resource-constraint', { status: 500 }), false],
    ['a full buffer', new AnywireError('limit', 'too many', { limit: 'pendingCalls' }), false],
  ])('tells whether to give up on %s', async (_, error, final) => {
    const client = () => ({ sendReceive: () => Promise.reject(error), async close() {} });
    const bridge = createBridge('local:giving-up', 'stub:', { transports: [{ ...local, schemes: ['stub'], client }] });
    onTestFinished(() => bridge.close());
    await bridge.listen();
    const outcome = await failureOf(createClient(bridge.url, { namespace: 'urn:Test' }).call('run'));
    expect(outcome instanceof Fault).toBe(final);
  });

  it('confirms a one-way message only once the target has run it', async () => {
    const state = counter(() => sleep(20).then(() => Object.assign(state, { done: true })));
    const { url, server } = await connect(state.functions);
    const client = await bridged(url);
    await client.notify('run');
    expect(state.done).toBe(true);
    await server.close();
    await expect(client.notify('run')).rejects.toMatchObject({ code: 'unreachable' });
  });
});
