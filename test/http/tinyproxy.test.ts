import { beforeAll, expect, it } from 'vitest';
import { clientOf, serve } from '../../packages/http/test/rig.ts';
import { certificates, describeWith, eventually, freePort, startTinyproxy } from '../support/index.ts';

describeWith(['tinyproxy'], 'through tinyproxy', () => {
  let tinyproxy: Awaited<ReturnType<typeof startTinyproxy>>;
  let proxy: string;
  beforeAll(async () => {
    tinyproxy = await startTinyproxy({ config: 'BasicAuth me hidden' });
    proxy = tinyproxy.url.replace('//', '//me:hidden@');
    return tinyproxy.stop;
  });
  const { ca, server } = certificates();

  it('forwards HTTP, one call after another', async () => {
    const client = clientOf((await serve({}, 'http://ann:pw@127.0.0.1:0/')).url, { http: { proxy } });
    expect(await client.call('seen')).toMatchObject({ via: expect.stringContaining('tinyproxy') });
    for (let count = 0; count < 20; count++) expect(await client.call('who')).toBe('ann');
  });

  it('tunnels HTTPS, and still verifies the server', async () => {
    const { url } = await serve({ tls: server }, 'https://127.0.0.1:0/');
    expect(await clientOf(url, { http: { proxy }, tls: { ca } }).call('echo', 'é')).toBe('é');
    await eventually(() => tinyproxy.log().includes(`CONNECT ${new URL(url).host}`));
    await expect(clientOf(url, { http: { proxy } }).call('echo')).rejects.toMatchObject({ code: 'unreachable' });
  });

  it.each(['http', 'https'])("reports the proxy's refusals for %s, without its password", async (scheme) => {
    const url = `${scheme}://127.0.0.1:${await freePort()}/`;
    const anonymous = clientOf(url, { http: { proxy: tinyproxy.url } });
    await expect(anonymous.call('echo')).rejects.toMatchObject({ code: 'unauthorized', status: 407 });
    const message = expect.not.stringContaining('hidden');
    await expect(clientOf(url, { http: { proxy } }).call('echo')).rejects.toMatchObject({ status: 500, message });
  });
});
