import { appendFileSync, existsSync, readdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createClient, createServer, defineService, Fault, withCall } from '@anywire/core';
import { file } from '@anywire/io';
import { conformance } from '@anywire/testkit';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { eventually, spawnSource, tempDir } from '../../../test/support/index.ts';

describe('conformance', () => {
  const cases = conformance({ transport: file, endpoints: () => pathToFileURL(join(tempDir(), 'spool é')).href });
  for (const { name, run } of cases) it(name, run);
});

const envelope = (text) =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><note xmlns="urn:Spool"><text>${text}</text></note></s:Body></s:Envelope>`;

function spool(files = {}, query = '') {
  const dir = tempDir(files);
  const url = `${pathToFileURL(dir).href}/${query}`;
  const [seen, errors] = [[], []];
  const names = (folder = '') => readdirSync(join(dir, folder)).filter((name) => !/^(working|failed)$/.test(name));
  const closing = (side) => {
    onTestFinished(() => side.close());
    return side;
  };
  const functions = {
    note: (text) => seen.push(text) && text,
    id: withCall((call) => call.id),
    refuse() {
      throw new Fault('Sender', 'out of stock');
    },
  };
  return {
    dir,
    url,
    seen,
    errors,
    names,
    read: (...path) => readFileSync(join(dir, ...path), 'utf8'),
    causes: () =>
      names('failed')
        .filter((name) => name.endsWith('.cause.txt'))
        .map((name) => readFileSync(join(dir, 'failed', name), 'utf8')),
    client: (options = {}) => closing(createClient(url, { namespace: 'urn:Spool', ...options })),
    server: (options = {}, more = {}) =>
      closing(
        createServer(url, {
          services: [defineService('urn:Spool', { ...functions, ...more })],
          pollInterval: 20,
          onError: (error) => errors.push(error.message),
          ...options,
        }),
      ),
  };
}

describe('a spool', () => {
  it('serves in the order sent, and leaves nothing behind', async () => {
    const { client, server, seen, names } = spool();
    const texts = Array.from({ length: 30 }, (_, index) => `${index}`);
    const sender = client();
    await Promise.all(texts.map((text) => sender.notify('note', text)));
    expect(await server({ concurrency: 1 }).handle()).toBe(30);
    expect(seen).toEqual(texts);
    expect([...names(), ...names('working')]).toEqual([]);
  });

  it('gives each request to one of several workers', async () => {
    const { client, server, seen } = spool();
    const sender = client();
    await Promise.all(Array.from({ length: 60 }, (_, index) => sender.notify('note', index)));
    const counts = await Promise.all([1, 2, 3].map(() => server({ concurrency: 2 }).handle()));
    expect(counts[0] + counts[1] + counts[2]).toBe(60);
    expect(new Set(seen).size).toBe(60);
    expect(seen).toHaveLength(60);
  });

  it('serves later requests while a handler is slow, and keeps its claim past the lease', async () => {
    const { client, server, names } = spool({}, '?lease=1500');
    const waiting = [];
    const slow = () => new Promise((resolve) => waiting.push(resolve));
    await Promise.all([server({}, { slow }).listen(), server({}, { slow }).listen()]);
    const sender = client();
    const call = sender.call('slow');
    await eventually(() => waiting.length);
    const firstExpiry = Number(names('working')[0].split('_')[2]);
    expect(await sender.call('note', 'quick')).toBe('quick');
    await eventually(() => Date.now() > firstExpiry + 200);
    waiting[0]('done');
    expect(await call).toBe('done');
    expect(waiting).toHaveLength(1);
  });

  it('never lets an id choose a path', async () => {
    const { client, server, dir } = spool();
    const id = `../../${dir.split('/').pop()}-escaped\n/x`;
    await server().listen();
    expect((await client().request('id', [], { id })).result).toBe(id);
    expect(existsSync(`${dir}-escaped`)).toBe(false);
  });

  it('withdraws a call that no server took in time', async () => {
    const { client, names } = spool();
    const controller = new AbortController();
    const call = client().request('note', ['late'], { signal: controller.signal });
    await eventually(() => names().some((name) => name.endsWith('.request')));
    await client().notify('note', 'stays');
    controller.abort();
    await expect(call).rejects.toMatchObject({ code: 'aborted', mayHaveBeenDelivered: false });
    expect(names()).toHaveLength(1);
  });

  it('sets a one-way fault aside with its cause, and serves it again once it is moved back', async () => {
    const { client, server, names, causes, dir } = spool();
    await client().notify('refuse');
    await server().handle();
    expect(causes()).toEqual(['Sender: out of stock\n']);
    const [kept] = names('failed');
    renameSync(join(dir, 'failed', kept), join(dir, kept));
    const refuse = vi.fn();
    expect(await server({}, { refuse: () => refuse() }).handle()).toBe(1);
    expect(refuse).toHaveBeenCalledOnce();
    expect(names()).toEqual([]);
  });

  it('reads version 1 of its files, and keeps a later version with the reason', async () => {
    const body = envelope('stored');
    const head = `{"id":"a1","contentType":"text/xml","headers":{},"oneWay":true,"size":${body.length}}`;
    const { server, seen, causes } = spool({
      '20260101T000000000-00000123456789abcdef.request': `anywire-spool/1\n${head}\n${body}`,
      'working/v1_1_1000_20260101T000000001-00000123456789abcdef_left.xml': envelope('claimed'),
      '20260101T000000002-00000123456789abcdef.request': `anywire-spool/2\n${head}\n${body}`,
    });
    expect(await server().handle()).toBe(3);
    expect(seen.toSorted()).toEqual(['claimed', 'stored']);
    expect(causes()).toEqual([expect.stringContaining('format version "2"')]);
  });

  it('sweeps up its own leftovers after a day, and no file of anyone else', async () => {
    const ours = '20260101T000000000-00000123456789abcdef';
    const { server, names } = spool({ [`${ours}.tmp`]: '', [`${ours}.request.reply`]: '', 'a.reply': '', 'b.tmp': '' });
    await server().handle();
    expect(names()).toHaveLength(4);
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 25 * 3_600_000 });
    onTestFinished(() => void vi.useRealTimers());
    await server().handle();
    expect(names()).toEqual(['a.reply', 'b.tmp']);
  });

  it('names what is wrong with a folder', async () => {
    const url = `${pathToFileURL(tempDir({ plain: '' })).href}/plain/spool/`;
    await expect(createClient(url).notify('note')).rejects.toMatchObject({
      message: expect.stringContaining('not a directory'),
      mayHaveBeenDelivered: false,
    });
    expect(() => createClient('file://spool/orders')).toThrow(/three slashes/);
    expect(() => createClient('file:///tmp/x/?leese=1')).toThrow(/Did you mean "lease"/);
  });
});

describe('files of other programs', () => {
  it.each([
    ['order 1 é.xml', envelope('bare')],
    ['utf-16.xml', Buffer.from(`\ufeff${envelope('bare')}\r\n`, 'utf16le')],
    ['parts.mime', `--b\r\nContent-Type: text/xml\r\n\r\n${envelope('bare')}\r\n--b\r\n\r\nx\r\n--b--\r\n`],
  ])('answers %s beside it', async (name, content) => {
    const { server, names, read, seen } = spool({ [name]: content });
    expect(await server().handle()).toBe(1);
    expect(seen).toEqual(['bare']);
    expect(names()).toEqual([`${name}.reply`]);
    expect(read(`${name}.reply`)).toMatch(/^<\?xml.*noteResponse.*bare/);
  });

  it('serves a file with the longest possible name', async () => {
    const { server, seen } = spool({ ['é'.repeat(127)]: envelope('long') });
    await server().handle();
    expect(seen).toEqual(['long']);
  });

  it('waits for a half-written file, wherever its writer pauses', async () => {
    const { server, dir, seen } = spool({ 'slow.xml': '' });
    const worker = server();
    for (const piece of envelope('slow').match(/.{1,7}/g)) {
      expect(await worker.handle()).toBe(0);
      appendFileSync(join(dir, 'slow.xml'), piece);
    }
    expect(await worker.handle()).toBe(1);
    expect(seen).toEqual(['slow']);
  });

  it('sets aside what never becomes a message, or is too large', async () => {
    const { server, causes, read, names } = spool({ 'cut.xml': envelope('x').slice(0, -9), big: 'x'.repeat(90_000) });
    await server({ limits: { receiveTimeout: 100, messageSize: 1000 } }).listen();
    await eventually(() => names('failed').length === 4);
    expect(causes().join()).toMatch(/limits\.messageSize/);
    expect(causes().join()).toMatch(/line 1/);
    expect(read('cut.xml.reply')).toContain('Fault');
  });

  it('leaves alone temporary names, links, folders and what match excludes', async () => {
    const whole = envelope('no');
    const files = {
      '.a.xml': whole,
      'b.xml.part': whole,
      'sub/c.xml': whole,
      'd.txt': whole,
      'E.XML': envelope('yes'),
    };
    const { server, dir, seen } = spool(files, '?match=*.xml*');
    symlinkSync(join(dir, 'd.txt'), join(dir, 'link.xml'));
    writeFileSync(join(dir, 'f.xml.reply'), whole);
    expect(await server().handle()).toBe(1);
    expect(seen).toEqual(['yes']);
  });
});

describe('a worker that dies', () => {
  const worker = new URL('./dying-worker.ts', import.meta.url);

  it('loses nothing, and only the request that kills it is set aside', async () => {
    const { client, url, causes, names, dir } = spool({}, '?lease=200&deliveryLimit=2');
    const sender = client({ timeout: 55_000 });
    const innocent = sender.call('wait');
    await eventually(() => names().some((name) => name.endsWith('.request')));
    const killer = sender.call('die').catch((error) => error);
    await eventually(() => names().filter((name) => name.endsWith('.request')).length === 2);
    for (const signal of ['SIGKILL', 'SIGKILL', null]) {
      await eventually(() => !existsSync(join(dir, 'working')) || names('working').every(hasExpired));
      const peer = spawnSource(worker, [url, signal && names().length === 2 ? 'hang' : 'finish']);
      await peer.exited;
      expect(peer.process.signalCode, peer.stderr).toBe(signal);
    }
    expect(await innocent).toBe('survived');
    expect((await killer).message).toMatch(/delivered 2 times.*deliveryLimit/);
    expect(causes()).toHaveLength(1);
    expect(names('working')).toEqual([]);
  });

  const hasExpired = (claim) => Number(claim.split('_')[2]) < Date.now();
});
