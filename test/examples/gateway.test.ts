import { fileURLToPath } from 'node:url';
import { createClient, createServer, defineService, Fault } from '@anywire/core';
import '@anywire/http';
import { loadWsdl } from '@anywire/wsdl';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { spawnSource } from '../support/index.ts';

const file = (name) => fileURLToPath(new URL(`../../examples/gateway/${name}`, import.meta.url));
const contract = await loadWsdl(file('carrier.wsdl'));
const readyAt = new Date('2026-06-06T12:00:00.250Z');
const shipped = { trackingNumber: 2n ** 63n - 1n, price: '4.10', pickup: readyAt, label: new Uint8Array([1, 2]) };
let url = '';

beforeAll(async () => {
  const carrier = defineService(contract, {
    Ship(input) {
      if (Number(input.kilograms) > 30)
        throw new Fault('Sender', 'too heavy', { type: 'TooHeavy', detail: { maxKilograms: 30 } });
      return { ...shipped, pickup: input.readyAt };
    },
  });
  const vendor = createServer('http://127.0.0.1:0/', { services: [carrier], formats: ['soap11'] });
  await vendor.listen();
  const gateway = spawnSource(file('gateway.ts'), [file('carrier.wsdl'), 'http://127.0.0.1:0/', vendor.url]);
  [, url] = await gateway.line(/listening on (.+)/);
  return () => gateway.stop().then(() => vendor.close());
});

async function ship(params) {
  const body = JSON.stringify({ jsonrpc: '2.0', method: 'Ship', params, id: 1 });
  return (await fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body })).text();
}

it('offers a SOAP service as JSON-RPC, with every digit', async () => {
  expect(await ship({ readyAt, kilograms: 1.5, postcode: '01234' })).toBe(
    '{"jsonrpc":"2.0","result":{"trackingNumber":9223372036854775807,"price":"4.10","pickup":"2026-06-06T12:00:00.250Z","label":"AQI="},"id":1}',
  );
});

it("passes on the vendor's faults, and refuses what the WSDL does not allow", async () => {
  const errorOf = async (params) => JSON.parse(await ship(params)).error;
  expect(await errorOf({ postcode: 'a', kilograms: 31 })).toMatchObject({
    message: 'too heavy',
    data: { maxKilograms: 30 },
  });
  expect(await errorOf({ postCode: 'a', kilograms: 1 })).toMatchObject({
    code: -32602,
    message: expect.stringContaining('"postcode"'),
  });
  expect(await errorOf(['a', 1])).toMatchObject({ code: -32602, message: expect.stringContaining('one object') });
});

it.each(['jsonrpc', 'xmlrpc'])('gives a client with the contract its types in %s', async (format) => {
  const client = createClient(url, { contract, format });
  onTestFinished(() => client.close());
  const input = { postcode: '01234', kilograms: '1.50', readyAt };
  expect(await client.call('Ship', input)).toEqual(shipped);
  expect(
    await client.batch([
      ['Ship', input],
      ['Ship', { ...input, kilograms: 31 }],
    ]),
  ).toMatchObject([{ value: shipped }, { reason: { code: 'Sender', type: 'TooHeavy', detail: { maxKilograms: 30 } } }]);
  await expect(client.call('Ship', {})).rejects.toMatchObject({ code: 'invalid-value', mayHaveBeenDelivered: false });
});
