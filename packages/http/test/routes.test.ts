// How a request gets to its origin: TLS, proxies, and the same rules in createFetch.

import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { gzipSync } from 'node:zlib';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { certificates, createCertificates, freePort, run, spawnPeer, tempDir } from '../../../test/support/index.ts';
import { createFetch } from '../src/index.ts';
import { clientOf, foreign, ok, serve } from './rig.ts';

const { ca, server, client, issue } = certificates();
const secure = 'https://127.0.0.1:0/';

describe('TLS', () => {
  it('verifies the server, and says what to do', async () => {
    const { url } = await serve({ tls: server }, secure);
    const untrusted = { code: 'unreachable', mayHaveBeenDelivered: false };
    await expect(clientOf(url).call('who')).rejects.toMatchObject({
      ...untrusted,
      message: expect.stringContaining('tls.ca'),
    });
    await expect(clientOf(url, { tls: { ca, servername: 'other.test' } }).call('who')).rejects.toMatchObject(untrusted);
    expect(await clientOf(url, { tls: { rejectUnauthorized: false } }).call('who')).toBe('nobody');
    const misnamed = await serve({ tls: issue('other.test') }, secure);
    await expect(clientOf(misnamed.url, { tls: { ca } }).call('who')).rejects.toMatchObject(untrusted);
    await expect(clientOf((await serve()).url.replace('http', 'https')).call('who')).rejects.toThrow(
      'wrong version number. Check that this port speaks TLS',
    );
    await expect(serve({}, secure)).rejects.toThrow('tls.cert');
  });

  it('presents a certificate as PEM or PKCS#12, which becomes the principal', async () => {
    const { url } = await serve({ tls: { ...server, ca, requestCert: true } }, secure);
    const file = `${tempDir()}/client.p12`;
    await run('openssl', [
      'pkcs12',
      '-export',
      '-in',
      client.certFile,
      '-inkey',
      client.keyFile,
      '-passout',
      'pass:pw',
      '-out',
      file,
    ]);
    const pfx = readFileSync(file);
    expect(await clientOf(url, { tls: { ca, ...client } }).call('who')).toBe('client');
    expect(await clientOf(url, { tls: { ca, pfx, passphrase: 'pw' } }).call('who')).toBe('client');
    await expect(clientOf(url, { tls: { ca, pfx, passphrase: 'no' } }).call('who')).rejects.toThrow('passphrase');
    await expect(clientOf(url, { tls: { ca } }).call('who')).rejects.toThrow('tls.cert');
  });

  it("knows that nothing was delivered when OpenSSL's server refuses its certificate", async () => {
    const address = `127.0.0.1:${await freePort()}`;
    const identity = ['-cert', server.certFile, '-key', server.keyFile];
    const peer = spawnPeer('openssl', ['s_server', '-accept', address, '-Verify', '1', '-tls1_2', ...identity]);
    onTestFinished(() => peer.kill());
    await peer.line(/ACCEPT/);
    const refusal = { mayHaveBeenDelivered: false, message: expect.stringContaining('tls.cert') };
    await expect(clientOf(`https://${address}/`, { tls: { ca } }).call('who')).rejects.toMatchObject(refusal);
  });

  it('makes no principal of an optional certificate that does not verify', async () => {
    const { url } = await serve({ tls: { ...server, ca, requestCert: true, rejectUnauthorized: false } }, secure);
    expect(await clientOf(url, { tls: { ca, ...createCertificates().client } }).call('who')).toBe('nobody');
    expect(await clientOf(url, { tls: { ca, ...client } }).call('who')).toBe('client');
  });

  it('takes neither its certificate to another origin, nor a call out of TLS', async () => {
    const other = await serve({ tls: { ...server, ca, requestCert: true, rejectUnauthorized: false } }, secure);
    const plain = await foreign();
    const { url } = await foreign(
      (request, response) => response.writeHead(307, { location: request.url === '/' ? other.url : plain.url }).end(),
      server,
    );
    expect(await clientOf(url, { tls: { ca, ...client } }).call('who')).toBe('nobody');
    await expect(clientOf(`${url}plain`, { tls: { ca } }).call('who')).rejects.toThrow('leaves HTTPS');
    expect(plain.requests).toEqual([]);
  });
});

describe('proxies from the environment', () => {
  beforeEach(() => {
    for (const name of ['http_proxy', 'https_proxy', 'no_proxy'])
      for (const each of [name, name.toUpperCase()]) vi.stubEnv(each, '');
  });
  afterEach(() => vi.unstubAllEnvs());

  // This address reaches this machine, but is not written as a loopback address, which never goes through a proxy.
  const host = '[::ffff:7f00:1]';
  async function startBoth() {
    const proxy = await foreign((_, response) => ok(response, 'proxied'));
    const { port } = await foreign((_, response) => ok(response, 'direct'));
    vi.stubEnv('HTTP_PROXY', `me:p%40ss@127.0.0.1:${proxy.port}`);
    return { proxy, port, url: `http://${host}:${port}/a?b` };
  }

  it('forwards through HTTP_PROXY with its login, unless the option or loopback says otherwise', async () => {
    const { proxy, port, url } = await startBoth();
    expect(await clientOf(url).call('echo')).toBe('proxied');
    expect(proxy.requests[0]).toMatchObject({ url, headers: { 'proxy-authorization': `Basic ${btoa('me:p@ss')}` } });
    expect(await clientOf(url, { http: { proxy: false } }).call('echo')).toBe('direct');
    expect(await clientOf(`http://127.0.0.1:${port}/`).call('echo')).toBe('direct');
  });

  it("ignores HTTP_PROXY under CGI, where it is the caller's", async () => {
    const { url } = await startBoth();
    vi.stubEnv('REQUEST_METHOD', 'POST');
    expect(await clientOf(url).call('echo')).toBe('direct');
  });

  it.each([
    ['*', 'http://shop.test/', false],
    ['a.test, shop.test', 'http://shop.test/', false],
    ['.SHOP.test', 'http://api.shop.test/', false],
    ['*.shop.test', 'http://api.shop.test/', false],
    ['shop.test', 'http://workshop.test/', true],
    ['shop.test:80', 'http://shop.test/', false],
    ['shop.test:81', 'http://shop.test/', true],
    ['192.0.2.0/25', 'http://192.0.2.127/', false],
    ['192.0.2.0/25', 'http://192.0.2.128/', true],
    ['2001:db8::1', 'http://[2001:db8::1]/', false],
    ['[2001:db8::1]:80', 'http://[2001:db8::1]/', false],
  ])('reads NO_PROXY=%s for %s', async (list, url, proxied) => {
    const { proxyFor } = await import('../src/node/proxy.ts');
    vi.stubEnv('http_proxy', 'http://127.0.0.1:1');
    vi.stubEnv('NO_PROXY', list);
    expect(proxyFor(new URL(url), undefined) !== undefined).toBe(proxied);
  });

  it("tunnels through an HTTPS_PROXY that is itself on TLS, which never sees the origin's login", async () => {
    const origin = await foreign(undefined, issue('shop.test'));
    const proxy = await foreign(undefined, server);
    const asked = [];
    proxy.server.on('connect', ({ url, headers }, socket) => {
      asked.push([url, headers.authorization]);
      const onward = connect(origin.port, '127.0.0.1', () => socket.write('HTTP/1.1 200 OK\r\n\r\n'));
      socket
        .on('error', () => {})
        .pipe(onward.on('error', () => {}))
        .pipe(socket);
    });
    vi.stubEnv('HTTPS_PROXY', proxy.url.replace('//', '//me:pw@'));
    expect(await clientOf('https://ann:pw@shop.test/', { tls: { ca } }).call('echo')).toBe('ok');
    expect(asked).toEqual([['shop.test:443', undefined]]);
    expect(origin.requests[0].headers).not.toHaveProperty('proxy-authorization');
  });
});

describe('createFetch', () => {
  it('follows redirects, undoes compression, and logs in to the first origin only', async () => {
    const other = await foreign((_, response) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('<a/>')),
    );
    const home = await foreign((request, response) =>
      response.writeHead(request.url === '/' ? 302 : 404, { location: `${other.url}a.xsd` }).end(),
    );
    const get = createFetch({ http: { headers: { 'x-key': 'k' } } });
    const response = await get(home.url.replace('//', '//me:pw@'));
    expect([response.ok, response.url, await response.text()]).toEqual([true, `${other.url}a.xsd`, '<a/>']);
    expect((await get(`${home.url}b.xsd`)).status).toBe(404);
    await get(other.url);
    const credentials = ({ headers }) => [headers.authorization, headers['x-key']].filter(Boolean);
    expect(home.requests.map(credentials)).toEqual(Array(2).fill([`Basic ${btoa('me:pw')}`, 'k']));
    expect(other.requests.map(credentials)).toEqual([[], []]);
    await get.close();
  });

  it('takes a list of origins, a limit and a signal', async () => {
    const { url, requests } = await foreign((request, response) => request.url === '/hang' || ok(response));
    await createFetch({ http: { token: 't' }, origins: [] })(url);
    await createFetch({ http: { token: 't' }, origins: [url] })(url);
    expect(requests.map(({ headers }) => headers.authorization)).toEqual([undefined, 'Bearer t']);
    await expect(createFetch({ limits: { messageSize: 10 } })(url)).rejects.toThrow('limits.messageSize');
    await expect(createFetch()(`${url}hang`, { signal: AbortSignal.timeout(50) })).rejects.toMatchObject({
      code: 'timeout',
    });
  });
});
