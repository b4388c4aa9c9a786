import { fileURLToPath } from 'node:url';
import { createClient, createServer, data, defineService, Fault } from '@anywire/core';
import '@anywire/http';
import { expect, it, onTestFinished } from 'vitest';
import { describeWith, output, spawnPeer } from '../support/index.ts';

const peer = (name) => fileURLToPath(new URL(`peers/${name}`, import.meta.url));

async function serve(...services) {
  const server = createServer('http://127.0.0.1:0/', { services });
  onTestFinished(() => server.close());
  await server.listen();
  return server.url;
}

async function clientOf(command, script) {
  const server = spawnPeer(command, [peer(script)]);
  onTestFinished(() => server.stop());
  const [, url] = await server.line(/listening on (.+)/);
  const client = createClient(url, { format: 'xmlrpc', namespace: 'urn:Unknown' });
  onTestFinished(() => client.close());
  return client;
}

const shop = defineService(
  'urn:Shop',
  {
    echo: (value) => value,
    whole: () => data(20).type('double'),
    typed: () => [data(20).type('double'), 2n ** 63n - 1n, 10n ** 30n, new Date('2026-01-02T03:04:05Z')],
    refuse: () => Promise.reject(new Fault('Sender', 'não há', { number: 4, detail: { left: 0 } })),
  },
  { describe: { echo: { help: 'Echoes.', signatures: [['int', 'int']] } } },
);

describeWith(['python'], "Python's xmlrpc", () => {
  it('calls an Anywire server', async () => {
    const printed = await output('/usr/bin/python3', [peer('xmlrpc_client.py'), await serve(shop)]);
    expect(printed.trim().split('\n')).toEqual(Array(2).fill("4 'n\\xe3o h\\xe1'"));
  });

  it('answers an Anywire client', async () => {
    const client = await clientOf('/usr/bin/python3', 'xmlrpc_server.py');
    const value = {
      text: ' Zoë 世界 🎉 <&> '.repeat(500),
      list: [1, 1e-7, true, null, [], {}],
      bytes: new Uint8Array(200).fill(255),
    };
    expect(await client.call('echo', value)).toEqual(value);
    const when = new Date('2026-06-06T12:00:00Z');
    expect(+(await client.call('echo', when))).toBe(+when);
    expect(await client.call('debug.repr', data(20).type('double'), 2n ** 63n - 1n, when)).toEqual([
      '20.0',
      '9223372036854775807',
      'datetime.datetime(2026, 6, 6, 12, 0)',
    ]);
    expect(await client.call('system.methodHelp', 'echo')).toBe('Echoes.');
    await expect(client.call('refuse')).rejects.toMatchObject({ name: 'Fault', number: 4, message: 'não há' });
    expect(await client.batch([['echo', 1], ['refuse']])).toMatchObject([{ value: 1 }, { reason: { number: 4 } }]);
  });
});

describeWith(['soap-lite'], 'XMLRPC::Lite', () => {
  it('calls an Anywire server', async () => {
    expect(JSON.parse(await output('perl', [peer('xmlrpc-lite-client.pl'), await serve(shop)]))).toEqual({
      order: { customer: 'Zoë 世界', counts: ['1', '2.5'], none: '' },
      whole: '20.0',
      fault: ['4', 'não há'],
      batch: [['a']],
    });
  });

  it('answers an Anywire client', async () => {
    const client = await clientOf('perl', 'xmlrpc-lite-server.pl');
    const value = { text: 'a <&> b', list: [1, 2.5, []], bytes: new Uint8Array([0, 255]) };
    // It writes undef as an empty value.
    expect(await client.call('Shop.echo', { ...value, none: null })).toEqual({ ...value, none: '' });
    expect(await client.call('Shop.pair')).toEqual([1, 'two']);
    await expect(client.call('Shop.refuse')).rejects.toMatchObject({ number: 4, message: 'none left' });
    await expect(client.call('Other.none')).rejects.toMatchObject({ name: 'Fault', code: 'Sender' });
  });
});

describeWith(['soap-lite'], 'SOAP::Lite', () => {
  it('creates and uses objects by reference, by call and by autodispatch', async () => {
    class Cart {
      items = [];
      constructor(currency) {
        this.currency = currency;
      }
      add(item) {
        this.items.push(item);
      }
      merge(other) {
        this.items.push(...other.items);
      }
      list() {
        return `${this.currency}: ${this.items}`;
      }
    }
    const url = await serve(defineService('urn:Shop', {}, { objects: { classes: { Cart } } }));
    expect(JSON.parse(await output('perl', [peer('soap-lite-objects.pl'), url]))).toEqual({
      class: 'Shop::Cart',
      first: 'EUR: tea',
      second: 'USD: milk,tea',
      stale: expect.stringContaining('is stale'),
    });
  });
});
