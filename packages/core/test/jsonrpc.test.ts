import { createClient, createServer, data, decodeMessage, Fault, withCall } from '@anywire/core';
import { utf8 } from '@anywire/core/kit';
import { describe, expect, it, onTestFinished } from 'vitest';
import { connect, echo, failureOf } from './harness.ts';

const request = (method, params, id = 1) => ({ jsonrpc: '2.0', method, params, id });

async function endpoint(functions, options) {
  const { post, ...rest } = await connect(functions, { ...options, client: { format: 'jsonrpc' } });
  const send = async (body) => {
    const { text } = await post(typeof body === 'string' ? body : JSON.stringify(body), {
      contentType: 'application/json',
    });
    return text && JSON.parse(text);
  };
  return { send, post, ...rest };
}

it.each([
  ['{"jsonrpc":"2.0","password":hunter2}', -32700, null],
  ['nonsense', -32700, null],
  ['{"jsonrpc":"2.0","method":"echo","params":[1e999],"id":1}', -32700, null],
  ['['.repeat(100_000) + ']'.repeat(100_000), -32700, null],
  ['[]', -32600, null],
  ['1', -32600, null],
  [{ jsonrpc: '2.0', method: 1 }, -32600, null],
  [{ method: 'echo', id: 3 }, -32600, 3],
  [request('echo', 'text'), -32600, 1],
  [request('echo', [], {}), -32600, null],
  [request('none', [], 'a'), -32601, 'a'],
])('refuses case %# with $1', async (body, code, id) => {
  const { send } = await endpoint(echo, { server: { trace: () => {} } });
  expect(await send(body)).toEqual({
    jsonrpc: '2.0',
    error: { code, message: expect.not.stringContaining('hunter2') },
    id,
  });
});

it.each(['0', 'null', '""', '1.5', '18446744073709551615'])('gives back the id %s', async (id) => {
  const { post } = await endpoint(echo);
  expect((await post(`{"jsonrpc":"2.0","method":"echo","id":${id}}`)).text).toBe(
    `{"jsonrpc":"2.0","result":null,"id":${id}}`,
  );
});

it('answers no notification, and reports one that fails', async () => {
  const heard = [];
  const { send, errors } = await endpoint({ hear: (word) => heard.push(word) });
  const notice = (method, ...params) => ({ jsonrpc: '2.0', method, params });
  expect(await send(notice('hear', 'a'))).toBeUndefined();
  expect(await send([notice('hear', 'b'), notice('none')])).toBeUndefined();
  expect(await send([notice('hear', 'c'), 1, request('hear', ['d'])])).toMatchObject([
    { error: { code: -32600 }, id: null },
    { result: 4, id: 1 },
  ]);
  expect(heard).toEqual(['a', 'b', 'c', 'd']);
  expect(errors).toMatchObject([{ error: { message: expect.stringContaining('A notification failed') } }]);
});

it('puts the detail of a fault in data, and adds nothing that the number implies', async () => {
  const { send } = await endpoint({ fail: () => Promise.reject(new Fault('Sender', 'no', { detail: { a: 1 } })) });
  expect((await send(request('fail'))).error).toEqual({ code: -32602, message: 'no', data: { a: 1 } });
});

it('sends dates and bytes as text, and typed values as their type is read', async () => {
  const { client } = await endpoint(echo);
  const sent = [
    new Date(0),
    new Uint8Array([1, 2]),
    data('5').type('int'),
    data(0.1).type('decimal'),
    data(5).type('string'),
  ];
  expect(await client.call('echo', sent)).toEqual(['1970-01-01T00:00:00.000Z', 'AQI=', 5, '0.1', '5']);
});

describe('named parameters', () => {
  const compiled = (source) => new Function(`return ${source}`)();

  it.each([
    '(a, b) => [a, b]',
    'async function named(a /* , z) */, // (y,\n b = ")", ...rest) { return [a, b] }',
    '({ m(a = { x: [1, 2] }, b = (1, 2),) { return [a, b] } }).m',
    '(a, b = /[,)]/) => [a, b]',
    '(a$1, b2) => [a$1, b2]',
    '({ a, b }) => [a, b]',
    'input => [input.a, input.b]',
    '(...args) => [args[0].a, args[0].b]',
  ])('reach %s', async (source) => {
    const { send } = await endpoint({ f: compiled(source) });
    expect((await send(request('f', { b: 2, a: 1 }))).result).toEqual([1, 2]);
  });

  it('leave defaults to apply, and pass over the call', async () => {
    const { client } = await endpoint({
      f: withCall((call, a = 'usual', b) => [a, b, call.named]),
      one: (value) => value,
    });
    expect(await client.call('f', data(2).name('b'))).toEqual(['usual', 2, { b: 2 }]);
    expect(await client.call('one', data(2).name('value'))).toBe(2);
  });

  it('are refused rather than put in a guessed order', async () => {
    const pair = (first, second) => [first, second];
    const service = { describe: { listed: { params: ['x', 'y'] } } };
    const { send } = await endpoint({ pair, bound: pair.bind(undefined), listed: pair.bind(undefined) }, { service });
    expect((await send(request('pair', { first: 1, secnd: 2 }))).error).toEqual({
      code: -32602,
      message: 'pair has no parameter "secnd". Did you mean "second"?',
    });
    expect((await send(request('bound', { second: 2, first: 1 }))).error.message).toContain('by position');
    expect((await send(request('listed', { y: 2, x: 1 }))).result).toEqual([1, 2]);
  });

  it('cannot be mixed with positional ones, or repeated', async () => {
    const { client } = await endpoint(echo);
    for (const second of [2, data(2).name('a')])
      expect(await failureOf(client.call('echo', data(1).name('a'), second))).toMatchObject({
        code: 'invalid-argument',
      });
  });
});

describe("another server's replies", () => {
  async function answeredBy(answer) {
    const dispatch = async ({ id, body }) => {
      const reply = answer(JSON.parse(new TextDecoder().decode(body)));
      return { id, contentType: 'application/json', headers: {}, body: utf8(JSON.stringify(reply)) };
    };
    const server = createServer('local:foreign-json', { dispatch });
    const client = createClient('local:foreign-json', { format: 'jsonrpc' });
    onTestFinished(() => client.close().then(() => server.close()));
    await server.listen();
    return client;
  }

  it('are matched to a batch by id', async () => {
    const client = await answeredBy((calls) =>
      calls
        .slice(1)
        .map(({ id, params }) => ({ id, result: params[0], error: null }))
        .reverse(),
    );
    expect(
      await client.batch([
        ['a', 1],
        ['a', 2],
        ['a', 3],
      ]),
    ).toMatchObject([{ reason: { code: 'malformed' } }, { value: 2 }, { value: 3 }]);
  });

  it.each([[{ id: 'other', result: 1 }], [{ id: null }], [[]]])('are refused when they are %j', async (reply) => {
    const client = await answeredBy(() => reply);
    expect(await failureOf(client.call('a'))).toMatchObject({ code: 'malformed', mayHaveBeenDelivered: true });
  });
});

it('decodes a batch as a list of messages', async () => {
  expect(await decodeMessage(JSON.stringify([request('a', { x: 1 }), request('b')]))).toMatchObject({
    kind: 'request',
    value: [
      { operation: 'a', value: { x: 1 } },
      { operation: 'b', value: [] },
    ],
  });
});
