import { readdirSync } from 'node:fs';
import { createClient, createServer, defineService } from '@anywire/core';
import '@anywire/http';
import { loadWsdl } from '@anywire/wsdl';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { answers, describeWith, freePort, output, run, spawnPeer, tempDir } from '../support/index.ts';
import { definedShop, expectShopAt, peer, shopService } from './shop.ts';

const kinds = ['written', 'generated'];
const served = {};

beforeAll(async () => {
  const rpc = defineService(await loadWsdl(peer('rpc.wsdl')), {
    reverse: ({ points }) => ({ points: points.toReversed() }),
    mirror: ({ point }) => ({ point: { ...point, x: -point.x } }),
  });
  const services = {
    written: shopService(await loadWsdl(peer('shop.wsdl'))),
    generated: shopService(definedShop),
    rpc,
  };
  const servers = [];
  for (const [kind, service] of Object.entries(services)) {
    const server = createServer('http://127.0.0.1:0/service', { services: [service] });
    await server.listen();
    servers.push(server);
    served[kind] = `${server.urls[0]}?wsdl`;
  }
  return () => Promise.all(servers.map((server) => server.close()));
});

function expectTranscript(text) {
  expect(text.trim().split('\n')).toEqual([
    'bought 9223372036854775807 1780747200 ann thé <1> nil',
    'quota 9',
    'fault sold out 3',
    expect.stringMatching(/^refused .*Buy\.line\[0\]\.count: .*1/),
  ]);
}

describeWith(['zeep'], 'zeep', () => {
  it.each(kinds)('calls our server from a %s WSDL', async (kind) => {
    expectTranscript(await output('/usr/bin/python3', [peer('client.py'), served[kind]], { env: { PYTHONUTF8: '1' } }));
  });
});

describeWith(['spyne'], 'spyne', () => {
  it('is called from its WSDL', async () => {
    const spyne = spawnPeer('/usr/bin/python3', [peer('server.py')]);
    onTestFinished(() => spyne.kill());
    const [, url] = await spyne.line(/listening on (.+)/);
    await expectShopAt(url, await loadWsdl(`${url}?wsdl`));
  });
});

describeWith(['php'], 'PHP', () => {
  let base: string;
  beforeAll(async () => {
    const port = await freePort();
    const php = spawnPeer('php', ['-S', `127.0.0.1:${port}`, peer('server.php')]);
    await php.until(() => answers(port), 'listening');
    base = `http://127.0.0.1:${port}`;
    return () => php.kill();
  });
  const [a, b] = [
    { x: 1, label: 'a' },
    { x: 2, label: '007' },
  ];

  it.each(kinds)('calls our server from a %s WSDL', async (kind) => {
    expectTranscript(await output('php', [peer('client.php'), served[kind]]));
  });

  it('calls our server in rpc/encoded and rpc/literal', async () => {
    expect(JSON.parse(await output('php', [peer('client.php'), served.rpc, 'rpc']))).toEqual([
      [b, a, a],
      { ...a, x: -1 },
    ]);
  });

  it('is called from its WSDL', async () => {
    await expectShopAt(`${base}/shop`, await loadWsdl(peer('shop.wsdl')));
  });

  it('is called in rpc/encoded and rpc/literal', async () => {
    const client = createClient(`${base}/rpc`, { contract: await loadWsdl(peer('rpc.wsdl')) });
    onTestFinished(() => client.close());
    expect(await client.call('reverse', { points: [a, b] })).toEqual({ points: [b, a, a] });
    expect(await client.call('mirror', { point: b })).toEqual({ point: { ...b, x: -2 } });
  });
});

describeWith(['jaxws'], 'JAX-WS', () => {
  const jvm = ['--add-opens', 'java.base/java.lang=ALL-UNNAMED', '-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];
  const classPaths = {};

  async function build(kind, ...programs) {
    const dir = tempDir();
    const flags = ['-Xnocompile', '-XadditionalHeaders', '-b', peer('bare.xml'), '-p', 'shop', '-s', dir];
    const { status, stdout, stderr } = await run('wsimport', [...flags, '-d', dir, served[kind]], {
      env: { WSIMPORT_OPTS: jvm.join(' ') },
    });
    expect({ status, complaints: `${stdout}${stderr}`.match(/\[(?:WARNING|ERROR)\].*/g) }).toEqual({
      status: 0,
      complaints: null,
    });
    classPaths[kind] = `/usr/share/java/jaxws-rt.jar:${dir}`;
    const sources = [...readdirSync(`${dir}/shop`).map((name) => `${dir}/shop/${name}`), ...programs.map(peer)];
    await output('javac', ['-J-XX:TieredStopAtLevel=1', '-proc:none', '-cp', classPaths[kind], '-d', dir, ...sources]);
  }

  beforeAll(async () => {
    await Promise.all([build('written', 'Client.java', 'Server.java'), build('generated', 'Client.java')]);
  });

  it.each(kinds)('calls our server with what wsimport makes of a %s WSDL', async (kind) => {
    const encoding = ['-Dfile.encoding=UTF-8', '-Dstdout.encoding=UTF-8'];
    expectTranscript(await output('java', [...jvm, ...encoding, '-cp', classPaths[kind], 'Client', served[kind]]));
  });

  it('is called from its WSDL', async () => {
    const url = `http://127.0.0.1:${await freePort()}/shop`;
    const java = spawnPeer('java', [...jvm, '-cp', classPaths.written, 'Server', url]);
    onTestFinished(() => java.kill());
    await java.line(/^listening/, 120_000);
    // Its WSDL names a fault after the exception's class.
    await expectShopAt(url, await loadWsdl(`${url}?wsdl`), 'SoldOut_Exception');
  });
});
