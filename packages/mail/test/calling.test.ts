import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { chmodSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createClient, createServer, type Message } from '@anywire/core';
import { describe, expect, it } from 'vitest';
import { describeWith, eventually, freePort, startFaultProxy, tempDir } from '../../../test/support/index.ts';
import { envelope, letter, multipart, usePost } from './post.ts';

describeWith(['dovecot'], 'a mailto: client, behind a relay that rewrites Message-ID and line ends', () => {
  const rewrite = (raw: Buffer) =>
    Buffer.from(
      raw
        .toString('latin1')
        .replace(/^Message-ID:\s+\S+/im, `Message-ID: <${Math.random()}@relay>`)
        .replaceAll('\r\n', '\n'),
      'latin1',
    );
  const post = usePost({ rewrite });

  function pair(protocol: 'imap' | 'pop' = 'pop') {
    const [service, caller] = [post.mailbox(), post.mailbox()];
    const url = `${service.mailto}&From=${caller.address}&replies=${caller[protocol]}&replyInterval=50`;
    const arrived = async () => (await eventually(() => service.stored()[0])).replaceAll('\r\n', '\n');
    return { service, caller, url, arrived };
  }

  it('makes the round trip by IDLE, and takes only its replies from the mailbox', async () => {
    const { service, caller, url } = pair('imap');
    await caller.deliver(letter({}, 'An old letter'));
    await post
      .shop(`${service.imap}?smtp=${post.smtp}`, {}, () => caller.deliver(letter({}, 'A new letter')))
      .server.listen();
    const [one, other] = [post.client(url), post.client(url)];
    expect(await Promise.all([one.call('order', 'tea'), other.call('order', 'milk')])).toEqual([
      'ordered tea',
      'ordered milk',
    ]);
    await Promise.all([one.close(), other.close()]);
    expect(caller.stored()).toEqual(Array(3).fill(expect.stringContaining(' letter')));
  });

  it.each([
    ['References', (request: string) => ({ References: /^References:\s+(.*)/m.exec(request)?.[1] ?? '' })],
    ['the subject', (request: string) => ({ Subject: `Re: ${/^Subject: (.*)/m.exec(request)?.[1]}` })],
  ])("knows another program's reply by %s, and passes over a vacation notice", async (_, echo) => {
    const { caller, url, arrived } = pair();
    const call = post.client(url).call('order', 'tea');
    const fields = echo(await arrived());
    await caller.deliver(letter({ ...fields, 'Auto-Submitted': 'auto-replied' }, 'I am away'));
    await caller.deliver(letter({ ...fields, 'Content-Type': 'text/xml' }, envelope('done', 'orderResponse')));
    expect(await call).toBe('done');
  });

  it('fails the call on a bounce, but not on a notice of delay', async () => {
    const { caller, url, arrived } = pair();
    const call = post.client(url).call('order', 'tea');
    const failure = call.catch((error) => error);
    const request = await arrived();
    for (const [action, code] of [
      ['delayed', '451 later'],
      ['failed', '550 5.1.1 no such user'],
    ]) {
      const status = `Content-Type: message/delivery-status\r\n\r\nAction: ${action}\r\nDiagnostic-Code: smtp; ${code}\r\n`;
      const report = multipart(['\r\nSorry', status, `Content-Type: message/rfc822\r\n\r\n${request}`]);
      await caller.deliver(
        letter({ 'Content-Type': 'multipart/report; report-type=delivery-status; boundary=b' }, report),
        '',
      );
    }
    expect(await failure).toMatchObject({
      code: 'rejected',
      message: expect.stringContaining('550 5.1.1 no such user'),
    });
  });

  it.each([
    [
      'multipart/related; type="text/xml"; boundary="b"',
      (bytes: string) =>
        multipart([`Content-Type: text/xml\r\n\r\n${envelope('a\n')}`, `Content-ID: <p>\r\n\r\n${bytes}`]),
    ],
    ['application/dime', (bytes: string) => bytes],
  ])('carries %s byte for byte, both ways', async (contentType, pack) => {
    const { service, url } = pair();
    const body = Buffer.from(pack(`\n.\r\n${randomBytes(50_000).toString('latin1')}\r`), 'latin1');
    await post
      .shop(`${service.pop}?smtp=${post.smtp}`, { dispatch: async (request: Message) => request })
      .server.listen();
    const reply = await post.client(url).send({ contentType, body });
    expect([reply?.contentType, body.equals(reply?.body as Uint8Array)]).toEqual([contentType, true]);
  });

  it("takes SOAP::Lite's keys, and lets none of them add a field or a recipient", async () => {
    const box = post.mailbox();
    const subject = encodeURIComponent('Hi\r\nBcc: user200@example.com');
    await post
      .client(`${box.mailto};From=Me <me@example.com>;Reply-To=r@example.com;Subject=${subject};Encoding=8bit`)
      .notify('order', 'thé');
    const sent = post.mail.submitted.at(-1);
    expect(sent).toMatchObject({ from: 'me@example.com', to: [box.address] });
    expect(String(sent?.raw)).toMatch(/^Reply-To: r@example.com\r$.*Encoding: 8bit.*thé/ms);
    expect(String(sent?.raw)).not.toMatch(/^Bcc/m);
  });

  it('says how to get replies, and sends nothing', async () => {
    const box = post.mailbox();
    await expect(post.client(box.mailto).call('order', 'tea')).rejects.toMatchObject({
      code: 'unsupported',
      message: expect.stringMatching(/notify.*replies=/),
    });
    expect(box.stored()).toEqual([]);
  });

  it('fails with the reason of a relay that refuses, is down or stalls', async () => {
    const notify = (to: string, smtp: string, options = {}) =>
      post.client(`mailto:${to}?smtp=${smtp}`, options).notify('order', 'tea');
    const undelivered = (code: string) => ({ code, mayHaveBeenDelivered: false });
    await expect(notify('nobody-here@example.com', post.smtp)).rejects.toMatchObject({
      ...undelivered('rejected'),
      status: 550,
    });
    await expect(notify('a@example.com', `127.0.0.1:${await freePort()}`)).rejects.toMatchObject(
      undelivered('unreachable'),
    );
    const proxy = await startFaultProxy(post.mail.smtpPort);
    proxy.stall();
    await expect(notify('a@example.com', `127.0.0.1:${proxy.port}`, { timeout: 300 })).rejects.toMatchObject(
      undelivered('timeout'),
    );
    await proxy.stop();
  });

  it('reuses a connection, and replaces one that was cut', async () => {
    const box = post.mailbox();
    const proxy = await startFaultProxy(post.mail.smtpPort);
    const client = post.client(`mailto:${box.address}?smtp=127.0.0.1:${proxy.port}`);
    for (const item of ['a', 'b']) await client.notify('order', item);
    proxy.cut();
    await client.notify('order', 'c');
    expect([proxy.accepted, box.stored().length]).toEqual([2, 3]);
    await proxy.stop();
  });

  it('sends nothing while the mailbox for replies refuses its login', async () => {
    const { service, url } = pair();
    await expect(post.client(url.replace(':pw@', ':wrong@')).call('order', 'tea')).rejects.toMatchObject({
      code: 'unauthorized',
    });
    expect(service.stored()).toEqual([]);
  });
});

describe('a local sendmail', () => {
  async function sendThrough(script: string, options = {}) {
    const dir = tempDir({ 'send mail': `#!/bin/sh\ncd "$(dirname "$0")"\n${script}\n` });
    chmodSync(`${dir}/send mail`, 0o755);
    const client = createClient(`mailto:o@example.com?From=me@example.com&sendmail=${dir}/send mail -t -oem`, {
      namespace: 'urn:Shop',
      ...options,
    });
    await client.notify('order', 'tea').finally(() => client.close());
    return dir;
  }

  it('gets the recipient as an argument and the mail on its input', async () => {
    const dir = await sendThrough('echo "$@" > arguments; cat > mail');
    expect(readFileSync(`${dir}/arguments`, 'utf8')).toBe('-oem -i -f me@example.com -- o@example.com\n');
    expect(readFileSync(`${dir}/mail`, 'utf8')).toMatch(/^To: o@example.com\n/m);
  });

  it('fails the call, and not the process, when there is no descriptor to start it with', () => {
    const script = fileURLToPath(new URL('starved.ts', import.meta.url));
    const node = [process.execPath, '--conditions=anywire-source', '--import', 'tsx', script];
    const run = spawnSync('sh', ['-c', 'ulimit -n 256 && exec "$@"', 'sh', ...node], { encoding: 'utf8' });
    expect([run.status, run.stdout]).toEqual([0, 'unreachable']);
  });

  it('fails with its complaint, and is ended when it hangs', async () => {
    await expect(sendThrough('echo no such user >&2; exit 67')).rejects.toMatchObject({
      code: 'rejected',
      message: expect.stringMatching(/no such user/),
    });
    await expect(sendThrough('exec sleep 60', { timeout: 200 })).rejects.toMatchObject({ code: 'timeout' });
  });
});

describe('a mistake in a mail URL', () => {
  it.each([
    ['mailto:a@example.com,b@example.com', /one mail address/],
    ['mailto:a@example.com%0D%0ABcc:b@example.com', /one mail address/],
    ['mailto:-oQ@example.com', /one mail address/],
    ['mailto:a@example.com?From=me@example.com%0ABcc:b@example.com', /From must be one mail address/],
    ['mailto:a@example.com?bcc=b@example.com', /unknown key "bcc"/],
    ['mailto:a@example.com?smtp=http://me:hunter2@localhost', /smtp, smtps/],
    ['mailto:a@example.com?replies=imap://me:hunter2@localhost', /add From=/],
    ['mailto:a@example.com?smtp=localhost&sendmail=x', /either smtp or sendmail/],
    ['imap://me:hunter2@localhost', /Call it as mailto:/],
  ])('is named for the client %s', (url, problem) => {
    expect(() => createClient(url)).toThrow(problem);
    expect(() => createClient(url)).not.toThrow('hunter2');
  });

  it.each([
    ['mailto:a@example.com', /only sends/],
    ['pop://localhost', /needs a login/],
    ['pop://me:hunter2%0D%0ADELE%201@localhost', /control characters/],
    ['pop://me:hunter2@localhost/INBOX', /no folders/],
    ['pop://me:hunter2;AUTH=KERBEROS@localhost', /\+APOP/],
    ['imap://me:hunter2@localhost?done=inbox', /other folders/],
    ['imap://me:hunter2@localhost?allow=example.com', /@example.com/],
  ])('is named for the server %s', (url, problem) => {
    const create = () => createServer(url, { dispatch: async () => undefined });
    expect(create).toThrow(problem);
    expect(create).not.toThrow('hunter2');
  });
});
