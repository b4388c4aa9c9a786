// Many calls over TCP, WebSocket and HTTP, with client and server in this process. Fails unless memory and handles stay flat.
// Usage: node --expose-gc --conditions=anywire-source --import tsx bench/soak.ts [calls]
import { createClient, createServer, defineService, Fault, type FormatName } from '@anywire/core';
import '@anywire/http';
import '@anywire/tcp';
import '@anywire/ws';

const total = Number(process.argv[2] ?? 1_000_000);
const stages = 10;
/** A call on HTTP costs most and has a connection to itself, so it gets fewer. */
const callersOn = (url: string): number => (url.startsWith('http:') ? 4 : 32);
/** In megabytes. The reply store alone swings by a few, as it drops its older half. */
const allowedGrowth = 10;

const collect = globalThis.gc;
if (!collect) throw new Error('Run this with node --expose-gc');

const service = defineService('urn:Soak', {
  echo: async (value: { call: number }): Promise<{ call: number }> => value,
  fail(): never {
    throw new Fault('Sender', 'as asked');
  },
});
const server = createServer(['tcp://127.0.0.1:0', 'ws://127.0.0.1:0/', 'http://127.0.0.1:0/'], {
  services: [service],
});
await server.listen();

const formats: FormatName[] = ['soap11', 'soap12', 'xmlrpc', 'jsonrpc'];
/** One signal for the whole run, on which a forgotten listener would pile up. */
const { signal } = new AbortController();
let sent = 0;

/** Each stage has new clients, so that connections come and go too. Every fiftieth call is a fault. */
async function callUntil(last: number, url: string, format: FormatName): Promise<void> {
  const client = createClient<typeof service>(url, { namespace: 'urn:Soak', format, tcp: { multiplex: true } });
  async function keepCalling(): Promise<void> {
    while (sent < last) {
      const call = sent++;
      const right =
        call % 50 === 0
          ? (await client.call('fail').catch((error: unknown) => error)) instanceof Fault
          : (await client.request('echo', [{ call }], call % 10 === 1 ? { signal } : {})).result.call === call;
      if (!right) throw new Error(`Call ${call} to ${url} got the wrong answer`);
    }
  }
  await Promise.all(Array.from({ length: callersOn(url) }, keepCalling));
  await client.close();
}

const samples: { heap: number; handles: number }[] = [];
console.log('| Calls | Heap and buffers, MB | Resident, MB | Handles |\n|---|---|---|---|');
for (let stage = 1; stage <= stages; stage++) {
  const last = Math.round((total * stage) / stages);
  await Promise.all(server.urls.flatMap((url) => formats.map((format) => callUntil(last, url, format))));
  // Buffers are freed by another thread, some time after the collection that found them dead.
  for (let round = 0; round < 2; round++) {
    await new Promise((resolve) => setTimeout(resolve, 500));
    collect();
  }
  const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
  const sample = { heap: (heapUsed + arrayBuffers) / 1e6, handles: process.getActiveResourcesInfo().length };
  samples.push(sample);
  console.log(`| ${sent} | ${sample.heap.toFixed(1)} | ${Math.round(rss / 1e6)} | ${sample.handles} |`);
}
await server.close();

const [, warm] = samples;
const end = samples.at(-1);
if (!warm || !end || end.heap > warm.heap + allowedGrowth || end.handles > warm.handles) {
  console.error('Memory or handles grew');
  process.exitCode = 1;
}
