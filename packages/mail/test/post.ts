import { readdirSync, readFileSync } from 'node:fs';
import { createClient, createServer, defineService, Fault } from '@anywire/core';
import { createTransport } from 'nodemailer';
import { afterAll, afterEach, beforeAll } from 'vitest';
import { type Mail, type MailOptions, startMail } from '../../../test/support/index.ts';
import '../src/index.ts';

export const namespace = 'urn:Shop';

export function envelope(text: string, operation = 'order') {
  const body = `<e:Body><s:${operation} xmlns:s="${namespace}"><item>${text}</item></s:${operation}></e:Body>`;
  return `<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/">${body}</e:Envelope>`;
}

/** Starts one mail system for a suite, and gives each test fresh mailboxes in it. */
export function usePost(options: MailOptions = {}) {
  const names = Array.from({ length: 250 }, (_, index) => `user${index}`);
  const open: { close(): Promise<void> }[] = [];
  let mail: Mail;
  beforeAll(async () => {
    mail = await startMail({
      ...options,
      users: { ...Object.fromEntries(names.map((name) => [name, 'pw'])), ...options.users },
    });
  });
  afterEach(async () => {
    for (const side of open.splice(0).reverse()) await side.close();
  });
  afterAll(() => mail.stop());

  function mailbox(user = names.shift() as string) {
    const address = `${user}@example.com`;
    const files = (folder: string) =>
      ['new', 'cur'].flatMap((state) => {
        const dir = `${mail.dovecot.maildir(user)}/${folder && `.${folder}/`}${state}`;
        try {
          return readdirSync(dir).map((name) => ({ name, text: readFileSync(`${dir}/${name}`, 'latin1') }));
        } catch {
          return [];
        }
      });
    return {
      user,
      address,
      imap: `imap://${user}:pw@127.0.0.1:${mail.imapPort}/INBOX`,
      pop: `pop://${user}:pw@127.0.0.1:${mail.popPort}`,
      mailto: `mailto:${address}?smtp=127.0.0.1:${mail.smtpPort}`,
      files,
      /** What lies in a folder, straight from the disk. */
      stored: (folder = '') => files(folder).map(({ text }) => text),
      /** Delivers a mail as another program wrote it. */
      async deliver(raw: string | Buffer, from = 'someone@example.com') {
        const lmtp = createTransport({ host: '127.0.0.1', port: mail.dovecot.lmtpPort, lmtp: true, ignoreTLS: true });
        await lmtp.sendMail({ envelope: { from, to: address }, raw });
      },
    };
  }

  return {
    get mail() {
      return mail;
    },
    get smtp() {
      return `127.0.0.1:${mail.smtpPort}`;
    },
    mailbox,
    client(url: string, options = {}) {
      const client = createClient(url, { namespace, ...options });
      open.push(client);
      return client;
    },
    /** A server, not yet started, that records its orders and its errors. */
    shop(url: string, options = {}, onOrder = (_item: string): unknown => undefined) {
      const orders: string[] = [];
      const errors: string[] = [];
      const service = defineService(namespace, {
        async order(item: string) {
          orders.push(item);
          await onOrder(item);
          return `ordered ${item}`;
        },
        refuse() {
          throw new Fault('Sender', 'out of stock');
        },
      });
      const onError = (error: Error) => errors.push(error.message);
      const services = 'dispatch' in options ? undefined : [service];
      const server = createServer(url, { services, pollInterval: 50, onError, ...options });
      open.push(server);
      return { server, orders, errors };
    },
  };
}

/** A mail from its fields and its body. */
export function letter(fields: Record<string, string>, body: string | Buffer) {
  const all = { From: 'someone@example.com', Subject: 'Order', ...fields };
  const head = Object.entries(all).map(([name, value]) => `${name}: ${value}\r\n`);
  return Buffer.concat([Buffer.from(`${head.join('')}\r\n`), Buffer.from(body)]);
}

/** A multipart body with the boundary `b`, or another. */
export function multipart(parts: string[], boundary = 'b') {
  return `${parts.map((part) => `--${boundary}\r\n${part}\r\n`).join('')}--${boundary}--\r\n`;
}
