import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { anywire, startAnywire } from '../../packages/cli/test/anywire.ts';

it('serves the Zod example, which is called from its own WSDL', async () => {
  const example = fileURLToPath(new URL('../../examples/code-first/service.ts', import.meta.url));
  const server = startAnywire(['serve', example, '--on', 'http://127.0.0.1:0/shop']);
  onTestFinished(() => server.stop());
  const [, url] = await server.line(/listening on (.+)/);
  const order = async (count) => {
    const words = ['lines.sku=TEA-1', `lines.count=${count}`];
    return JSON.parse((await anywire(['call', url, 'Order', ...words, '--wsdl', `${url}?wsdl`])).stdout);
  };
  expect(await order(2)).toEqual({ items: 2, delivery: 'post', placed: expect.stringMatching(/^\d{4}-.*Z$/) });
  expect(await order(19)).toMatchObject({ code: 'Sender', type: 'SoldOut', detail: { sku: 'TEA-1', left: 18 } });
});
