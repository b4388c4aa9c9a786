import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { certificates, type Dovecot, describeWith, startDovecot } from '../../../test/support/index.ts';
import { readAccount } from '../src/account.ts';
import { usePost } from './post.ts';

const dovecotLog = (dovecot: Dovecot) => readFileSync(join(dovecot.maildir('any'), '../../../log'), 'utf8');

describeWith(['dovecot', 'openssl'], 'mail logins', () => {
  const odd = 'pä ss"\\@/%';
  const post = usePost({ requireAuth: true, users: { odd: odd, token: 't'.repeat(1500) } });
  const trusting = () => ({ tls: { ca: certificates().ca } });
  const at = (scheme: string, login: string) =>
    `${scheme}://${login}@localhost:${post.mail[`${scheme}Port` as 'popPort']}`;

  it.each(['smtp', 'smtps'])('sends by %s over TLS, with a password or a token', async (scheme) => {
    const to = `mailto:${post.mailbox().address}?smtp=`;
    await post.client(to + at(scheme, 'user0:pw'), trusting()).notify('order', 'tea');
    const mail = { token: async () => 't'.repeat(1500) };
    await post.client(to + at(scheme, 'token'), { ...trusting(), mail }).notify('order', 'tea');
    expect(post.mail.submitted.slice(-2)).toMatchObject([
      { user: 'user0', secure: true },
      { user: 'token', secure: true },
    ]);
  });

  it.each(['pop', 'pops', 'imap', 'imaps'])('reads by %s over TLS, with a password or a token', async (scheme) => {
    for (const mail of [
      { username: 'odd', password: odd },
      { username: 'token', token: () => 't'.repeat(1500) },
    ]) {
      expect(await post.shop(`${at(scheme, 'x')}?starttls=true`, { ...trusting(), mail }).server.handle()).toBe(0);
    }
  });

  it.each(['user1:pw;AUTH=+APOP', 'user1;AUTH=+APOP:pw'])('logs in by APOP as %s', async (login) => {
    const logins = () => dovecotLog(post.mail.dovecot).split('method=APOP').length;
    const before = logins();
    await post.shop(at('pop', login)).server.handle();
    await expect.poll(logins, { timeout: 20_000 }).toBe(before + 1);
  });

  const attempt = (scheme: string, login: string, options = {}, query = '') =>
    scheme.startsWith('smtp')
      ? post.client(`mailto:user0@example.com?smtp=${at(scheme, login)}&${query}`, options).notify('order', 'tea')
      : post.shop(`${at(scheme, login)}?${query}`, options).server.listen();

  it.each(['smtp', 'smtps', 'pop', 'pops', 'imap', 'imaps'])(
    'verifies the certificate and its name on %s',
    async (scheme) => {
      await expect(attempt(scheme, 'user0:pw', {}, 'starttls=true')).rejects.toThrow(/certificate.*tls\.ca/);
      await expect(
        attempt(scheme, 'user0:pw', { tls: { ca: certificates().ca, servername: 'other.test' } }),
      ).rejects.toThrow(/other\.test/);
    },
  );

  it.each(['smtp', 'pop', 'imap'])('names a refused password or token on %s, without showing it', async (scheme) => {
    for (const [login, mail] of [
      ['user0:hunter2', {}],
      ['user0', { token: 'hunter2' }],
    ] as const) {
      const error = await attempt(scheme, login, { mail }).catch((thrown) => thrown);
      expect(error).toMatchObject({ code: 'unauthorized', message: expect.stringContaining('refused the login') });
      expect(error.message).not.toContain('hunter2');
    }
  });

  it('says that a relay wants a login, and that a folder is missing', async () => {
    await expect(post.client(post.mailbox().mailto).notify('order', 'tea')).rejects.toThrow(/Give a login/);
    await expect(post.shop(`${at('imap', 'user0:pw')}/Orders`).server.listen()).rejects.toThrow(/no folder "Orders"/);
  });

  it('does not log in where STARTTLS is required and not offered', async () => {
    const bare = await startDovecot({ config: 'ssl = no' });
    for (const url of [`pop://alice:pw@localhost:${bare.popPort}`, `imap://alice:pw@localhost:${bare.imapPort}`]) {
      await expect(post.shop(`${url}?starttls=true`).server.handle()).rejects.toThrow(/STARTTLS.*starttls=false/);
    }
    expect(dovecotLog(bare)).not.toContain('Login: user');
    await bare.kill();
  });

  describe.each(['pop', 'imap', 'smtp'])('a %s server that misbehaves', (scheme) => {
    it.each([
      ['says nothing', () => {}],
      ['hangs up', (socket) => socket.end()],
      ['sends garbage', (socket) => socket.write('\0\xff HTTP/1.1 400\r\n\r\n')],
    ])('fails the attempt when it %s', async (_, behave) => {
      const peer = createServer((socket) => behave(socket.on('error', () => {}).resume())).listen(0, '127.0.0.1');
      await once(peer, 'listening');
      const url = `${scheme}://a:b@127.0.0.1:${(peer.address() as AddressInfo).port}`;
      const options = { mail: { socketTimeout: 200 } };
      const use =
        scheme === 'smtp'
          ? post.client(`mailto:a@example.com?smtp=${url}`, options).notify('order')
          : post.shop(url, options).server.handle();
      await expect(use).rejects.toMatchObject({ code: 'unreachable', mayHaveBeenDelivered: false });
      await new Promise((closed) => peer.close(closed));
    });
  });
});

it('requires encryption for a login to another machine, unless told otherwise', () => {
  const encryption = (host: string, settings = {}) =>
    readAccount(new URL(`pop://${host}`), { username: 'a', password: 'b', ...settings }, undefined).encryption;
  expect([
    encryption('mail.example'),
    encryption('mail.example', { starttls: false }),
    encryption('localhost'),
  ]).toEqual(['required', 'off', 'off']);
});
