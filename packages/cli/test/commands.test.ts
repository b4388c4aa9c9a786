import { readFileSync } from 'node:fs';
import { createClient } from '@anywire/core';
import '@anywire/http';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { freePort, tempDir } from '../../../test/support/index.ts';
import { anywire, startAnywire } from './anywire.ts';

const envelope = (body) =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>${body}</s:Body></s:Envelope>`;
const cwd = tempDir({
  'my sérvice.ts': `
    export const echo = (...values: unknown[]): unknown[] => values;
    export const odd = (): unknown => [2n ** 64n, new Uint8Array([1, 2]), -1 / 0, '\\u009b31m'];
    export function slow(): Promise<string> {
      console.log('started');
      return new Promise((resolve) => setTimeout(resolve, 500, 'finished'));
    }`,
  'old.cjs': 'module.exports = { twice(text) { console.log("noise"); return text + text; } };',
  'empty.mjs': 'export const answer = 42;',
  'broken.mjs': 'export function (',
  'order.json': '\uFEFF{"id": 9223372036854775807}',
  'request.xml': envelope('<t:add xmlns:t="urn:t"><a>1</a><a>2</a></t:add>'),
  'fault.xml': envelope('<s:Fault><faultcode>s:Client</faultcode><faultstring>no</faultstring></s:Fault>'),
  'torn.xml': envelope('\n<a>'),
});
const run = (...args) => anywire(args, { cwd });

async function serve(...args) {
  const server = startAnywire(args, { cwd });
  return { server, url: (await server.line(/^listening on (.+)/))[1] };
}

let url: string;
beforeAll(async () => {
  const started = await serve('serve', 'my sérvice.ts', '--on', 'http://127.0.0.1:0/');
  url = started.url;
  return () => started.server.stop();
});

describe('call', () => {
  it('takes JSON, words, names and files', async () => {
    const { status, stdout } = await run(
      'call',
      url,
      'echo',
      '1',
      '-2.5',
      '007',
      'two words',
      '"3"',
      'n=true',
      '{"a":[null]}',
      '@order.json',
    );
    expect([status, JSON.parse(stdout)]).toEqual([
      0,
      [1, -2.5, '007', 'two words', '3', true, { a: [null] }, { id: '9223372036854775807' }],
    ]);
  });

  it('prints what JSON lacks as text, and traces on standard error', async () => {
    const { stdout, stderr } = await run('call', url, 'odd', '--trace', '--format', 'soap12');
    expect(JSON.parse(stdout)).toEqual(['18446744073709551616', 'AQI=', '-INF', '\u009b31m']);
    expect(stdout + stderr).not.toContain('\u009b');
    expect(stderr).toContain('http://www.w3.org/2003/05/soap-envelope');
  });

  it('prints a fault, with status 1', async () => {
    const { status, stdout } = await run('call', url, 'ecko');
    expect([status, JSON.parse(stdout)]).toEqual([
      1,
      expect.objectContaining({ code: 'Sender', message: expect.stringContaining('"echo"') }),
    ]);
  });

  it('prints nothing for a one-way call', async () => {
    expect(await run('call', url, 'echo', '--one-way')).toEqual({ status: 0, stdout: '', stderr: '' });
  });

  it('gives status 3 when the transport fails, without the password', async () => {
    const { status, stderr } = await run('call', `http://ann:hunter2@127.0.0.1:${await freePort()}/`, 'echo');
    expect([status, stderr]).toEqual([3, expect.stringMatching(/^anywire: .*127\.0\.0\.1.*\n$/)]);
    expect(stderr).not.toContain('hunter2');
  });
});

describe('serve', () => {
  it('finishes running calls on SIGTERM, also behind a bridge', async () => {
    const back = await serve('serve', 'my sérvice.ts', '--on', 'tcp://127.0.0.1:0');
    const front = await serve('bridge', 'http://127.0.0.1:0/', back.url);
    const client = createClient(front.url);
    onTestFinished(() => client.close());
    const result = client.call('slow');
    await back.server.line(/started/);
    const outcomes = await Promise.all([back.server.stop(), front.server.stop()]);
    expect([await result, ...outcomes.map(({ status }) => status)]).toEqual(['finished', 0, 0]);
  });

  it('keeps standard output for the reply on stdio:', async () => {
    const { status, stdout, stderr } = await anywire(['serve', 'old.cjs', '--on', 'stdio:'], {
      cwd,
      input: envelope('<twice><a>é</a></twice>'),
    });
    expect([status, stdout, stderr]).toEqual([0, expect.stringMatching(/^<\?xml.*>éé<.*Envelope>$/), 'noise\n']);
  });

  it('makes one pass with --once', async () => {
    expect(await run('serve', 'old.cjs', '--on', 'local:x', '--once')).toEqual({
      status: 0,
      stdout: 'listening on local:x\n',
      stderr: 'served 0\n',
    });
  });

  it('says that a port is in use', async () => {
    expect(await run('serve', 'old.cjs', '--on', url)).toMatchObject({
      status: 3,
      stderr: expect.stringContaining('the port is in use'),
    });
  });
});

describe('decode', () => {
  it('prints a request and a fault', async () => {
    const request = {
      format: 'soap11',
      kind: 'request',
      operation: 'add',
      namespace: 'urn:t',
      headers: [],
      value: { a: ['1', '2'] },
    };
    expect(JSON.parse((await run('decode', 'request.xml')).stdout)).toEqual(request);
    expect(JSON.parse((await run('decode', 'fault.xml')).stdout)).toMatchObject({
      kind: 'fault',
      value: { code: 'Sender', message: 'no' },
    });
  });
});

it.each([
  [['decode', 'torn.xml'], /torn\.xml: .*line 2/],
  [['decode', 'missing.xml'], /no such file/],
  [['call', 'htp://localhost', 'a'], /Did you mean "http"/],
  [['call', 'local:x', 'a', '{"a":'], /not valid JSON/],
  [['call', 'local:x', 'a', '--timeout', 'soon'], /whole number/],
  [['serve', 'empty.mjs', '--on', 'local:x'], /Nothing to serve/],
  [['serve', 'broken.mjs', '--on', 'local:x'], /Cannot load broken\.mjs/],
  [['sreve'], /Did you mean serve/],
])('names the mistake in %j, with status 2 and no stack', async (args, message) => {
  const { status, stdout, stderr } = await run(...args);
  expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(stderr).not.toMatch(/^\s+at /m);
});

it('knows its version', async () => {
  const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
  expect((await run('--version')).stdout).toBe(`${version}\n`);
});
