import { readdirSync, readFileSync } from 'node:fs';
import { defineService, type Message, withCall } from '@anywire/core';
import { utf8 } from '@anywire/core/kit';
import { describe, expect, it } from 'vitest';
import { describeWith, eventually, runSource, startFaultProxy, tempDir } from '../../../test/support/index.ts';
import { envelope, letter, multipart, namespace, usePost } from './post.ts';

const xml = { 'Content-Type': 'text/xml' };
const order = (item: string, fields = {}) => letter({ ...xml, ...fields }, envelope(item));
const base64 = (bytes: Buffer | string) => Buffer.from(bytes).toString('base64').replace(/.{76}/g, '$&\r\n');

describeWith(['dovecot'], 'a mailbox server', () => {
  const post = usePost();
  const sentTo = (address: string) => post.mail.submitted.filter(({ to }) => to.includes(address));

  describe.each(['imap', 'pop'] as const)('on %s', (protocol) => {
    it('finds the envelope as people and programs send it, and serves in order', async () => {
      const box = post.mailbox();
      const encoded = { 'Content-Transfer-Encoding': 'base64' };
      const shiftJis = Buffer.from(`<?xml version="1.0" encoding="Shift_JIS"?>${envelope('\x96\x7b')}`, 'latin1');
      const attached = (bytes: Buffer) =>
        letter(
          { 'Content-Type': 'multipart/mixed; boundary=b' },
          multipart([
            'Content-Type: text/plain\r\n\r\nPlease see the attached order.',
            `Content-Type: application/octet-stream; name="o.xml"\r\nContent-Transfer-Encoding: base64\r\n\r\n${base64(bytes)}`,
          ]),
        );
      const mails: [string, Buffer][] = [
        ['Grüße', letter({ ...xml, ...encoded }, base64(envelope('Grüße')))],
        [
          'café €',
          letter(
            { 'Content-Type': 'text/xml; charset="Windows-1252"', 'Content-Transfer-Encoding': 'Quoted-Printable' },
            envelope('caf=E9=\r\n =80').replaceAll('="', '=3D"'),
          ),
        ],
        ['本', attached(shiftJis)],
        ['wide ü', attached(Buffer.from(`\ufeff${envelope('wide ü')}`, 'utf16le'))],
        [
          'naïve',
          letter(
            { 'Content-Type': 'multipart/alternative; boundary=b' },
            Buffer.from(
              multipart([
                `Content-Type: text/plain; charset=iso-8859-1\r\n\r\n\r\n${envelope('naïve')}\r\n\r\n-- \r\nSent from my phone`,
                'Content-Type: text/html\r\n\r\n<p>&lt;e:Envelope</p>',
              ]),
              'latin1',
            ),
          ),
        ],
        ['a\n.\n..b\n.c', letter({}, envelope('a\r\n.\r\n..b\r\n.c'))],
        ['one line', letter({ 'Content-Type': 'text/plain; format=flowed' }, envelope('one \r\nline'))],
      ];
      for (const [, raw] of mails) await box.deliver(raw);
      const { server, orders, errors } = post.shop(box[protocol]);
      expect(await server.handle()).toBe(mails.length);
      expect({ orders, errors }).toEqual({ orders: mails.map(([item]) => item), errors: [] });
      expect([await server.handle(), box.stored()]).toEqual([0, []]);
    });

    it('leaves letters, bounces and replies alone, reports each once, and answers none', async () => {
      const [box, sender] = [post.mailbox(), post.mailbox()];
      const From = sender.address;
      const enclosed = `Content-Type: message/rfc822\r\n\r\n${order('enclosed')}`;
      const others = [
        letter({ From }, `Why does this fail?\r\n${envelope('quoted')}`),
        letter({ From, 'Content-Type': 'multipart/mixed; boundary=b' }, multipart(['\r\nForwarded', enclosed])),
        letter(
          { From, 'Content-Type': 'multipart/report; boundary=b' },
          multipart([`Content-Type: text/xml\r\n\r\n${envelope('x')}`]),
        ),
        order('bounced', { From: 'Mail System <MAILER-DAEMON@example.com>' }),
        order('vacation', { From, 'Auto-Submitted': 'auto-replied' }),
        order('ours', { From, 'X-Anywire': 'v=1&kind=reply&type=text%2Fxml' }),
      ];
      for (const raw of others) await box.deliver(raw);
      const { server, orders, errors } = post.shop(`${box[protocol]}?smtp=${post.smtp}`);
      expect([await server.handle(), await server.handle(), await server.handle()]).toEqual([0, 0, 0]);
      expect([orders, sentTo(From), box.stored().length]).toEqual([[], [], others.length]);
      expect(errors).toEqual(others.map(() => expect.stringMatching(/^Left the mail .* alone: it /)));
      if (protocol === 'imap') expect(box.files('').filter(({ name }) => /:2,.*S/.test(name))).toEqual([]);
    });

    it('sets aside what it cannot serve, with the cause', async () => {
      const box = post.mailbox();
      const dir = tempDir();
      await box.deliver(letter(xml, envelope('<broken>')));
      await box.deliver(letter(xml, envelope('', 'refuse')));
      await box.deliver(order('intruder', { From: 'eve@notexample.com' }));
      await box.deliver(order('fine', { From: 'Someone <SomeOne@Example.com>' }));
      const failed = protocol === 'pop' ? `&deadLetters=${dir}` : '';
      const { server, orders } = post.shop(`${box[protocol]}?allow=@example.com${failed}`);
      await server.handle();
      const kept =
        protocol === 'pop'
          ? readdirSync(dir).map((name) => readFileSync(`${dir}/${name}`, 'latin1'))
          : box.stored('Failed');
      const causes = kept
        .map((text) => /^X-Anywire-Cause: (.*(?:\r?\n .*)*)/.exec(text)?.[1]?.replace(/\r?\n/g, ''))
        .sort();
      expect(causes).toEqual([
        expect.stringMatching(/^Sender: .*broken/),
        'Sender: out of stock',
        'The sender eve@notexample.com is not on the allow list',
      ]);
      expect(kept.every((text) => text.includes('</e:Envelope>'))).toBe(true);
      expect([orders, box.stored(), await server.handle()]).toEqual([['fine'], [], 0]);
    });

    it('loses nothing to a crash in a batch, and sets aside a request that keeps killing its worker', async () => {
      const box = post.mailbox();
      const dir = tempDir();
      for (const item of ['first', 'poison', 'last']) await box.deliver(order(item));
      const url = `${box[protocol]}?deliveryLimit=1${protocol === 'pop' ? `&deadLetters=${dir}` : ''}`;
      const crashed = await runSource(new URL('worker.ts', import.meta.url), [url]);
      expect([crashed.status, crashed.stdout]).toEqual([null, 'first\n']);
      const { server, orders, errors } = post.shop(url);
      await server.handle();
      // POP3 forgets the deletions of a session that never said QUIT.
      expect(orders.filter((item) => protocol === 'imap' || item !== 'first')).toEqual(['last']);
      expect(errors).toEqual([expect.stringMatching(/aside .* started 1 times/)]);
      expect(box.stored()).toEqual([]);
    });

    it('keeps a request whose reply the relay could not take, and answers it later without running it again', async () => {
      const [box, sender] = [post.mailbox(), post.mailbox()];
      const relay = await startFaultProxy(post.mail.smtpPort);
      relay.refuse();
      await box.deliver(order('patient', { From: sender.address }));
      const { server, orders } = post.shop(`${box[protocol]}?smtp=127.0.0.1:${relay.port}&deliveryLimit=1`);
      await expect(server.handle()).rejects.toMatchObject({ code: 'unreachable' });
      expect(box.stored()).toHaveLength(1);
      relay.restore();
      await server.handle();
      expect([orders, box.stored(), sender.stored().length]).toEqual([['patient'], [], 1]);
      await relay.stop();
    });

    it('does not run a request again when the connection is cut under its handler', async () => {
      const box = post.mailbox();
      const port = post.mail[`${protocol}Port`];
      const proxy = await startFaultProxy(port);
      for (const item of ['cut', 'next']) await box.deliver(order(item));
      const url = box[protocol].replace(`:${port}`, `:${proxy.port}`);
      const { server, orders } = post.shop(url, { replyStore: false }, () => proxy.cut());
      await server.listen();
      await eventually(() => box.stored().length === 0);
      expect(orders).toEqual(['cut', 'next']);
      await server.close();
      await proxy.stop();
    });

    it('refuses a mail far above the size limit without holding it, and serves the next', async () => {
      const box = post.mailbox();
      await box.deliver(order('x\r\n'.repeat(100_000)));
      await box.deliver(order('small'));
      const { server, orders, errors } = post.shop(box[protocol], { limits: { messageSize: 1000 } });
      await server.handle();
      await server.handle();
      expect([orders, errors]).toEqual([['small'], [expect.stringMatching(/aside .*limits\.messageSize/)]]);
      expect(box.stored(protocol === 'imap' ? 'Failed' : '').filter((text) => text.length > 200_000)).toHaveLength(1);
    });
  });

  it('answers a foreign request in its thread, at its Reply-To', async () => {
    const [box, sender] = [post.mailbox(), post.mailbox()];
    await box.deliver(order('tea', { To: box.address, 'Reply-To': sender.address, 'Message-ID': '<7@example.com>' }));
    await post.shop(`${box.imap}?smtp=${post.smtp}&done=Done`).server.handle();
    const [head, body] = String(sentTo(sender.address)[0]?.raw).split('\r\n\r\n');
    const fields = [
      `From: ${box.address}`,
      'Subject: Re: Order',
      'In-Reply-To: <7@example.com>',
      'Auto-Submitted: auto-replied',
    ];
    expect(head?.split('\r\n')).toEqual(expect.arrayContaining(fields));
    expect(Buffer.from(body ?? '', 'base64').toString()).toContain('ordered tea');
    expect([box.stored(), box.stored('Done').length]).toEqual([[], 1]);
  });

  it('serves, but does not answer, list mail, a null sender and an answer to its own reply', async () => {
    const [box, sender] = [post.mailbox(), post.mailbox()];
    const From = sender.address;
    await box.deliver(order('list', { From, Precedence: 'bulk' }));
    await box.deliver(order('null', { From }), '');
    await box.deliver(order('loop', { From, 'In-Reply-To': '<anywire-reply.1@example.com>' }));
    const { server, orders } = post.shop(`${box.imap}?smtp=${post.smtp}`);
    await server.handle();
    expect([orders, sentTo(From)]).toEqual([['list', 'null', 'loop'], []]);
  });

  it('sets aside a request whose reply is refused for good', async () => {
    const box = post.mailbox();
    await box.deliver(order('orphan', { From: 'nobody-here@example.com' }));
    await post.shop(`${box.imap}?smtp=${post.smtp}`).server.handle();
    expect(box.stored('Failed')).toEqual([expect.stringContaining('its reply was refused')]);
  });

  it('hands on a foreign SOAP with Attachments whole, also from inside another multipart', async () => {
    const box = post.mailbox();
    const contentType = 'multipart/related; type="text/xml"; boundary=r';
    const related = multipart([`Content-Type: text/xml\r\n\r\n${envelope('a')}`, 'Content-ID: <p>\r\n\r\n.part'], 'r');
    await box.deliver(letter({ 'Content-Type': contentType, traceparent: '00-1' }, related));
    const wrapped = multipart([
      '\r\nA gateway was here',
      `Content-Type: ${contentType}\r\n\r\n${related}`,
      '\r\nFooter',
    ]);
    await box.deliver(letter({ 'Content-Type': 'multipart/mixed; boundary=b' }, wrapped));
    const seen: Message[] = [];
    await post.shop(box.pop, { dispatch: async (request: Message) => void seen.push(request) }).server.handle();
    expect(seen).toMatchObject([
      { contentType, body: utf8(related), headers: { traceparent: '00-1' } },
      { contentType, body: utf8(related.trimEnd()) },
    ]);
  });

  it('serves a foreign SOAP with Attachments, and answers with a multipart that any program reads', async () => {
    const [box, sender] = [post.mailbox(), post.mailbox()];
    const photo = Buffer.from([0, 10, 255, 13]);
    const inBase64 = (fields: string, bytes: Buffer | string) =>
      `${fields}\r\nContent-Transfer-Encoding: base64\r\n\r\n${base64(bytes)}`;
    const parts = [inBase64('Content-Type: text/xml', envelope('é')), inBase64('Content-ID: <photo>', photo)];
    await box.deliver(
      letter(
        { From: sender.address, 'Content-Type': 'multipart/related; type="text/xml"; boundary=b' },
        multipart(parts),
      ),
    );
    const order = withCall(async (call) => {
      for (const part of await call.parts.all()) call.reply.parts.add(part);
    });
    const { server, errors } = post.shop(`${box.imap}?smtp=${post.smtp}`, {
      services: [defineService(namespace, { order })],
    });
    expect([await server.handle(), errors]).toEqual([1, []]);
    const reply = String(sentTo(sender.address)[0]?.raw);
    expect(reply).toMatch(/^Content-Type: multipart\/related/im);
    expect(reply).toContain(`base64\r\n\r\n${base64(photo)}\r\n`);
  });

  it('runs a mail that was delivered twice once, but not two that only share a Message-ID', async () => {
    const box = post.mailbox();
    for (const item of ['tea', 'tea', 'milk']) await box.deliver(order(item, { 'Message-ID': '<same@example.com>' }));
    const { server, orders } = post.shop(box.pop);
    await server.handle();
    expect([orders, box.stored()]).toEqual([['tea', 'milk'], []]);
  });

  it('hears of new mail by IDLE, long before it would look', async () => {
    const box = post.mailbox();
    const { server, orders } = post.shop(`${box.imap}?socketTimeout=600000`, { pollInterval: 600_000 });
    await server.listen();
    for (const item of ['one', 'two']) {
      await box.deliver(order(item));
      await eventually(() => orders.includes(item) && box.stored().length === 0);
    }
    expect(orders).toEqual(['one', 'two']);
  });

  it('notices an IDLE that has gone silent, reconnects and finds what it missed', async () => {
    const box = post.mailbox();
    const proxy = await startFaultProxy(post.mail.imapPort);
    const url = `${box.imap.replace(`:${post.mail.imapPort}`, `:${proxy.port}`)}?socketTimeout=1500`;
    const { server, orders } = post.shop(url, { pollInterval: 600_000 });
    await server.listen();
    proxy.blackhole();
    proxy.restore();
    await box.deliver(order('missed'));
    await eventually(() => orders.length > 0 && server.health().healthy);
    expect([orders, proxy.accepted > 1]).toEqual([['missed'], true]);
    await server.close();
    await proxy.stop();
  });
});
