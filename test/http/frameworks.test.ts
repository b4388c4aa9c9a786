import { once } from 'node:events';
import { createServer } from 'node:http';
import { createFetchHandler, createHandler } from '@anywire/http';
import { getRequestListener } from '@hono/node-server';
import express from 'express';
import fastify from 'fastify';
import { Hono } from 'hono';
import { describe, expect, it, onTestFinished } from 'vitest';
import { callOf, clientOf, post, shop, soap12, streamOf } from '../../packages/http/test/rig.ts';

async function listen(listener) {
  const server = createServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/api/shop`;
}

const inExpress =
  (...parsers) =>
  (options) =>
    listen(express().use('/api/shop', ...parsers, createHandler(options)));

const inFastify = (parser) => async (options) => {
  const app = fastify({ forceCloseConnections: true });
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', ...parser);
  app.all('/api/shop', createHandler(options));
  onTestFinished(() => app.close());
  return `${await app.listen({ host: '127.0.0.1', port: 0 })}/api/shop`;
};

const streaming = {
  'node:http': (options) => listen(createHandler(options)),
  'Express, behind a parser of other types': inExpress(express.json(), express.urlencoded()),
  Fastify: inFastify([(_request, _body, done) => done(null)]),
  Hono(options) {
    const handler = createFetchHandler(options);
    const app = new Hono().all('/api/shop', (c) => handler(c.req.raw));
    return listen(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  },
};

const hosts = {
  ...streaming,
  'Express, behind raw()': inExpress(express.raw({ type: '*/*' })),
  'Express, behind text()': inExpress(express.text({ type: '*/*' })),
  'Fastify, behind a buffer parser': inFastify([{ parseAs: 'buffer' }, (_request, body, done) => done(null, body)]),
};

describe.each(Object.entries(hosts))('%s', (_, host) => {
  it('serves calls, faults, one-way messages and the contract, with the options of a server', async () => {
    const contract = { operationNames: [], match() {}, document: (_query, address) => address };
    const url = await host({
      services: [shop, { ...shop.pick(), contract }],
      limits: { messageSize: 50_000 },
      http: { compressThreshold: 1000, authenticate: ({ bearer }) => ({ name: bearer ?? 'guest' }) },
    });
    const client = clientOf(url, { http: { token: 'ann', compressThreshold: 1000 } });
    const text = 'é世'.repeat(2000);
    expect([await client.call('echo', text), await client.call('who')]).toEqual([text, 'ann']);
    await client.notify('echo', 'note');
    await expect(clientOf(url).call('echo', 'x'.repeat(60_000))).rejects.toThrow('limits.messageSize');
    expect((await post(url, callOf('refuse', 'Sender', soap12))).status).toBe(400);
    const latin1 = Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${callOf('echo', 'é')}`, 'latin1');
    expect((await post(url, latin1, { 'content-type': 'text/xml; charset=iso-8859-1' })).text).toContain('>é<');
    expect((await post(`${url}?wsdl`, undefined, {}, 'GET')).text).toBe(url);
  });
});

it.each(Object.entries(streaming))('%s streams attachments past messageSize', async (_, host) => {
  const url = await host({ limits: { messageSize: 1000 }, dispatch: async (request) => ({ ...request, headers: {} }) });
  const body = streamOf(...Array(40).fill(Buffer.alloc(50_000)));
  let size = 0;
  for await (const chunk of (await clientOf(url).send({ contentType: 'application/dime', body })).body)
    size += chunk.length;
  expect(size).toBe(2_000_000);
});

it('serves JSON-RPC behind express.json()', async () => {
  const url = await inExpress(express.json())({ services: [shop] });
  expect(await clientOf(url, { format: 'jsonrpc' }).call('echo', 'é')).toBe('é');
});

it('refuses what a parser has garbled or thrown away, and says what to do', async () => {
  const options = { services: [shop], onError() {} };
  const advice = { status: 500, text: expect.stringContaining('Mount the handler before it') };
  const texts = await inExpress(express.text({ type: '*/*' }))(options);
  expect(await post(texts, Buffer.from(callOf('echo', 'é'), 'latin1'), { 'content-type': 'text/xml' })).toMatchObject(
    advice,
  );
  const forms = await inExpress(express.urlencoded({ type: '*/*' }))(options);
  expect(await post(forms, callOf('echo'))).toMatchObject(advice);
});

it('answers 503 once a handler is closed', async () => {
  const handler = createFetchHandler({ services: [shop] });
  const client = clientOf('http://shop.test/', { http: { fetch: (url, init) => handler(new Request(url, init)) } });
  expect([await client.call('echo', 'a'), handler.health().healthy]).toEqual(['a', true]);
  await handler.close();
  await expect(client.call('echo')).rejects.toMatchObject({ status: 503, mayHaveBeenDelivered: false });
});
