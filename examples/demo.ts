// One service, answering on every wire that needs no outside server.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type ClientOptions, createClient, createServer } from '@anywire/core';
import '@anywire/http';
import '@anywire/io';
import '@anywire/tcp';
import '@anywire/ws';
import calculator from './calculator/service.ts';

async function show(url: string, options: ClientOptions<typeof calculator> = {}): Promise<void> {
  const client = createClient(url, { namespace: 'urn:Calc', ...options });
  console.log(`divide(1, 2) = ${await client.proxy.divide(1, 2)}  ${(options.format ?? 'soap11').padEnd(7)}  ${url}`);
  await client.close();
}

const spool = mkdtempSync(join(tmpdir(), 'anywire-demo-'));
const urls = [
  'http://127.0.0.1:0/calc',
  'tcp://127.0.0.1:0',
  'ws://127.0.0.1:0/calc',
  pathToFileURL(`${spool}/`),
  'local:calc',
];
const server = createServer(urls, { services: [calculator], pollInterval: 50 });
try {
  await server.listen();
  console.log('The same call, with only the URL changed:');
  for (const url of server.urls) await show(url);
  await show(`${server.urls[1]}?multiplex=true`);
  const program = fileURLToPath(new URL('calculator/stdio.ts', import.meta.url));
  await show(`exec:${process.execPath}`, { exec: { arg: [...process.execArgv, program] } });

  console.log('\nAnd with only the format changed:');
  for (const format of ['soap12', 'xmlrpc', 'jsonrpc'] as const) await show(server.url, { format });
} finally {
  await server.close();
  rmSync(spool, { recursive: true });
}
