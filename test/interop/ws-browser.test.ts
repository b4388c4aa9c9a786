import '@anywire/ws';
import { expect, it } from 'vitest';
import { pagesRunning } from '../support/browser.ts';
import { describeWith, eventually } from '../support/index.ts';
import { startWorkshop } from '../support/workshop.ts';

const program = `
  import { createClient } from '@anywire/core';
  import '@anywire/ws';
  globalThis.connect = (url, options) => createClient(url, { namespace: 'urn:Workshop', ...options });
  globalThis.failureOf = (call) => call.catch(({ name, code, message }) => ({ name, code, message }));
`;

describeWith(['chromium'], 'ws: in a browser', () => {
  const openPage = pagesRunning(program);

  it('makes concurrent, large, one-way and failing calls to the server of its page', async () => {
    const { site, page } = await openPage();
    const shop = await startWorkshop('ws://127.0.0.1:0/shop', { ws: { server: site } });
    const texts = Array.from({ length: 100 }, (_, index) => `世界 ${index}`);
    const seen = await page.evaluate(
      async ([url, texts]) => {
        const client = connect(url);
        const large = 'é'.repeat(2_000_000);
        await client.notify('echo', 'note');
        const outcome = {
          large: (await client.call('echo', large)) === large,
          echoes: await Promise.all(texts.map((text) => client.call('echo', text))),
          fault: await failureOf(client.call('missing')),
        };
        await client.close();
        return outcome;
      },
      [shop.server.url, texts],
    );
    expect(seen).toMatchObject({ large: true, echoes: texts, fault: { name: 'Fault', code: 'Sender' } });
    expect(shop.started[0]).toBe('note');
  });

  it('reaches another host only where its origin is listed, and logs in', async () => {
    const { page, origin } = await openPage();
    const call = ({ server }) => page.evaluate((url) => failureOf(connect(url).call('caller')), server.url);
    const refusal = { code: 'unreachable', message: expect.stringContaining('ws.origins') };
    expect(await call(await startWorkshop('ws://127.0.0.1:0/'))).toMatchObject(refusal);
    const listed = await startWorkshop('ws://ann:p%40ss@127.0.0.1:0/', { ws: { origins: [origin] } });
    expect(await call(listed)).toMatchObject({ name: 'ann' });
  });

  it('refuses headers, which a browser cannot send', async () => {
    const { page, origin } = await openPage();
    const connecting = page.evaluate(
      (url) => connect(url, { ws: { headers: { a: 'b' } } }),
      origin.replace('http', 'ws'),
    );
    await expect(connecting).rejects.toThrow('Use a cookie');
  });

  it('fails a pending call when the server goes', async () => {
    const { site, page } = await openPage();
    const shop = await startWorkshop('ws://127.0.0.1:0/', { ws: { server: site }, drainTimeout: 1 });
    const call = page.evaluate((url) => failureOf(connect(url).call('hold', 'a')), shop.server.url);
    await eventually(() => shop.started.length === 1);
    await shop.server.close();
    expect(await call).toMatchObject({
      name: 'AnywireError',
      code: expect.stringMatching(/connection-lost|transport/),
    });
  });
});
