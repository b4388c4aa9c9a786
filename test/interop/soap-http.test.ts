import { fileURLToPath } from 'node:url';
import { createClient, Fault } from '@anywire/core';
import '@anywire/http';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { answers, describeWith, freePort, output, spawnPeer, spawnSource } from '../support/index.ts';

const namespace = 'urn:Shop';
const peer = (name) => fileURLToPath(new URL(`peers/${name}`, import.meta.url));
const locale = { headers: [{ name: 'locale', namespace, value: 'pt' }] };
const line = { sku: 'A-1', count: 2, 'unit price': 1.5, tags: ['new', 'red'] };
const customer = 'Zoë 世界 <&>';

function clientFor(url, format) {
  const client = createClient(url, { namespace, format });
  onTestFinished(() => client.close());
  return client;
}

async function expectRingBack(client) {
  const first = { name: 'first' };
  first.next = { name: 'second', next: first };
  const back = await client.call('echo', first);
  expect([back.next.name, back.next.next]).toEqual(['second', back]);
  expect(back.next.next).toBe(back);
}

let served: string;
beforeAll(async () => {
  const server = spawnSource(new URL('../../packages/cli/src/bin.ts', import.meta.url), [
    'serve',
    peer('shop.mjs'),
    '--on',
    'http://127.0.0.1:0/',
  ]);
  [, served] = await server.line(/listening on (.+)/);
  return () => server.stop();
});

describeWith(['soap-lite'], 'SOAP::Lite over http:', () => {
  it('calls a module that the command serves', async () => {
    expect(JSON.parse(await output('perl', [peer('shop-client.pl'), served]))).toEqual({
      order: { customer, lines: [{ ...line, count: '2', 'unit price': '1.5' }], note: null },
      kinds: 'String Number Number null Array Object Uint8Array',
      rings: [1, 1],
      greeting: 'olá, pt',
      servedBy: 'nó 1',
      refusal: ['soap:Client', 'não há', 'urn:stock', { left: '0' }],
      misunderstood: 'soap:MustUnderstand',
    });
  });

  it('serves an Anywire client', async () => {
    const perl = spawnPeer('perl', [peer('shop-server.pl')]);
    onTestFinished(() => perl.kill());
    const client = clientFor(`http://127.0.0.1:${(await perl.line(/listening on (\d+)/))[1]}/`);
    expect(await client.call('echo', { lines: [line], note: null })).toEqual({ lines: [line], note: null });
    expect(await client.call('shout', customer)).toBe(customer.toUpperCase());
    await expectRingBack(client);
    expect(await client.request('split', [])).toMatchObject({ result: 'head', out: { tail: [1, 2] } });
    expect(await client.request('greet', [], locale)).toMatchObject({
      result: 'olá, pt 🌍',
      headers: [{ name: 'servedBy', value: 'perl' }],
    });
    const fault = await client.call('refuse').catch((error) => error);
    expect(fault).toBeInstanceOf(Fault);
    expect(fault).toMatchObject({
      code: 'Sender',
      subcodes: ['Stock'],
      message: 'out of stock',
      actor: 'urn:stock',
      detail: { left: 0 },
    });
  });
});

describeWith(['php'], 'PHP', () => {
  let url: string;
  beforeAll(async () => {
    const port = await freePort();
    const php = spawnPeer('php', ['-S', `127.0.0.1:${port}`, peer('shop-server.php')]);
    await php.until(() => answers(port), 'listening');
    url = `http://127.0.0.1:${port}/`;
    return () => php.kill();
  });

  describe.each(['soap11', 'soap12'])('in %s', (format) => {
    const order = { customer, lines: [line], paid: false, note: null, none: [] };

    it('calls a module that the command serves', async () => {
      expect(JSON.parse(await output('php', [peer('shop-client.php'), served, format]))).toEqual({
        order,
        kinds: 'String Number Number Boolean null Array Object Uint8Array',
        rings: [true, true],
        greeting: 'olá, pt',
        headers: { servedBy: 'nó 1' },
        refusal: { code: format === 'soap11' ? 'soap:Client' : 'soap:Sender', message: 'não há', detail: { left: 0 } },
        misunderstood: 'soap:MustUnderstand',
      });
    });

    it('serves an Anywire client', async () => {
      const client = clientFor(url, format);
      expect(await client.call('echo', order)).toEqual(order);
      await expectRingBack(client);
      expect(await client.request('greet', [], locale)).toMatchObject({
        result: 'olá, pt',
        headers: [{ name: 'servedBy', value: 'nó 2' }],
      });
      await expect(client.call('refuse')).rejects.toMatchObject({
        code: 'Sender',
        message: 'não há',
        detail: { left: '0' }, // PHP writes a detail without types
      });
    });
  });
});
