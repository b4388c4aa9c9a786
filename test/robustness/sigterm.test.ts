import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AnywireError, createClient } from '@anywire/core';
import '@anywire/http';
import '@anywire/tcp';
import '@anywire/ws';
import { expect, it, onTestFinished } from 'vitest';
import { startAnywire } from '../../packages/cli/test/anywire.ts';
import { certificates, eventually, tempDir } from '../support/index.ts';

const service = `import { appendFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
export async function work(name) {
  appendFileSync('ran', name + '\\n');
  return setTimeout(20, name);
}`;

it.each([
  ['http', 'ws', 'tcp'],
  ['https', 'wss', 'tls'],
])('on SIGTERM under load over %s, %s and %s, answers each call that it began and exits with 0', async (...schemes) => {
  const { ca, server: identity } = certificates();
  const cwd = tempDir({ 'service.mjs': service, 'identity.pem': `${identity.cert}\n${identity.key}` });
  const listen = schemes.flatMap((scheme) => ['--on', `${scheme}://127.0.0.1:0`]);
  const server = startAnywire(['serve', 'service.mjs', '--cert', 'identity.pem', ...listen], { cwd });
  onTestFinished(() => server.kill());
  const urls = [];
  for (const scheme of schemes) urls.push((await server.line(new RegExp(`listening on (${scheme}:.*)`)))[1]);
  const clients = [
    ...urls.map((url) => createClient(url, { tls: { ca } })),
    createClient(urls[2], { tls: { ca }, tcp: { multiplex: true } }),
  ];
  onTestFinished(() => Promise.all(clients.map((client) => client.close())));

  const answered = clients.map(() => []);
  let sent = 0;
  async function keepCalling(client, answers) {
    for (;;) answers.push(await client.call('work', `call ${sent++}`));
  }
  const failures = Promise.all(
    clients.flatMap((client, at) =>
      Array.from({ length: 16 }, () => keepCalling(client, answered[at]).catch((error) => error)),
    ),
  );
  await eventually(() => answered.every((answers) => answers.length > 50));

  expect(await server.stop(30_000)).toMatchObject({ status: 0, stderr: '' });
  for (const failure of await failures) {
    expect(failure).toBeInstanceOf(AnywireError);
    expect(failure.code).not.toBe('timeout');
  }
  expect(answered.flat().sort()).toEqual(readFileSync(join(cwd, 'ran'), 'utf8').trimEnd().split('\n').sort());
});
