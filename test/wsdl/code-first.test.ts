import { defineService } from '@anywire/core';
import { loadWsdl } from '@anywire/wsdl';
import { defineContract, describeWsdl } from '@anywire/wsdl/generate';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { connect } from '../../packages/wsdl/test/fixtures.ts';
import { describeWith, tempDir, writeIn } from '../support/index.ts';
import { everything } from './everything.ts';
import { libxml2, roundTrip } from './judges.ts';
import { definedShop } from './shop.ts';

const define = (operations) => defineContract({ name: 'Test', namespace: 'urn:t', operations });
const serving = (contract, handlers, clientOptions, serverOptions) =>
  connect(contract, { services: [defineService(contract, handlers)], ...serverOptions }, clientOptions);

it.each(['soap11', 'soap12', 'jsonrpc', 'xmlrpc'])('carries every kind of schema in %s', async (format) => {
  const seen = [];
  const handlers = {
    Echo: (input) => seen.push(input) && input,
    Count: () => 3,
    Log: ({ text }) => void seen.push(text),
  };
  const { client } = await serving(definedShop, handlers, { format });
  expect(await client.call('Echo', everything)).toEqual(everything);
  expect(await client.call('Count')).toBe(3);
  expect(await client.call('Log', { text: 'hello' })).toBeUndefined();
  await expect.poll(() => seen).toEqual([everything, 'hello']);
});

describeWith(['lxml'], 'the generated WSDL', () => {
  it('describes what is really sent, and has valid samples', async () => {
    const wsdl = definedShop.wsdl('https://shop.example.com/');
    const { client, sent } = await serving(definedShop, { Echo: (input) => input });
    const { envelope } = await client.request('Echo', [{ ...everything, huge: 10n ** 20n }]);
    const loaded = await loadWsdl(wsdl, { strict: true });
    const files = {
      'request.xml': sent[0],
      'reply.xml': envelope.text,
      'sample.xml': roundTrip(loaded, 'Echo', 'input').envelope,
    };
    expect(await libxml2(writeIn(tempDir(), 'a.wsdl', wsdl), files)).toBe('3 of 3 valid');
    expect(loaded.address).toBe('https://shop.example.com/');
    const { fields } = describeWsdl(loaded)[0].operations.find(({ name }) => name === 'Echo').input;
    expect(fields.slice(0, 3).map(({ documentation }) => documentation)).toEqual([
      'Some text\nminLength 1; maxLength 20',
      'pattern [A-Z]{2}-\\d+',
      undefined,
    ]);
    expect(wsdl.match(/complexType name="Tree\d*"/g)).toHaveLength(1);
  });
});

it('leaves values to the schema: defaults, transforms, asynchronous checks and their messages', async () => {
  const name = z
    .string()
    .trim()
    .max(3)
    .refine(async (text) => text !== 'bob', 'is taken');
  const input = z.object({ name, tags: z.array(z.string()).default(['new']), age: z.string().transform(Number) });
  const { client, post } = await serving(define({ Join: { input, output: z.string() } }), {
    Join: ({ name, tags, age }) => JSON.stringify({ name, tags, age }),
  });
  expect(await client.call('Join', { name: ' ann ', age: '7' })).toBe('{"name":"ann","tags":["new"],"age":7}');
  await expect(client.call('Join', { name: 'bob', age: '7' })).rejects.toMatchObject({
    code: 'Sender',
    message: 'Join.name: is taken',
  });
  await expect(client.call('Join', { nome: 'ann' })).rejects.toThrow('Did you mean "name"?');
  expect(await post('<t:Join><t:name>ann</t:name></t:Join>')).toMatch(/Join\.age: is required/);
});

it('refuses a missing or wrong header, whatever namesakes there are', async () => {
  const contract = define({ Who: { headers: { User: z.string().min(2) }, output: z.string() } });
  const { client } = await serving(contract, { Who: (_, call) => call.header('User').value });
  const who = (...headers) => client.request('Who', [], { headers }).then(({ result }) => result);
  const namesake = { name: 'User', namespace: 'urn:other', value: 'x' };
  expect(await who(namesake, { name: 'User', value: 'ann' })).toBe('ann');
  for (const headers of [[], [namesake], [{ name: 'User', value: 'a' }]])
    await expect(who(...headers)).rejects.toMatchObject({
      code: 'Sender',
      message: expect.stringMatching(/^header User: /),
    });
});

it('strips a result to its schema, and keeps a wrong one from the caller', async () => {
  const errors = [];
  const contract = define({ Get: { input: z.object({ age: z.int() }), output: z.object({ age: z.int().min(0) }) } });
  const { client, post } = await serving(
    contract,
    { Get: ({ age }) => ({ age, password: 'x' }) },
    {},
    { onError: (error) => errors.push(error.message) },
  );
  expect(await client.call('Get', { age: 1 })).toEqual({ age: 1 });
  await expect(client.call('Get', { age: -1 })).rejects.toMatchObject({ code: 'Receiver' });
  expect(errors).toEqual([expect.stringContaining('Get result.age: ')]);
  expect(await post('<t:Get><t:age>9007199254740993</t:age></t:Get>')).toMatch(/Client.*Get\.age: /s);
});

it('takes a schema of any library', async () => {
  const json = () => ({
    type: 'object',
    properties: { word: { type: ['string', 'null'] }, next: { $ref: '#' } },
    required: ['word'],
  });
  const validate = (value) =>
    value.word === '' ? { issues: [{ message: 'is empty', path: [{ key: 'word' }] }] } : { value };
  const schema = { '~standard': { version: 1, vendor: 'own', validate, jsonSchema: { input: json, output: json } } };
  const { client } = await serving(define({ Echo: { input: schema, output: schema } }), { Echo: (input) => input });
  expect(await client.call('Echo', { word: 'a', next: { word: null } })).toEqual({ word: 'a', next: { word: null } });
  await expect(client.call('Echo', { word: '' })).rejects.toThrow('Echo.word: is empty');
  const cycle = { word: 'a' };
  await expect(client.call('Echo', Object.assign(cycle, { next: cycle }))).rejects.toMatchObject({ code: 'limit' });
});

it.each([
  [{ Get: { input: z.string() } }, 'Get must take an object'],
  [{ Get: { input: {} } }, 'Get must be a Standard Schema'],
  [{ Get: { inptu: z.object({}) } }, 'Did you mean "input"?'],
  [{ Get: { input: z.object({ 'a b': z.string() }) } }, 'Get.a b cannot be the name of an XML element'],
  [{ Get: { input: z.object({ a: z.array(z.unknown()) }) } }, 'Get.a[] has no one type'],
  [{ Get: { input: z.object({ a: z.tuple([z.string()]) }) } }, 'Get.a is a tuple'],
  [
    { Get: { output: z.union([z.object({ a: z.string() }), z.string()]) } },
    'is a union whose members XML cannot tell apart',
  ],
  [{ Get: { output: z.string(), oneWay: true } }, 'Get is one-way'],
  [{ Get: {}, GetResponse: {} }, '"GetResponse" names two different'],
  [{ A: { faults: { No: z.string() } }, B: { faults: { No: z.int() } } }, '"No" names two different'],
  [{ 'a b': {} }, 'must be an XML name'],
])('refuses what XML cannot describe (%#)', (operations, message) => {
  expect(() => define(operations)).toThrow(message);
});
