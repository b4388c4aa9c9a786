import '@anywire/amqp';
import { createClient, createServer } from '@anywire/core';
import '@anywire/ftp';
import { createFetch, createHandler } from '@anywire/http';
import '@anywire/io';
import '@anywire/mail';
import '@anywire/mqtt';
import { redisReplyStore } from '@anywire/redis';
import '@anywire/tcp';
import '@anywire/ws';
import '@anywire/xmpp';
import { describe, expect, it } from 'vitest';

const dispatch = async () => undefined;

describe("a mistyped key among a transport's options", () => {
  it.each([
    ['http://localhost/', { http: { pasword: 'hunter2' } }, 'password'],
    ['ws://localhost/', { ws: { header: {} } }, 'headers'],
    ['tcp://localhost:1', { tcp: { multiplx: true } }, 'multiplex'],
    ['ftp://localhost/in/', { ftp: { startTls: false } }, 'starttls'],
    ['file:///spool/', { file: { replyIntervall: 1 } }, 'replyInterval'],
    ['exec:perl', { exec: { args: [] } }, 'arg'],
    ['mailto:a@example.com', { mail: { replyto: 'b@example.com' } }, 'replyTo'],
    ['mailto:a@example.com', { mail: { smtp: { url: 'localhost', passwrd: 'hunter2' } } }, 'password'],
    ['xmpp://a:b@localhost/c@localhost', { xmpp: { domian: 'x' } }, 'domain'],
    ['amqp://localhost?queue=a', { amqp: { deadLetter: 'b' } }, 'deadLetters'],
    ['mqtt://localhost/a', { mqtt: { clientID: 'b' } }, 'clientId'],
  ])('is refused by a client of %s', (url, options, meant) => {
    expect(() => createClient(url, options)).toThrow(`Did you mean "${meant}"?`);
    expect(() => createClient(url, options)).not.toThrow('hunter2');
  });

  it.each([
    ['http://localhost:0/', { http: { authenicate() {} } }, 'authenticate'],
    ['http://localhost:0/', { http: { cors: { origin: '*' } } }, 'origins'],
    ['cgi:', { http: { authenicate() {} } }, 'authenticate'],
    ['ws://localhost:0/', { ws: { authenicate() {} } }, 'authenticate'],
    ['stdio:', { stdio: { inptu: process.stdin } }, 'input'],
    ['imap://a:b@localhost', { mail: { alow: [] } }, 'allow'],
    ['xmpp://a:b@localhost', { xmpp: { allowed: [] } }, 'allow'],
  ])('is refused by a server on %s', (url, options, meant) => {
    expect(() => createServer(url, { dispatch, ...options })).toThrow(`Did you mean "${meant}"?`);
  });

  it('is refused by a handler, a loader and a reply store', () => {
    expect(() => redisReplyStore('redis://localhost', { prefx: 'a' })).toThrow('"prefix"');
    expect(() => createHandler({ dispatch, http: { authenicate() {} } })).toThrow('"authenticate"');
    expect(() => createFetch({ http: { prox: false } })).toThrow('"proxy"');
  });
});

it("passes over the other side's options", async () => {
  const shared = {
    mail: { allow: ['@example.com'], subject: 'Order' },
    xmpp: { allow: ['@example.com'], plain: true },
  };
  for (const url of ['mailto:a@example.com', 'xmpp://a:b@localhost/c@localhost']) {
    await expect(createClient(url, shared).close()).resolves.toBeUndefined();
  }
  for (const url of ['pop://a:b@localhost', 'xmpp://a:b@localhost']) {
    await expect(createServer(url, { dispatch, ...shared }).close()).resolves.toBeUndefined();
  }
});

it('reads an option that is given as text as it would the URL key', () => {
  expect(() => createClient('tcp://localhost:1', { tcp: { multiplex: 'maybe' } })).toThrow('true or false');
  expect(() => createClient('ftps://localhost/in/', { ftp: { starttls: 'false' } })).toThrow('always encrypted');
  expect(() => createServer('pop://a:b@localhost', { dispatch, mail: { allow: 'nobody' } })).toThrow('allow takes');
});

it.each([
  'tcp://localhost:1?multiplex',
  'amqp://localhost?queue=a',
  'mqtt://localhost/a?',
  'xmpp://a:b@localhost/c@d?',
])('%s takes pingInterval in milliseconds, and 0 for none', async (url) => {
  for (const interval of [0, 120_000]) {
    await expect(createClient(`${url}&pingInterval=${interval}`).close()).resolves.toBeUndefined();
  }
});
