import { createClient, createServer, defineService, Fault, withCall } from '@anywire/core';
import '@anywire/http';
import '@anywire/tcp';
import '@anywire/ws';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { anywire } from '../../packages/cli/test/anywire.ts';
import { tempDir } from '../support/temp.ts';
import { encoded, envelope, jsonrpc, times } from './messages.ts';

const pieces = ['<', '>', '&', '"', "'", ']]>', '<!--', '&amp;', '\r\n', '\t', ' ', '$&', '{a}', 'a:b', 'é', '😀', 'x'];
const text = fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((chosen) => chosen.join(''));
const key = fc.oneof(text, fc.constantFrom('__proto__', 'constructor', 'toString', 'toJSON', 'then', 'xmlns', 'xml'));
const runs = { seed: 8, numRuns: 60 };

const functions = {
  echo: (value) => value,
  fail: (message) => {
    throw new Fault('Sender', message, { detail: { message } });
  },
  metadata: withCall(({ exchange }) => ({ ...exchange.metadata })),
};
const server = createServer(['http://127.0.0.1:0/', 'ws://127.0.0.1:0/', 'tcp://127.0.0.1:0'], {
  services: [defineService('urn:Test', functions)],
});
beforeAll(() => server.listen());
afterAll(() => server.close());

function clientOf(url, options) {
  const client = createClient(url, { namespace: 'urn:Test', ...options });
  onTestFinished(() => client.close());
  return client;
}

describe.each([
  { format: 'soap11', use: 'encoded' },
  { format: 'soap12', use: 'encoded' },
  { format: 'soap11', use: 'literal' },
  { format: 'xmlrpc' },
  { format: 'jsonrpc' },
])('in %j', (options) => {
  it('keys and values come back as they were', () => {
    const client = clientOf(server.url, options);
    const entries = fc.array(fc.tuple(key, text), { minLength: 1, maxLength: 3 });
    return fc.assert(
      fc.asyncProperty(entries, async (given) => {
        const value = Object.fromEntries(given);
        const result = await client.call('echo', value);
        expect(Object.entries(result)).toEqual(Object.entries(value));
        expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
      }),
      runs,
    );
  });

  it("a fault's message and detail come back as they were", () => {
    const client = clientOf(server.url, options);
    return fc.assert(
      fc.asyncProperty(text, async (message) => {
        await expect(client.call('fail', message)).rejects.toMatchObject({ message, detail: { message } });
      }),
      runs,
    );
  });
});

it.each([0, 1, 2])('an id, an action or metadata adds no header on wire %i', async (wire) => {
  const client = clientOf(server.urls[wire], { tcp: { multiplex: true } });
  const smuggler = 'a"\r\nx-smuggled: 1\r\n';
  for (const options of [{ id: smuggler }, { action: smuggler }, { metadata: { baggage: smuggler } }]) {
    const outcome = await client.request('metadata', [], options).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toMatchObject({ code: 'invalid-argument' });
    else expect(outcome.result).not.toHaveProperty('x-smuggled');
  }
});

it.each([
  ['a value', jsonrpc('{"\\u001b[2J":"\\u009b31m\\u202e\\u007f"}')],
  ['a fault', envelope('<s:Fault><faultstring>&#x9b;2J&#x202e;</faultstring></s:Fault>')],
  ['an error', '\u001b]0;title\u0007\u009b2J'],
])('%s cannot steer the terminal', async (_, message) => {
  const { stdout, stderr } = await anywire(['decode', 'message'], { cwd: tempDir({ message }) });
  expect(stdout + stderr).toContain('\\u009b');
  expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
});

it('a web of cycles is refused, not printed without end', async () => {
  const node = (at) => `<m id="${at}">${times(9, (to) => `<n${to} href="#${to}"/>`)}</m>`;
  const cwd = tempDir({ message: encoded('<v href="#0"/>', times(9, node)) });
  expect(await anywire(['decode', 'message', '--limit', 'expansion=1000000'], { cwd })).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('shared values expand to exceeds the limit of 1000000; raise limits.expansion'),
  });
});
