import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { gzipSync } from 'node:zlib';
import { defaultLimits } from '@anywire/core';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { eventually } from '../support/eventually.ts';
import { encoded, jsonrpc, literal, times, xmlrpc } from './messages.ts';
import { startSmallHeap } from './small-heap.ts';

const past = (name) => defaultLimits[name] + 1;
const nested = (open, inner, close) => open.repeat(100_000) + inner + close.repeat(100_000);
const laughs = times(30, (at) => `<m id="${at}"><a href="#${at + 1}"/><b href="#${at + 1}"/></m>`);
const related = { 'content-type': 'multipart/related; type="text/xml"; boundary=b' };
const multipart = (root, parts) =>
  `--b\r\nContent-Type: text/xml\r\n\r\n${root}\r\n${parts.map((body, at) => `--b\r\nContent-ID: <${at}>\r\n\r\n${body}\r\n`).join('')}--b--\r\n`;
const call = '{"jsonrpc":"2.0","id":1,"method":"echo"}';

const byDefault = [
  ['messageSize', 'on the wire', () => literal(`<v>${'x'.repeat(past('messageSize'))}</v>`)],
  [
    'messageSize',
    'in a gigabyte of gzip',
    () => Buffer.concat(Array(1024).fill(gzipSync(Buffer.alloc(2 ** 20, ' ')))),
    { 'content-encoding': 'gzip' },
  ],
  ['nodes', 'in SOAP', () => literal(`<v>${'<a/>'.repeat(8_000_000)}</v>`)],
  ['nodes', 'in XML-RPC', () => xmlrpc(`<array><data>${'<value/>'.repeat(4_000_000)}</data></array>`)],
  ['nodes', 'in JSON-RPC', () => jsonrpc(`[${'{},'.repeat(10_000_000)}0]`)],
  ['headerNodes', 'in SOAP', () => literal('', '<t:h/>'.repeat(past('headerNodes')))],
  ['depth', 'in SOAP', () => literal(nested('<a>', '', '</a>'))],
  ['depth', 'in XML-RPC', () => xmlrpc(nested('<array><data><value>', '', '</value></data></array>'))],
  ['depth', 'in JSON-RPC', () => jsonrpc(nested('[', '', ']'))],
  ['attributes', 'in SOAP', () => literal(`<v${times(past('attributes'), (at) => ` a${at}=""`)}/>`)],
  ['nameLength', 'in SOAP', () => literal(`<${'n'.repeat(past('nameLength'))}/>`)],
  ['nameLength', 'in JSON-RPC', () => jsonrpc('').replace('echo', 'a.'.repeat(10_000_000))],
  ['digits', 'in SOAP', () => encoded(`<v i:type="d:integer">${'9'.repeat(5_000_000)}</v>`)],
  ['digits', 'in XML-RPC', () => xmlrpc(`<i8>${'9'.repeat(5_000_000)}</i8>`)],
  ['digits', 'in JSON-RPC', () => jsonrpc('9'.repeat(5_000_000))],
  ['arraySize', 'in SOAP', () => encoded('<v e:arrayType="d:int[100000,100000]"/>')],
  ['expansion', 'in SOAP', () => encoded('<v href="#0"/>', `${laughs}<m id="30">ha</m>`)],
  ['parts', 'in MIME', () => multipart(literal('<v/>'), Array(past('parts')).fill('x')), related],
  ['batchSize', 'in JSON-RPC', () => `[${Array(past('batchSize')).fill(call)}]`],
];

// These defaults would take gigabytes, a minute or ten thousand sockets to reach.
const lowered = { partSize: 100_000, pendingCalls: 1, connections: 8, receiveTimeout: 2000 };

function serverWith(options) {
  const handle = {};
  beforeAll(async () => {
    Object.assign(handle, await startSmallHeap(options));
    return () => handle.peer.kill();
  });
  return handle;
}

describe('a server with a 256 MB heap and the default limits', () => {
  const server = serverWith({});

  it.each(byDefault)('refuses what is past limits.%s %s, and serves on', async (name, _, make, headers) => {
    expect((await server.post(make(), headers)).start).toContain(`raise limits.${name} to`);
    expect(await server.servesOn()).toBe(true);
  });

  it('refuses what is past objects.maxObjects, and serves on', async () => {
    const open = call.replace('echo', 'open');
    for (let batch = 0; batch < 10; batch++) await server.post(`[${Array(1000).fill(open)}]`);
    expect((await server.post(open)).start).toMatch(/limit of 10000 objects.*raise objects\.maxObjects/);
    expect(await server.servesOn()).toBe(true);
  });
});

describe('a server with a 256 MB heap and lowered limits', () => {
  const server = serverWith({ limits: lowered, concurrency: 1 });
  const servesOn = () => eventually(server.servesOn);

  async function open() {
    const socket = connect(Number(new URL(server.url).port), '127.0.0.1').on('error', () => {});
    onTestFinished(() => void socket.destroy());
    await once(socket, 'connect');
    return socket;
  }

  it('refuses what is past limits.partSize', async () => {
    const body = multipart(encoded('<v href="cid:0"/>').replaceAll('echo', 'drain'), ['x'.repeat(2_000_000)]);
    expect((await server.post(body, related)).start).toContain('raise limits.partSize to');
    await servesOn();
  });

  it('refuses what is past limits.pendingCalls', async () => {
    const wait = () => server.post(literal('<v/>').replaceAll('echo', 'wait'));
    await eventually(async () =>
      (await Promise.all([wait(), wait(), wait()])).some(({ start }) => start.includes('raise limits.pendingCalls to')),
    );
    await servesOn();
  });

  it('refuses what is past limits.receiveTimeout', async () => {
    const socket = await open();
    socket.write('POST / HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: text/xml\r\nContent-Length: 100\r\n\r\n<');
    expect(Buffer.concat(await socket.toArray()).toString()).toContain('raise limits.receiveTimeout to');
    await servesOn();
  });

  it('refuses what is past limits.connections', async () => {
    const sockets = await Promise.all(Array.from({ length: lowered.connections + 4 }, open));
    await server.peer.line(/raise limits\.connections to/);
    for (const socket of sockets) socket.destroy();
    await servesOn();
  });
});

it('tries every limit, and the manual has a row with the default of each', () => {
  const tried = new Set([...byDefault.map(([name]) => name), ...Object.keys(lowered)]);
  expect([...tried].sort()).toEqual(Object.keys(defaultLimits).sort());
  const page = readFileSync(new URL('../../docs/limits.md', import.meta.url), 'utf8');
  const units = { MiB: 2 ** 20, Mi: 2 ** 20, GiB: 2 ** 30 };
  for (const [name, value] of Object.entries(defaultLimits)) {
    const [, digits = '', unit] = new RegExp(`^\\| \`limits\\.${name}\` +\\| ([\\d,]+) ?(\\w*)`, 'm').exec(page) ?? [];
    expect([name, Number(digits.replaceAll(',', '')) * (units[unit] ?? 1)]).toEqual([name, value]);
  }
});
