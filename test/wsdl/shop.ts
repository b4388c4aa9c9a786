import { fileURLToPath } from 'node:url';
import { createClient, defineService, Fault } from '@anywire/core';
import { defineContract } from '@anywire/wsdl/generate';
import { expect, onTestFinished } from 'vitest';
import { z } from 'zod';
import { Everything } from './everything.ts';

export const peer = (name) => fileURLToPath(new URL(`peers/${name}`, import.meta.url));

const order = { id: z.int64(), at: z.date() };
const left = z.object({ left: z.int32() });

/** The same interface as peers/shop.wsdl, and an operation with every kind of schema. */
export const definedShop = defineContract({
  name: 'Shop',
  namespace: 'urn:shop',
  operations: {
    Buy: {
      input: z.object({
        ...order,
        line: z.array(z.object({ sku: z.string(), count: z.int32().min(1) }).meta({ id: 'Line' })).min(1),
        note: z.string().nullable(),
      }),
      output: z.object({ ...order, buyer: z.string(), sku: z.array(z.string()), note: z.string().nullable() }),
      headers: { Login: z.object({ user: z.string() }) },
      replyHeaders: { Quota: left },
      faults: { SoldOut: left },
    },
    Echo: { input: Everything, output: Everything },
    Count: { output: z.int() },
    Log: { input: z.object({ text: z.string() }), oneWay: true },
  },
});

export const shopService = (contract) =>
  defineService(contract, {
    Buy({ id, at, line, note }, call) {
      if (line[0].count > 3) throw new Fault('Sender', 'sold out', { type: 'SoldOut', detail: { left: 3 } });
      call.reply.headers.push({ name: 'Quota', value: { left: 9 } });
      return { id, at, note, buyer: call.header('Login').value.user, sku: line.map(({ sku }) => sku) };
    },
  });

/** Checks a result, a header each way and a declared fault. */
export async function expectShopAt(url, contract, type = 'SoldOut') {
  const client = createClient(url, { contract, headers: [{ name: 'Login', value: { user: 'ann' } }] });
  onTestFinished(() => client.close());
  const common = { id: 2n ** 63n - 1n, at: new Date('2026-06-06T12:00:00Z'), note: null };
  const buy = (count) => client.request('Buy', [{ ...common, line: [{ sku: 'thé <1>', count }] }]);
  const { result, headers } = await buy(2);
  expect({ ...result, at: new Date(+result.at) }).toEqual({ ...common, buyer: 'ann', sku: ['thé <1>'] });
  expect(headers).toMatchObject([{ name: 'Quota', namespace: 'urn:shop', value: { left: 9 } }]);
  await expect(buy(4)).rejects.toMatchObject({ message: 'sold out', type, detail: { left: 3 } });
}
