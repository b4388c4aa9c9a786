import { expect, it } from 'vitest';
import { callOf, serve } from '../../packages/http/test/rig.ts';
import { pagesRunning } from '../support/browser.ts';
import { describeWith } from '../support/index.ts';

const program = `
  import { createClient, defineService } from '@anywire/core';
  import { createFetchHandler } from '@anywire/http';
  globalThis.connect = (url, options) => createClient(url, { namespace: 'urn:Shop', ...options });
  globalThis.failureOf = (call) => call.catch(({ name, code, message }) => ({ name, code, message }));
  const services = [defineService('urn:Shop', { echo: (text) => text })];
  globalThis.handler = createFetchHandler({ services, limits: { messageSize: 100_000 }, http: { compressThreshold: 0 } });
`;

describeWith(['chromium'], 'http: in a browser', () => {
  const openPage = pagesRunning(program);

  it('calls a server on another origin, with a login and compression both ways', async () => {
    const { page, origin } = await openPage();
    const { url } = await serve(
      { http: { cors: { origins: [origin] }, compressThreshold: 1000 } },
      'http://ann:pw@127.0.0.1:0/',
    );
    const seen = await page.evaluate(async (url) => {
      const client = connect(url, { http: { compressThreshold: 1000 } });
      const large = 'é世'.repeat(200_000);
      await client.notify('echo', 'note');
      return {
        large: (await client.call('echo', large)) === large,
        who: await connect(url, { format: 'soap12' }).call('who'),
        fault: await failureOf(client.call('refuse', 'Sender')),
      };
    }, url);
    expect(seen).toMatchObject({ large: true, who: 'ann', fault: { name: 'Fault', code: 'Sender' } });
  });

  it('is told of CORS where the server does not allow its origin', async () => {
    const { page } = await openPage();
    const failure = await page.evaluate((url) => failureOf(connect(url).call('who')), (await serve()).url);
    expect(failure).toMatchObject({ name: 'AnywireError', message: expect.stringContaining('CORS') });
  });

  it('runs the Fetch handler with nothing of Node', async () => {
    const { page } = await openPage();
    const answers = await page.evaluate(
      async (bodies) => {
        const ask = async (text) => {
          const body = await new Response(new Blob([text]).stream().pipeThrough(new CompressionStream('gzip'))).blob();
          const response = await handler(
            new Request('/', { method: 'POST', body, headers: { 'content-encoding': 'gzip' } }),
          );
          return [response.status, await response.text()];
        };
        return Promise.all(bodies.map(ask));
      },
      [callOf('echo', 'é'), callOf('echo', 'x'.repeat(200_000))],
    );
    expect(answers).toEqual([
      [200, expect.stringContaining('>é<')],
      [413, expect.stringContaining('limits.messageSize')],
    ]);
  });
});
