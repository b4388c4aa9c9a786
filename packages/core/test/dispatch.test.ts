import { createClient, createServer, defineService, Fault, withCall } from '@anywire/core';
import { describe, expect, it } from 'vitest';
import { connect, echo, envelope, failureOf } from './harness.ts';

describe('routing', () => {
  const services = [
    defineService('urn:My/Examples', { who: () => 'examples', only: () => 'only' }),
    defineService('urn:Other', { who: () => 'other' }),
  ];

  it.each([
    ['urn:Other', 'who', 'other'],
    ['http://host/My/Examples', 'who', 'examples'],
    ['', 'only', 'only'],
    ['', 'Other.who', 'other'],
  ])('goes by the namespace %j', async (namespace, operation, result) => {
    expect(await (await connect(services, { client: { namespace } })).client.call(operation)).toBe(result);
  });

  it.each([
    ['urn:Other', 'woh', /Did you mean "who"/],
    ['urn:Wrong', 'only', /There is one in "urn:My\/Examples"/],
    ['', 'who', /one in "urn:My\/Examples" and one in "urn:Other"/],
  ])('says what is there instead of %j %s', async (namespace, operation, message) => {
    const fault = await failureOf((await connect(services, { client: { namespace } })).client.call(operation));
    expect(fault).toMatchObject({ code: 'Sender', message: expect.stringMatching(message) });
  });

  it('goes by the action, and can hold the action to the operation', async () => {
    const { client } = await connect(echo, {
      service: { actions: { 'urn:do': 'echo' } },
      server: { checkAction: true },
    });
    expect((await client.request('anything', [1], { action: 'urn:do' })).result).toBe(1);
    expect(await client.call('echo', 2)).toBe(2);
    await expect(client.request('echo', [1], { action: 'urn:Test#other' })).rejects.toThrow(/is not that of echo/);
  });

  it('asks the routing hook first', async () => {
    const hidden = defineService('urn:Hidden', { run: () => 'hidden' });
    const route = ({ operation }, { metadata }) => {
      if (metadata.tenant === 'closed') throw new Fault('Sender', 'closed');
      return operation === 'secret'
        ? { service: hidden, operation: 'run' }
        : operation === 'alias'
          ? { operation: 'echo' }
          : undefined;
    };
    const { client } = await connect(echo, { server: { route } });
    expect(await Promise.all([client.call('secret'), client.call('alias', 1), client.call('echo', 2)])).toEqual([
      'hidden',
      1,
      2,
    ]);
    await expect(client.request('echo', [], { metadata: { Tenant: 'closed' } })).rejects.toThrow('closed');
  });

  it('serves an instance, but nothing that it inherits', async () => {
    class Base {
      inherited() {}
    }
    class Counter extends Base {
      #count = 0;
      field = () => this.#count;
      add(step) {
        this.#count += step;
      }
      get broken() {
        throw new Error('a getter ran');
      }
    }
    const { client } = await connect(new Counter());
    await client.proxy.add(2);
    expect(await client.proxy.field()).toBe(2);
    for (const name of ['inherited', 'constructor', 'toString', '__proto__', 'hasOwnProperty', 'broken']) {
      await expect(client.call(name)).rejects.toThrow(/There is no operation/);
    }
  });

  it('gives each URL its own choice of functions', async () => {
    const all = defineService('*', { read: () => 1, erase: () => 2 });
    const server = createServer(['local:inside', { url: 'local:outside', services: [all.pick('read')] }], {
      services: [all],
    });
    await server.listen();
    const [inside, outside] = server.urls.map((url) => createClient(url, { namespace: 'urn:any' }));
    expect([await inside.call('erase'), await outside.call('read')]).toEqual([2, 1]);
    await expect(outside.call('erase')).rejects.toThrow(/no operation "erase"/);
    expect(() => all.pick('raed')).toThrow(/Did you mean "read"/);
    await server.close();
  });

  it('gives arguments in wire order, and by name on the call', async () => {
    const { post } = await connect({
      show: withCall((call, ...args) => JSON.stringify([args, call.named]).replaceAll('"', '')),
    });
    expect((await post(envelope('<t:show><b>1</b><a>2</a><b>3</b></t:show>'))).text).toContain(
      '[[1,2,3],{b:[1,3],a:2}]',
    );
  });
});

describe('interceptors', () => {
  it('wrap both sides in order, at both levels', async () => {
    const seen = [];
    const note = (name) => ({
      aroundCall: (next) => async (call) => {
        seen.push(`${name} call`);
        const reply = await next(call.with({ args: [`${call.args[0]} ${name}`] }));
        return { ...reply, result: `${reply.result} /${name}` };
      },
      aroundEnvelope: (next) => (request, exchange) => {
        seen.push(`${name} envelope`);
        return next({ ...request, text: request.text.replace('start', 'START') }, exchange);
      },
    });
    const { client } = await connect(echo, {
      client: { interceptors: [note('a'), note('b')] },
      server: { interceptors: [note('c')] },
    });
    expect(await client.call('echo', 'start')).toBe('START a b c /c /b /a');
    expect(seen).toEqual(['a call', 'b call', 'a envelope', 'b envelope', 'c envelope', 'c call']);
  });

  it('are given envelopes that can be spread, as are handlers and callers', async () => {
    const texts = [];
    const keep = (envelope) => texts.push({ ...envelope }.text);
    const spread = {
      aroundCall: (next) => (call) => next(call.with({})),
      aroundEnvelope: (next) => async (request, exchange) => {
        keep(request);
        const reply = await next(request, exchange);
        keep(reply);
        return reply;
      },
    };
    const functions = { echo: withCall((call, text) => keep(call.envelope) && text) };
    for (const interceptors of [[], [spread]]) {
      const { client } = await connect(functions, { client: { interceptors }, server: { interceptors } });
      keep((await client.request('echo', ['whole'])).envelope);
    }
    expect(texts).toEqual(Array(8).fill(expect.stringContaining('>whole<')));
  });

  it.each([() => {}, { aroundCall() {} }, { aroundEnvelope() {} }])('must give a step: %o', async (broken) => {
    for (const side of ['client', 'server']) {
      const calling = async () => {
        const { client } = await connect({ echo: (text) => text }, { [side]: { interceptors: [broken] } });
        return client.call('echo', 'through');
      };
      await expect(calling()).rejects.toThrow('An interceptor must return a function');
    }
  });

  it('can refuse, and an outer one sees the refusal as an envelope', async () => {
    const faults = [];
    const watch = {
      aroundEnvelope: (next) => async (request, exchange) => {
        const reply = await next(request, exchange);
        faults.push(reply.fault.message);
        return reply;
      },
    };
    const refuse = { aroundEnvelope: () => () => Promise.reject(new Fault('Sender', 'no')) };
    const { client } = await connect(echo, { server: { interceptors: [watch, refuse] } });
    await expect(client.call('echo')).rejects.toThrow('no');
    expect(faults).toEqual(['no']);
  });
});

describe('mistakes', () => {
  it.each([
    [() => createClient('amqp://localhost'), /import '@anywire\/amqp'.*Registered: local/],
    [() => createClient('htpp://localhost'), /Did you mean "http"/],
    [() => createClient('localhost:8080/calc'), /no scheme.*http:\/\/localhost:8080\//],
    [() => createClient('not a url'), /is not a URL/],
    [() => createClient('local:a?speed=1'), /unknown key "speed"/],
    [() => createClient('local:a', { format: 'corba' }), /The formats are soap11, soap12/],
    [() => createClient('local:a', { limits: { messageSise: 1 } }), /Did you mean "messageSize"/],
    [() => createClient('local:a', { timeout: 0 }), /timeout must be a number above 0/],
    [() => createServer('local:a'), /needs something to serve/],
    [() => createServer('local:a', { services: [echo] }), /must come from defineService/],
    [() => defineService(Promise.resolve(), {}), /await it first/],
  ])('are named (%#)', (attempt, message) => {
    expect(attempt).toThrow(message);
  });

  it('closes what it opened when one URL cannot listen', async () => {
    const { url } = await connect(echo);
    const server = createServer(['local:free', url], { services: [defineService('*', echo)] });
    expect(await failureOf(server.listen())).toMatchObject({ code: 'listen-failed' });
    expect(await failureOf(createClient('local:free').call('echo'))).toMatchObject({
      code: 'unreachable',
      mayHaveBeenDelivered: false,
    });
  });
});
