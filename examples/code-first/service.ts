// A service that is described with Zod. It validates its requests, and serves a WSDL at ?wsdl.
//
//   npx anywire serve examples/code-first/service.ts --on http://localhost:8080/shop
//   npx anywire call http://localhost:8080/shop Order lines.sku=TEA-1 lines.count=2 --wsdl 'http://localhost:8080/shop?wsdl'
import { defineService, Fault } from '@anywire/core';
import { defineContract } from '@anywire/wsdl/generate';
import { z } from 'zod';

const Line = z
  .object({
    sku: z.string().regex(/^[A-Z]+-\d+$/),
    count: z.int32().min(1),
  })
  .meta({ id: 'Line' });

export const contract = defineContract({
  name: 'Shop',
  namespace: 'urn:example:shop',
  operations: {
    Order: {
      documentation: 'Takes goods out of stock.',
      input: z.object({ lines: z.array(Line).min(1), delivery: z.enum(['post', 'courier']).default('post') }),
      output: z.object({ items: z.int32(), delivery: z.string(), placed: z.date() }),
      faults: { SoldOut: z.object({ sku: z.string(), left: z.int32() }) },
    },
  },
});

const stock = new Map([['TEA-1', 20]]);

export default defineService(contract, {
  Order({ lines, delivery }) {
    const after = new Map(stock);
    for (const { sku, count } of lines) {
      const left = after.get(sku) ?? 0;
      if (count > left) throw new Fault('Sender', `only ${left} of ${sku}`, { type: 'SoldOut', detail: { sku, left } });
      after.set(sku, left - count);
    }
    for (const [sku, left] of after) stock.set(sku, left);
    return { items: lines.reduce((sum, { count }) => sum + count, 0), delivery, placed: new Date() };
  },
});
