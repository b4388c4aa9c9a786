import { createHash, createHmac, randomBytes, X509Certificate } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { AnywireError } from '@anywire/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { certificates, tempDir } from '../../../test/support/index.ts';
import { md4 } from '../src/auth/md4.ts';
import { authenticateMessage } from '../src/auth/ntlm-messages.ts';
import { clientOf, foreign, ok, streamOf } from './rig.ts';

const challenge = (response, header: string | string[]) =>
  response.writeHead(401, { 'www-authenticate': header }).end();

describe('Basic and Bearer', () => {
  it('sends the login of the URL, or of the options, as UTF-8', async () => {
    const { url, requests } = await foreign();
    const withLogin = url.replace('//', '//z%C3%B6e:p%40ss:1@');
    await clientOf(withLogin).call('echo');
    await clientOf(withLogin, { http: { password: 'other' } }).call('echo');
    const logins = requests.map(({ headers }) => Buffer.from(headers.authorization.slice(6), 'base64').toString());
    expect(logins).toEqual(['zöe:p@ss:1', 'zöe:other']);
  });

  it('says which scheme the server wants', async () => {
    const { url } = await foreign((_, response) => challenge(response, ['Negotiate', 'NTLM']));
    const failure = { code: 'unauthorized', status: 401, message: expect.stringContaining('Negotiate or NTLM') };
    await expect(clientOf(url).call('echo')).rejects.toMatchObject(failure);
  });

  it('asks for a new token once when one is rejected', async () => {
    const { url, requests } = await foreign(({ headers }, response) =>
      headers.authorization === 'Bearer after-old' ? ok(response) : challenge(response, 'Bearer'),
    );
    const token = async ({ rejected }) => (rejected ? `after-${rejected}` : 'old');
    expect(await clientOf(url, { http: { token } }).call('echo')).toBe('ok');
    let count = 0;
    await expect(clientOf(url, { http: { token: () => `t${count++}` } }).call('echo')).rejects.toThrow('401');
    expect(requests).toHaveLength(4);
  });
});

describe('Digest', () => {
  /** Takes each nonce three times, and only with rising counts. */
  function digestServer(algorithm: string, qop: string | undefined) {
    const counts = new Map<string, number>();
    const name = algorithm.toLowerCase().replace('-sess', '').replace('sha-', 'sha');
    const hash = (text: string | Buffer) => createHash(name).update(text).digest('hex');
    return foreign(({ headers, url, body }, response) => {
      const pairs = Buffer.from(headers.authorization ?? '', 'latin1')
        .toString()
        .matchAll(/(\w+)=(?:"([^"]*)"|([^, ]*))/g);
      const got = Object.fromEntries([...pairs].map(([, key, quoted, bare]) => [key, quoted ?? bare]));
      const secret = hash('zöe:a, b:päss');
      const key = algorithm.endsWith('sess') ? hash(`${secret}:${got.nonce}:${got.cnonce}`) : secret;
      const subject = hash(qop === 'auth-int' ? `POST:${url}:${hash(body)}` : `POST:${url}`);
      const middle = qop ? `${got.nc}:${got.cnonce}:${got.qop}:` : '';
      const right =
        got.response === hash(`${key}:${got.nonce}:${middle}${subject}`) && got.opaque === 'o' && got.uri === url;
      const count = counts.get(got.nonce) + 1;
      counts.set(got.nonce, count);
      if (right && count <= 3 && (!qop || Number(got.nc) === count)) return ok(response);
      const nonce = randomBytes(8).toString('base64');
      counts.set(nonce, 0);
      const offer = `Digest realm="a, b", nonce="${nonce}", opaque="o", algorithm=${algorithm}, stale=${right}`;
      return challenge(response, ['Basic realm="x"', qop ? `${offer}, qop="${qop}"` : offer]);
    });
  }
  const http = { auth: 'digest', username: 'zöe', password: 'päss' } as const;

  it.each([
    ['MD5', 'auth'],
    ['MD5', undefined],
    ['MD5-sess', 'auth-int, auth'],
    ['SHA-256', 'auth-int'],
    ['SHA-512-256', 'auth'],
  ])('logs in with %s and qop %s, reuses the nonce and renews a stale one', async (algorithm, qop) => {
    const { url, requests } = await digestServer(algorithm, qop);
    const client = clientOf(`${url}a?b=c`, { http });
    for (let count = 0; count < 4; count++) expect(await client.call('echo')).toBe('ok');
    expect(requests).toHaveLength(6);
  });

  it('serves concurrent calls and a stream, and gives up on a wrong password', async () => {
    const { url, requests } = await digestServer('MD5', 'auth');
    await expect(clientOf(url, { http: { ...http, password: 'no' } }).call('echo')).rejects.toMatchObject({
      status: 401,
    });
    expect(requests).toHaveLength(2);
    const client = clientOf(url, { http });
    for (let round = 0; round < 2; round++) await Promise.all(Array.from({ length: 10 }, () => client.call('echo')));
    await client.send({ body: streamOf('a', 'b') });
    expect(requests.at(-1).body.toString()).toBe('ab');
  });
});

describe('NTLM', () => {
  const hex = (text: string) => Buffer.from(text, 'hex');
  const field = (message: Buffer, at: number) =>
    message.subarray(message.readUInt32LE(at + 4)).subarray(0, message.readUInt16LE(at));
  const hmac = (key: Buffer, ...parts: Buffer[]) => createHmac('md5', key).update(Buffer.concat(parts)).digest();
  // MS-NLMP §4.2.4: the target info, and the key of Domain\User with the password "Password".
  const targetInfo = '02000c0044006f006d00610069006e0001000c00530065007200760065007200';
  const key = hex('0c868a403bfd7a93a3001ef22ef02e3f');

  function challengeMessage(nonce: Buffer, moreInfo = '') {
    const info = hex(`${targetInfo}${moreInfo}00000000`);
    const size = hex('0000');
    size.writeUInt16LE(info.length);
    const start = hex('4e544c4d5353500002000000000000003000000033828ae2');
    return Buffer.concat([start, nonce, Buffer.alloc(8), size, size, hex('30000000'), info]);
  }
  const user = {
    domain: 'Domain',
    username: 'User',
    password: 'Password',
    nonce: Buffer.alloc(8, 0xaa),
    time: -11_644_473_600_000,
  };

  it.each([
    ['', '31d6cfe0d16ae931b73c59d7e0c089c0'],
    ['abc', 'a448017aaf21d8525fc10ae87aa6729d'],
    ['1234567890'.repeat(8), 'e33b4ddc9c38f2199c3e7b164fcc0536'],
  ])('has the MD4 of RFC 1320 (%#)', (text, digest) => expect(md4(Buffer.from(text)).toString('hex')).toBe(digest));

  it('gives the responses of MS-NLMP §4.2.4', () => {
    const message = authenticateMessage(challengeMessage(hex('0123456789abcdef')), user);
    expect(field(message, 12).toString('hex')).toBe('86c35097ac9cec102554764a57cccc19aaaaaaaaaaaaaaaa');
    expect(field(message, 20).subarray(0, 16).toString('hex')).toBe('68cd0ab851e51c96aabc927bebef6a1c');
    expect([28, 36].map((at) => field(message, at).toString('utf16le'))).toEqual(['Domain', 'User']);
  });

  it('meets any damaged challenge with a message or one of our errors', () => {
    const edits = fc.array(fc.tuple(fc.nat(83), fc.nat(255)), { maxLength: 4 });
    const property = fc.property(edits, fc.integer({ min: 20, max: 120 }), (changes, length) => {
      const damaged = challengeMessage(Buffer.alloc(8));
      for (const [at, byte] of changes) damaged[at] = byte;
      try {
        return authenticateMessage(damaged.subarray(0, length), user).length > 88;
      } catch (error) {
        return error instanceof AnywireError;
      }
    });
    fc.assert(property, { seed: 6, numRuns: 1000 });
  });

  /** Keeps its state by socket as IIS does, and checks the proof, the integrity code and, on TLS, the channel binding. */
  function ntlmServer({ scheme = 'NTLM', persistent = true, tls = undefined } = {}) {
    const states = new WeakMap();
    function bound(blob: Buffer) {
      const data = Buffer.concat([
        Buffer.from('tls-server-end-point:'),
        hex(new X509Certificate(tls.cert).fingerprint256.replaceAll(':', '')),
      ]);
      const binding = createHash('md5').update(Buffer.alloc(16)).update(hex('35000000')).update(data).digest();
      return blob.includes(Buffer.concat([hex('0a001000'), binding]));
    }
    return foreign(({ headers, socket }, response) => {
      const [sentScheme, token = ''] = (headers.authorization ?? '').split(' ');
      const message = Buffer.from(sentScheme === scheme ? token : '', 'base64');
      const state = states.get(socket);
      if (message[8] === 1) {
        const sent = challengeMessage(randomBytes(8), '070008000102030405060708');
        states.set(socket, { first: message, sent });
        return challenge(response, `${scheme} ${sent.toString('base64')}`);
      }
      if (message[8] !== 3 || !state?.sent)
        return state === 'in' && persistent ? ok(response) : challenge(response, scheme);
      const blob = field(message, 20).subarray(16);
      const proof = hmac(key, state.sent.subarray(24, 32), blob);
      const code = hmac(hmac(key, proof), state.first, state.sent, Buffer.from(message).fill(0, 72, 88));
      const right =
        proof.equals(field(message, 20).subarray(0, 16)) &&
        code.equals(message.subarray(72, 88)) &&
        (!tls || bound(blob));
      states.set(socket, right ? 'in' : undefined);
      return right ? ok(response) : challenge(response, scheme);
    }, tls);
  }
  const http = { auth: 'ntlm', username: 'Domain\\User', password: 'Password' } as const;

  it('shakes hands once on a socket, and sends the body once', async () => {
    const { url, requests } = await ntlmServer();
    const client = clientOf(url, { http });
    expect([await client.call('echo'), await client.call('echo')]).toEqual(['ok', 'ok']);
    expect(requests.map(({ body }) => body.length > 0)).toEqual([false, true, true]);
    expect(await Promise.all(Array.from({ length: 20 }, () => client.call('echo')))).toEqual(Array(20).fill('ok'));
    await client.send({ body: streamOf('a', 'b') });
    expect(requests.at(-1).body.toString()).toBe('ab');
  });

  it('works under the name Negotiate, where each request must log in, and bound to TLS', async () => {
    const { ca, server } = certificates();
    const { url } = await ntlmServer({ scheme: 'Negotiate', persistent: false, tls: server });
    const client = clientOf(url, { http, tls: { ca } });
    expect(await Promise.all([client.call('echo'), client.call('echo')])).toEqual(['ok', 'ok']);
    expect(await client.call('echo')).toBe('ok');
  });

  it('tries a wrong password once', async () => {
    const { url, requests } = await ntlmServer();
    await expect(clientOf(url, { http: { ...http, password: 'no' } }).call('echo')).rejects.toMatchObject({
      status: 401,
    });
    expect(requests).toHaveLength(2);
  });
});

describe('cookies', () => {
  const setting = () =>
    foreign(({ headers }, response) => {
      const cookies = [
        'sid=1; HttpOnly',
        'far=2; Expires=Fri, 01 Jan 2100 00:00:00 GMT',
        'else=3; Path=/x',
        'tls=4; Domain=a.test',
      ];
      ok(response.setHeader('set-cookie', cookies), headers.cookie ?? 'none');
    });

  it('sends back those that match, and none unless asked to', async () => {
    const { url } = await setting();
    const [keeping, plain] = [clientOf(url, { http: { cookies: true } }), clientOf(url)];
    expect([await keeping.call('echo'), await keeping.call('echo')]).toEqual(['none', 'sid=1; far=2']);
    expect([await plain.call('echo'), await plain.call('echo')]).toEqual(['none', 'none']);
  });

  it('keeps them in a private file for the next client', async () => {
    const { url } = await setting();
    const cookies = join(tempDir(), 'jar.json');
    const first = clientOf(url, { http: { cookies } });
    await Promise.all([first.call('echo'), first.call('echo')]);
    expect(await clientOf(url, { http: { cookies } }).call('echo')).toBe('sid=1; far=2');
    expect(statSync(cookies).mode & 0o777).toBe(0o600);
  });

  it('reads a version-1 file, and leaves any other as it is', async () => {
    const { url, requests } = await setting();
    const dir = tempDir({
      one: '{"format":"anywire-cookies","version":1,"cookies":[{"key":"a","value":"b","domain":"127.0.0.1","path":"/","hostOnly":true,"creation":"2026-01-01T00:00:00.000Z"}]}',
      two: '{"format":"anywire-cookies","version":2,"cookies":[]}',
      notes: 'my notes',
    });
    const call = (name: string) => clientOf(url, { http: { cookies: join(dir, name) } }).call('echo');
    expect(await call('one')).toBe('a=b');
    await expect(call('two')).rejects.toThrow('later version');
    await expect(call('notes')).rejects.toThrow('not an Anywire cookie file');
    await expect(call('absent/jar')).rejects.toThrow('Cannot keep cookies');
    expect([readFileSync(join(dir, 'notes'), 'utf8'), requests.length]).toEqual(['my notes', 1]);
  });
});
