import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, it, onTestFinished } from 'vitest';
import { clientOf, foreign, ok } from '../../packages/http/test/rig.ts';
import { repository, runSource, spawnSource, tempDir } from '../support/index.ts';

const bin = join(repository, 'packages/cli/src/bin.ts');
const call = (url: string, flags: string[], env = {}) =>
  runSource(bin, ['call', url, 'echo', 'a', '--ns', 'urn:Shop', ...flags], {
    env,
  });

it('logs in, adds headers, compresses, keeps cookies and uses a proxy', async () => {
  const { url, requests } = await foreign((_, response) => ok(response.setHeader('set-cookie', 'sid=hidden')));
  const jar = join(tempDir(), 'jar.json');
  const flags = ['-u', 'me', '-H', 'X-Key: a: b', '-H', 'User-Agent:', '-c', jar, '--compress', 'gzip', '-v'];
  const first = await call(url, flags, { ANYWIRE_HTTP_PASSWORD: 'p:w' });
  expect(first).toMatchObject({
    status: 0,
    stdout: '"ok"\n',
    stderr: expect.stringMatching(/> authorization: Basic \*\*\*.*< HTTP 200/s),
  });
  expect(first.stderr).not.toContain('hidden');
  expect(requests[0].headers).toMatchObject({ authorization: `Basic ${btoa('me:p:w')}`, 'x-key': 'a: b' });
  expect(requests[0].headers).not.toHaveProperty('user-agent');
  expect(gunzipSync(requests[0].body).toString()).toContain('echo');

  await call(url, ['--oauth2-bearer', 't', '-c', jar, '-b', 'a=b', '-x', url]);
  expect(requests[1]).toMatchObject({ url, headers: { authorization: 'Bearer t', cookie: 'a=b; sid=hidden' } });
});

it('chooses the kind of login, and exits with 3 when it is refused and 2 for a mistake', async () => {
  const { url, requests } = await foreign((_, response) =>
    response.writeHead(401, { 'www-authenticate': 'Digest realm="r", nonce="n"' }).end(),
  );
  const outcomes = await Promise.all(
    [
      ['-u', 'me:pw', '--digest'],
      ['-u', 'me:pw', '--ntlm'],
      ['-H', 'colonless'],
    ].map((flags) => call(url, flags)),
  );
  expect(outcomes.map(({ status }) => status)).toEqual([3, 3, 2]);
  expect(requests.flatMap(({ headers }) => headers.authorization?.split(' ')[0] ?? []).sort()).toEqual([
    'Digest',
    'NTLM',
  ]);
});

it("loads a WSDL with the login only from the endpoint's own origin", async () => {
  const [own, other] = [await foreign(), await foreign()];
  await Promise.all([own, other].map(({ url }) => call(own.url, ['-u', 'me:pw', '--wsdl', `${url}?wsdl`])));
  const logins = [own, other].map(({ requests }) => requests.map(({ headers }) => headers.authorization));
  expect(logins).toEqual([[`Basic ${btoa('me:pw')}`], [undefined]]);
});

it('serves a folder of TypeScript modules', async () => {
  const folder = tempDir({ 'My/Shop.ts': 'export const echo = (text: string): string => text;' });
  const server = spawnSource(bin, ['serve', folder, '--on', 'http://127.0.0.1:0/']);
  onTestFinished(() => server.kill());
  const [, url] = await server.line(/listening on (.+)/);
  expect(await clientOf(url, { namespace: 'urn:My/Shop' }).call('echo', 'a')).toBe('a');
});
