import { addressing, local, retry } from '@anywire/core';
import { wsSecurity } from '@anywire/security';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { envelope, failureOf } from '../../core/test/harness.ts';
import { bank, wsseFault } from './bank.ts';

const users = { alice: 'pa<ss & wörd', bob: 'other' };
const login = (more = {}) => ({ usernameToken: { username: 'alice', password: users.alice, ...more } });
const digest = login({ digest: true });
const minutes = (count) => vi.setSystemTime(Date.now() + count * 60_000);
afterEach(() => vi.useRealTimers());

describe('UsernameToken', () => {
  it.each([
    ['soap11', false],
    ['soap12', true],
  ])('names the principal in %s, digest %s, and keeps the password from the handler', async (format, digest) => {
    const { client, calls } = await bank({ users });
    expect(await client(login({ digest }), { format }).call('pay', 5)).toBe(5);
    expect(calls[0].principal).toEqual({ name: 'alice' });
    expect(calls[0].envelope.text).not.toContain('Password');
  });

  it('accepts a known digest, which is over the bytes of the nonce', async () => {
    vi.setSystemTime('2024-01-01T00:00:10Z');
    const { outcome } = await bank({ users: async () => 'example' });
    const oasis = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-';
    const header = `<Security xmlns="${oasis}wssecurity-secext-1.0.xsd"><UsernameToken><Username>u</Username>
      <Password Type="${oasis}username-token-profile-1.0#PasswordDigest">FWgGsVLTxZ/gk4226uPWAuSiQAE=</Password>
      <Nonce>8PHy8/T19vf4+fr7/P3+/w==</Nonce>
      <Created xmlns="${oasis}wssecurity-utility-1.0.xsd">2024-01-01T00:00:00Z</Created></UsernameToken></Security>`;
    expect(await outcome(envelope('<t:pay/>', { header }))).toBe('paid');
  });

  it('switches Nonce, Created and Timestamp separately', async () => {
    const { written, outcome } = await bank({ users });
    for (let bits = 0; bits < 8; bits++) {
      const [nonce, created, timestamp] = [1, 2, 4].map((bit) => (bits & bit) > 0);
      const text = await written({ ...login({ nonce, created }), timestamp });
      const found = [/:Nonce/, /<wsse:UsernameToken.*:Created/, /:Timestamp/].map((pattern) => pattern.test(text));
      expect(found).toEqual([nonce, created, timestamp]);
      expect(await outcome(text)).toBe('paid');
    }
  });

  it.each([
    { password: 'no' },
    { password: 'no', digest: true },
    { username: 'eve', password: '' },
    { username: 'constructor' },
  ])('refuses %o without saying which half is wrong', async (wrong) => {
    const { client, calls } = await bank({ users });
    expect(await failureOf(client(login(wrong), { format: 'soap12' }).call('pay', 5))).toMatchObject({
      code: 'Sender',
      subcodes: [wsseFault('FailedAuthentication')],
      message: 'The user name or the password is wrong',
    });
    expect(calls).toEqual([]);
  });

  it('lets checkPassword decide, and tells a sender of digests to use text', async () => {
    const checkPassword = (name, password) => password === users[name] && { name, role: 'clerk' };
    const { client, calls } = await bank({ checkPassword });
    await client(login()).call('pay', 1);
    expect(calls[0].principal).toEqual({ name: 'alice', role: 'clerk' });
    await expect(client(login({ password: 'no' })).call('pay', 1)).rejects.toThrow('password is wrong');
    await expect(client(digest).call('pay', 1)).rejects.toThrow('must be PasswordText');
  });

  it('refuses a request with no token, and formats that cannot carry one', async () => {
    const { plain, client, calls, outcome, written } = await bank({ users });
    await expect(plain.call('pay', 1)).rejects.toMatchObject({ code: wsseFault('InvalidSecurity') });
    expect(await outcome(await written({ timestamp: true }))).toMatch('has no UsernameToken');
    expect(await outcome(await written(login({ digest: true, created: false })))).toMatch('InvalidSecurityToken');
    expect(await outcome('{"jsonrpc":"2.0","id":1,"method":"pay"}')).toMatch('use SOAP');
    expect(await outcome('<methodCall><methodName>pay</methodName></methodCall>')).toMatch('use SOAP');
    await expect(client(login(), { format: 'jsonrpc' }).call('pay', 1)).rejects.toMatchObject({ code: 'unsupported' });
    expect(calls).toEqual([]);
  });

  it("gives nobody another caller's remembered reply", async () => {
    const { client, plain } = await bank({ users });
    await client(login()).request('pay', ['secret'], { id: 'one' });
    const bob = client({ usernameToken: { username: 'bob', password: users.bob } });
    expect((await bob.request('pay', ['own'], { id: 'one' })).result).toBe('own');
    await expect(plain.request('pay', [], { id: 'one' })).rejects.toThrow('no Security header');
  });

  it('shows no password in a trace', async () => {
    const events = [];
    const trace = (event) => events.push(event);
    const { client } = await bank({ users }, { server: { trace } });
    await client({ usernameToken: { username: 'bob', password: 'other' } }, { trace }).call('pay', 1);
    expect(JSON.stringify(events)).toContain('wsse:Password');
    expect(JSON.stringify(events)).not.toContain('other');
  });

  it.each([
    [{ user: users }, 'Did you mean "users"'],
    [{ users: undefined }, 'nobody would be checked'],
    [{ users: 'alice:pw' }, 'a record'],
    [{ trust: [] }, 'at least one'],
    [{ trust: ['peer.pem'] }, 'not its path'],
    [{ maxAge: Number.NaN }, 'maxAge'],
    [{ usernameToken: { username: 'a', password: undefined } }, 'a password'],
  ])('refuses the options %o', (options, advice) => {
    expect(() => wsSecurity(options)).toThrow(advice);
  });
});

describe('time', () => {
  it.each([
    [9, 'paid'],
    [11, 'MessageExpired'],
    [-4, 'paid'],
    [-6, 'MessageExpired'],
  ])('%i minutes after a Timestamp or a token was made: %s', async (later, expected) => {
    const { written, outcome } = await bank({ users });
    const texts = [await written({ ...login(), timestamp: true }), await written(digest)];
    minutes(later);
    for (const text of texts) expect(await outcome(text)).toMatch(expected);
  });

  it("holds both the sender's Expires and the receiver's maxAge", async () => {
    const { written, outcome } = await bank({ requireTimestamp: true, maxAge: 3_600_000, clockSkew: 0 });
    const [brief, lasting] = [await written({ timestamp: true }), await written({ timestamp: true, maxAge: 1e9 })];
    expect(await outcome(await written(login()))).toMatch('has no Timestamp');
    minutes(30);
    expect([await outcome(brief), await outcome(lasting)]).toEqual([expect.stringMatching('expired'), 'paid']);
    minutes(31);
    expect(await outcome(lasting)).toMatch('maxAge is 3600 s');
  });
});

describe('a nonce that comes again', () => {
  const refused = 'FailedAuthentication: The nonce or the signature of this message has been used before';

  it('is answered from memory only in the same message with the same id', async () => {
    const { written, outcome, calls } = await bank({ users });
    const text = await written(digest);
    expect(await Promise.all([1, 2].map(() => outcome(text, { id: 'a' })))).toEqual(['paid', 'paid']);
    expect(await outcome(text, { id: 'b' })).toBe(refused);
    expect(await outcome(text, { id: '' })).toBe(refused);
    expect(await outcome(text.replace('>ten<', '>all<'), { id: 'a' })).toBe(refused);
    expect(await outcome(text.replace('==</wsse:Nonce', '</wsse:Nonce'), { id: 'c' })).toBe(refused);
    expect(await outcome(text, { id: 'a' })).toBe('paid');
    expect(calls).toHaveLength(1);
  });

  it('is refused where the message has no id', async () => {
    const { written, outcome } = await bank({ users });
    const text = await written(digest);
    expect([await outcome(text, { id: '' }), await outcome(text, { id: '' })]).toEqual(['paid', refused]);
  });

  it('is answered on a durable wire, which redelivers also what has no id', async () => {
    const transports = [{ ...local, capabilities: { ...local.capabilities, durable: true } }];
    const { written, outcome, calls } = await bank({ users }, { server: { transports } });
    const text = await written(digest);
    expect([await outcome(text, { id: '' }), await outcome(text, { id: '' })]).toEqual(['paid', 'paid']);
    expect(await outcome(text.replace('>ten<', '>all<'), { id: '' })).toBe(refused);
    expect(calls).toHaveLength(1);
  });

  it('is known by its MessageID, whatever id the wire gives it', async () => {
    const { written, outcome, calls } = await bank({ users }, { after: [addressing()] });
    const text = await written(digest, { interceptors: [addressing()] });
    expect([await outcome(text, { id: '' }), await outcome(text, { id: 'b' })]).toEqual(['paid', 'paid']);
    expect(calls).toHaveLength(1);
  });

  it('does not run the handler again where no reply is remembered', async () => {
    const { written, outcome } = await bank({ users }, { server: { replyStore: false } });
    const text = await written(digest);
    expect([await outcome(text, { id: 'a' }), await outcome(text, { id: 'a' })]).toEqual(['paid', refused]);
  });

  it('runs when the first delivery was interrupted', async () => {
    let claims = 0;
    const claim = () => (claims++ === 0 ? Promise.reject(new Error('down')) : { finish() {}, release() {} });
    const { written, outcome } = await bank({ users }, { server: { replyStore: { claim } } });
    const text = await written(digest);
    await expect(outcome(text, { id: 'a' })).rejects.toThrow('down');
    expect(await outcome(text, { id: 'a' })).toBe('paid');
  });

  it('is still refused once the memory has overflowed', async () => {
    const { written, outcome } = await bank({ users, maxNonces: 2 });
    const texts = [];
    for (let count = 0; count < 5; count++) {
      minutes(0.1);
      texts.push(await written(digest));
      expect(await outcome(texts[count])).toBe('paid');
    }
    for (const text of texts.slice(0, 3)) expect(await outcome(text)).toMatch('maxNonces');
    expect(await outcome(texts[4])).toBe(refused);
  });

  it("does not stand in the way of a client's retry", async () => {
    const { client, calls } = await bank({ users });
    const twice = (next) => (call) => next(call).then(() => next(call));
    expect(await client(digest, { interceptors: [retry(), twice] }).call('pay', 3)).toBe(3);
    expect(calls).toHaveLength(1);
  });
});
