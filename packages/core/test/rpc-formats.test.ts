import { createClient, data, decodeMessage, defineService, Fault, retry, withCall } from '@anywire/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { connect, echo, failureOf } from './harness.ts';

const xmlText = fc.string({ unit: 'binary' }).filter((text) => !/[^\t\n\r -\ufffd\u{10000}-\u{10ffff}]/u.test(text));
const double = fc.double({ noNaN: true, noDefaultInfinity: true });
const long = fc.bigInt({ min: 2n ** 53n, max: 2n ** 90n }).chain((value) => fc.constantFrom(value, -value));
const leaves = {
  xmlrpc: [xmlText, fc.bigInt({ min: -(2n ** 70n), max: 2n ** 70n }), fc.uint8Array()],
  jsonrpc: [fc.string({ unit: 'binary' }), fc.constantFrom('\ud800', '"12345678901234567890"'), long],
};
const valuesOf = (format) =>
  fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.constant(null), fc.boolean(), fc.integer(), fc.maxSafeInteger(), double, ...leaves[format]),
      fc.array(tie('value'), { maxLength: 4 }),
      fc.dictionary(fc.oneof(xmlText, fc.constantFrom('__proto__', 'toJSON', 'constructor')), tie('value'), {
        maxKeys: 4,
        noNullPrototype: true,
      }),
    ),
  })).value;

describe.each(['xmlrpc', 'jsonrpc'])('%s', (format) => {
  const open = (functions, { client, ...rest } = {}) => connect(functions, { ...rest, client: { format, ...client } });

  it.each([false, true])('keeps any value that it takes (pretty: %s)', async (pretty) => {
    const { client } = await open(echo, { client: { pretty }, server: { pretty } });
    await fc.assert(
      fc.asyncProperty(valuesOf(format), async (value) => {
        expect(await client.call('echo', value)).toEqual(value);
      }),
      { numRuns: 300 },
    );
  });

  it('takes __proto__ for a key like any other', async () => {
    const { client } = await open(echo);
    const result = await client.call('echo', JSON.parse('{"__proto__":{"admin":true}}'));
    expect(Object.entries(result)).toEqual([['__proto__', { admin: true }]]);
    expect(result.admin).toBeUndefined();
    expect(await failureOf(client.call('constructor'))).toMatchObject({ number: -32601 });
  });

  it('sends sets, maps, mapped types and what has toJSON, and leaves out what is undefined', async () => {
    const types = [{ type: '{urn:t}re', matches: (value) => value instanceof RegExp, write: String, read: RegExp }];
    const { client } = await open({ all: (...args) => args }, { client: { types } });
    const args = [
      new Set([1]),
      new Map([['a', 1]]),
      /x/,
      new URL('http://a.test/'),
      { b: undefined },
      [undefined],
      undefined,
    ];
    expect(await client.call('all', ...args)).toStrictEqual([[1], { a: 1 }, '/x/', 'http://a.test/', {}, [null]]);
  });

  const cycle = {};
  cycle.self = cycle;
  it.each([
    [Number.NaN, /has no NaN/],
    [-Infinity, /has no -Infinity/],
    [() => 1, /a function/],
    [Symbol('s'), /a symbol/],
    [new Error('x'), /Error cannot be sent/],
    [new Float32Array(1), /Float32Array/],
    [new Map([[1, 2]]), /keys must be strings/],
    [new Date(Number.NaN), /Invalid Date/],
    [new Blob(['x']), /attachments/],
    [data.xml('<a/>'), /raw XML/],
    [data('x').type('int'), /not an integer/],
    [cycle, /contains itself/],
  ])('refuses %s before sending, with its path', async (value, problem) => {
    const { client } = await open(echo);
    const error = await failureOf(client.call('echo', { list: [value] }));
    expect(error).toMatchObject({ code: 'invalid-value', mayHaveBeenDelivered: false });
    expect(error.message).toMatch(problem);
    expect(error.message).toContain('list[0]');
  });

  it('holds to the limits', async () => {
    const limits = { depth: 20, digits: 30, batchSize: 2 };
    const { client, url } = await open(echo, { server: { limits } });
    const nest = (levels, width = 1) => Array.from({ length: levels }).reduce((inner) => Array(width).fill(inner), 'x');
    const messageOf = async (promise) => (await failureOf(promise)).message;
    expect(await messageOf(client.call('echo', nest(25)))).toContain('limits.depth');
    expect(await messageOf(client.call('echo', nest(10_000)))).toContain('limits.depth');
    expect(await messageOf(client.call('echo', 10n ** 400n))).toContain('limits.digits');
    expect(
      await messageOf(
        client.batch([
          ['echo', 1],
          ['echo', 2],
          ['echo', 3],
        ]),
      ),
    ).toContain('limits.batchSize');
    const strict = createClient(url, { format, limits: { expansion: 10_000, batchSize: 1 } });
    expect(await messageOf(strict.call('echo', nest(60, 2)))).toContain('limits.expansion');
    expect(await failureOf(strict.batch([['echo'], ['echo']]))).toMatchObject({
      code: 'limit',
      mayHaveBeenDelivered: false,
    });
    expect(await strict.call('echo', nest(2, 2))).toEqual(nest(2, 2));
    expect(await strict.call('echo', 'x'.repeat(20_000))).toHaveLength(20_000);
    await strict.close();
  });

  it('reads long integers as longAs says', async () => {
    const { client } = await open(echo, { client: { longAs: 'string' } });
    expect(await client.call('echo', 2n ** 63n - 1n)).toBe('9223372036854775807');
  });

  it.each([
    new Fault('Sender', 'no <such> thing\r\n', { detail: { id: 2n ** 60n }, number: 4 }),
    new Fault('Receiver', 'later', { number: -32099, subcodes: ['{urn:a}Busy'], actor: 'urn:me', type: 'Busy' }),
    new Fault('{urn:a}Own', 'mine', { detail: null, number: 2 ** 40 }),
  ])('keeps the fault $message', async (fault) => {
    const { client } = await open({ fail: () => Promise.reject(fault) });
    expect((await failureOf(client.call('fail'))).toJSON()).toEqual(fault.toJSON());
  });

  it('gives the standard numbers, and keeps an exception to itself', async () => {
    const { client, errors } = await open({
      refuse: () => Promise.reject(new Fault('Sender', 'no')),
      crash: () => Promise.reject(new Error('private')),
      unsendable: () => () => 1,
      badDetail: () => Promise.reject(new Fault('Sender', 'no', { detail: () => 1 })),
    });
    expect(await failureOf(client.call('refuse'))).toMatchObject({ code: 'Sender', number: -32602 });
    expect(await failureOf(client.call('refuze'))).toMatchObject({
      code: 'Sender',
      number: -32601,
      message: expect.stringContaining('"refuse"'),
    });
    for (const name of ['crash', 'unsendable', 'badDetail'])
      expect(await failureOf(client.call(name))).toMatchObject({
        code: 'Receiver',
        number: -32603,
        message: expect.stringMatching(/^Internal error/),
      });
    expect(errors).toHaveLength(3);
  });

  it('refuses headers, parts and out parameters', async () => {
    const header = { name: 'Tenant', value: 1 };
    const { client, errors } = await open({
      ...echo,
      header: withCall((call) => call.reply.headers.push(header)),
      part: withCall((call) => void call.reply.parts.add({ body: new Uint8Array(1) })),
      out: withCall((call) => void Object.assign(call.reply.out, { rest: 1 })),
    });
    for (const options of [{ headers: [header] }, { parts: [{ body: new Uint8Array(1) }] }])
      expect(await failureOf(client.request('echo', [1], options))).toMatchObject({
        code: 'unsupported',
        mayHaveBeenDelivered: false,
      });
    for (const name of ['header', 'part', 'out'])
      expect(await failureOf(client.call(name))).toMatchObject({ code: 'Receiver' });
    expect(errors.map(({ error }) => error.code)).toEqual(['unsupported', 'unsupported', 'unsupported']);
  });

  it('routes by plain name, by dotted name, and in a tie by the namespace', async () => {
    const services = [
      defineService('urn:shop/a', { who: () => 'a', 'x.only': () => 1 }),
      defineService('urn:b', { who: () => 'b' }),
    ];
    const { client } = await open(services, { client: { namespace: undefined } });
    expect(await client.call('x.only')).toBe(1);
    expect(await client.call('shop.a.who')).toBe('a');
    expect((await client.request('who', [], { namespace: 'urn:b' })).result).toBe('b');
    expect(await client.batch([['who']], { namespace: 'urn:b' })).toEqual([{ status: 'fulfilled', value: 'b' }]);
    expect((await failureOf(client.call('who'))).message).toContain('"urn:b"');
    const listed = (await client.call('system.listMethods')).filter((name) => !name.startsWith('system.'));
    expect(await Promise.all(listed.map((name) => client.call(name)))).toEqual(['b', 'a', 1]);
  });

  it('describes its methods, behind the interceptors', async () => {
    const describe = { echo: { help: 'Echoes.', signatures: [['int', 'int']] } };
    const guard = (next) => (call) =>
      call.exchange.metadata.deny ? Promise.reject(new Fault('Sender', 'denied')) : next(call);
    const { client } = await open({ ...echo, bare() {} }, { service: { describe }, server: { interceptors: [guard] } });
    expect(await client.call('system.methodHelp', 'echo')).toBe('Echoes.');
    expect(await client.call('system.methodSignature', 'echo')).toEqual([['int', 'int']]);
    expect(await client.call('system.methodHelp', 'bare')).toBe('');
    expect(await client.call('system.methodSignature', 'bare')).toBe('undef');
    expect(await client.call('system.methodSignature', 'system.listMethods')).toEqual([['array']]);
    expect(await failureOf(client.call('system.methodHelp', 'none'))).toMatchObject({ number: -32601 });
    expect(await failureOf(client.request('system.listMethods', [], { metadata: { deny: '1' } }))).toMatchObject({
      message: 'denied',
    });
    expect(() => defineService('urn:a', echo, { describe: { eco: {} } })).toThrow('Did you mean "echo"');
  });

  it('runs a batch in order, each call through the interceptors, and a repeat from memory', async () => {
    const seen = [];
    let total = 0;
    const note = (next) => (call) => seen.push(call.operation) && next(call);
    const add = async (amount) => (total += await amount);
    const { client } = await open(
      { add, fail: () => Promise.reject(new Fault('Sender', 'no')) },
      { server: { interceptors: [note] }, client: { interceptors: [retry()] } },
    );
    const calls = [['add', 1], ['fail'], ['none'], ['add', 2]];
    const outcomes = [
      { status: 'fulfilled', value: 1 },
      { status: 'rejected', reason: expect.objectContaining({ code: 'Sender', message: 'no' }) },
      { status: 'rejected', reason: expect.objectContaining({ number: -32601 }) },
      { status: 'fulfilled', value: 3 },
    ];
    expect(await client.batch(calls, { id: 'once' })).toEqual(outcomes);
    expect(seen).toEqual(['add', 'fail', 'add']);
    expect(await client.batch(calls, { id: 'once' })).toEqual(outcomes);
    expect(total).toBe(3);
    expect(await client.batch([])).toEqual([]);
  });

  it('reports the failure of a one-way call, alone or in a batch', async () => {
    const { client, errors } = await open({ ...echo, fail: () => Promise.reject(new Fault('Sender', 'no')) });
    await client.notify('echo', 1);
    await client.notify('fail');
    expect(await client.batch([['echo', 1], ['fail']], { oneWay: true })).toEqual([]);
    await expect
      .poll(() => errors.map(({ error }) => error.message))
      .toEqual(Array(2).fill('A one-way call failed: no'));
  });

  it('shows no secret in a trace', async () => {
    const events = [];
    const trace = (event) => events.push(event);
    const functions = { ...echo, login: () => 'hunter2', renewToken: () => Promise.reject(new Fault('Sender', 'no')) };
    const { client } = await open(functions, { client: { trace }, server: { trace } });
    await client.call('echo', { user: 'visible', password: 'hunter2' });
    await client.call('login', 'me', 'hunter2');
    await client.batch([
      ['echo', 1],
      ['login', 'me', 'hunter2'],
      ['renewToken', 'hunter2'],
    ]);
    expect(JSON.stringify(events)).toContain('visible');
    expect(events.filter((event) => JSON.stringify(event).includes('hunter2'))).toEqual([]);
  });

  it('decodes saved messages', async () => {
    const texts = [];
    const trace = (event) => event.kind === 'transport' && texts.push(event.text);
    const { client } = await open(echo, { client: { trace } });
    await client.call('echo', { a: [1] });
    await failureOf(client.call('none'));
    expect(await Promise.all(texts.map((text) => decodeMessage(text)))).toMatchObject([
      { format, kind: 'request', operation: 'echo', value: [{ a: [1] }] },
      { format, kind: 'response', value: { a: [1] } },
      { kind: 'request', operation: 'none', value: [] },
      { kind: 'fault', value: { number: -32601 } },
    ]);
  });

  it('hears the fault of an endpoint that takes only SOAP', async () => {
    const { client } = await open(echo, { server: { formats: ['soap11'] } });
    expect(await failureOf(client.batch([['echo']]))).toMatchObject({
      code: 'Sender',
      message: expect.stringContaining('takes soap11'),
    });
  });
});

it('refuses a batch in SOAP', async () => {
  const { client } = await connect(echo);
  expect(await failureOf(client.batch([['echo', 1]]))).toMatchObject({ code: 'unsupported' });
});
