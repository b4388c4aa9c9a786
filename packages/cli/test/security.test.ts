import { addressing, createServer, defineService, withCall } from '@anywire/core';
import '@anywire/http';
import { wsSecurity } from '@anywire/security';
import { expect, it, onTestFinished } from 'vitest';
import { tempDir, writeIn } from '../../../test/support/index.ts';
import { identity } from '../../security/test/identities.ts';
import { anywire } from './anywire.ts';

async function calling(interceptors) {
  const services = [defineService('urn:Desk', { whoami: withCall((call) => call.principal.name) })];
  const server = createServer('http://127.0.0.1:0/', { services, interceptors });
  onTestFinished(() => server.close());
  await server.listen();
  return (flags, env = {}) => anywire(['call', server.url, 'whoami', ...flags], { env: { ...process.env, ...env } });
}

it('call logs in with a UsernameToken, whose password is in the environment', async () => {
  const call = await calling([wsSecurity({ users: { alice: 'sesame' }, requireTimestamp: true })]);
  const flags = ['--wsse-user', 'alice', '--wsse-digest', '--wsse-timestamp', '--trace'];
  const { stdout, stderr } = await call(flags, { ANYWIRE_WSSE_PASSWORD: 'sesame' });
  expect(stdout).toBe('"alice"\n');
  expect(stderr).toContain('<wsse:Nonce');
  expect(await call(flags)).toMatchObject({ status: 2, stderr: expect.stringContaining('ANYWIRE_WSSE_PASSWORD') });
});

it('call signs with PEM or PKCS#12, and checks the reply', async () => {
  const [alice, desk] = [identity('alice'), identity('desk')];
  const security = wsSecurity({ trust: { alice: alice.cert }, sign: desk.pair });
  const call = await calling([security, addressing({ required: true })]);
  const pem = ['--addressing', '--wsse-key', alice.keyFile, '--wsse-cert', alice.certFile];
  const pfx = ['--addressing', '--wsse-pfx', writeIn(tempDir(), 'alice.p12', alice.pfx())];
  const trusting = await call([...pfx, '--wsse-trust', desk.certFile], { ANYWIRE_WSSE_PASSPHRASE: 'sesame' });
  expect(trusting).toMatchObject({ status: 0, stdout: '"alice"\n' });
  const { status, stderr } = await call([...pem, '--wsse-trust', alice.certFile]);
  expect([status, stderr]).toEqual([3, expect.stringMatching(/is not trusted: [^.]*certificate\n$/)]);
});
