// How CPU time and memory grow from a document to one ten times its size. Linear growth is a ratio of 1 a byte.
// Usage: node --expose-gc --conditions=anywire-source --import tsx bench/growth.ts
import { createClient, createServer, decodeMessage, defineService, type FormatName } from '@anywire/core';
import { utf8, wholeBody } from '@anywire/core/kit';
import { loadWsdl } from '@anywire/wsdl';
import { workloads, wsdlOf } from './workloads/index.ts';

/** Quadratic growth would give 10. The margin is for caches and the garbage collector. */
const worstRatio = 3;
const rounds = 3;

const collect = globalThis.gc;
if (!collect) throw new Error('Run this with node --expose-gc');

const contract = await loadWsdl(wsdlOf(workloads.orders));
const echo = (value: unknown): unknown => value;
const services = [defineService(contract, { EchoOrders: echo }), defineService('urn:Growth', { echo })];
const server = createServer('local:growth', { services, replyStore: false });
await server.listen();
const client = createClient(server.url, { timeout: 600_000 });

const times = (count: number, make: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => make(index)).join('');

function envelope(content: string, after = ''): string {
  const body = `<g:echo xmlns:g="urn:Growth"><v>${content}</v></g:echo>${after}`;
  return `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>${body}</s:Body></s:Envelope>`;
}

/** The large workload, repeated, as our client writes it with no contract. */
async function ordersAs(format: FormatName, scale: number): Promise<string> {
  const orders = Array.from({ length: scale }, () => workloads.orders.value('large').order ?? []).flat();
  let text = '';
  const recorder = createServer('local:recorder', {
    async dispatch({ body }) {
      text = new TextDecoder().decode(wholeBody(body));
      return undefined;
    },
  });
  await recorder.listen();
  const writer = createClient(recorder.url, { format, namespace: 'urn:Growth' });
  await writer.call('echo', orders).catch(() => 'there is no reply');
  await Promise.all([writer.close(), recorder.close()]);
  return text;
}

const typed = 'Orders, with their WSDL';
const documents: Record<string, (scale: number) => string | Promise<string>> = {
  [typed]: (scale) => workloads.orders.envelope('large').replace(/<order>.*<\/order>/s, (all) => all.repeat(scale)),
  'Orders, SOAP encoding': (scale) => ordersAs('soap11', scale),
  'Orders, XML-RPC': (scale) => ordersAs('xmlrpc', scale),
  'Orders, JSON-RPC': (scale) => ordersAs('jsonrpc', scale),
  'Wide: distinct names': (scale) => envelope(times(10_000 * scale, (at) => `<n${at}>x</n${at}>`)),
  'Wide: attributes': (scale) => envelope(`<a${times(100 * scale, (at) => ` n${at}="x"`)}/>`.repeat(200)),
  Deep: (scale) => envelope(`${'<a>'.repeat(25 * scale)}x${'</a>'.repeat(25 * scale)}`.repeat(1000)),
  'Many namespaces': (scale) => envelope(times(10_000 * scale, (at) => `<p${at}:a xmlns:p${at}="urn:${at}"/>`)),
  References: (scale) =>
    envelope(
      times(10_000 * scale, (at) => `<a href="#${at}"/>`),
      times(10_000 * scale, (at) => `<m id="${at}">x</m>`),
    ),
};

function heap(): number {
  // The engine keeps the subject of the last match, and with it a message's text.
  /x/.test('x');
  collect?.();
  return process.memoryUsage().heapUsed;
}

/** The least CPU time that serving it took, with the reply, and the heap that its value holds. */
async function measure(name: string, scale: number): Promise<{ bytes: number; milliseconds: number; held: number }> {
  const body = utf8((await documents[name]?.(scale)) ?? '');
  let milliseconds = Number.POSITIVE_INFINITY;
  for (let round = 0; round < rounds; round++) {
    const since = process.cpuUsage();
    const reply = await client.send({ body });
    const { user, system } = process.cpuUsage(since);
    if (!reply || reply.fault || wholeBody(reply.body).length < body.length / 20)
      throw new Error(`${name} was not echoed: ${reply?.fault?.message}`);
    milliseconds = Math.min(milliseconds, (user + system) / 1000);
  }
  const before = heap();
  const decoded = await decodeMessage(body, { contract: name === typed ? contract : undefined });
  const held = heap() - before;
  if (decoded.kind !== 'request') throw new Error(`${name} is not a request`);
  return { bytes: body.length, milliseconds, held };
}

console.log('| Document | MB | CPU, ms | Time a byte | Heap held, MB | Heap a byte |\n|---|---|---|---|---|---|');
for (const name of Object.keys(documents)) {
  const ten = await measure(name, 10);
  const one = await measure(name, 1);
  const both = (key: keyof typeof one, unit: number): string =>
    [one, ten].map((each) => (each[key] / unit).toFixed(unit > 1 ? 1 : 0)).join(' → ');
  const [time = 0, memory = 0] = (['milliseconds', 'held'] as const).map(
    (key) => ten[key] / ten.bytes / (one[key] / one.bytes),
  );
  const cells = [
    name,
    both('bytes', 1e6),
    both('milliseconds', 1),
    `×${time.toFixed(1)}`,
    both('held', 1e6),
    `×${memory.toFixed(1)}`,
  ];
  console.log(`| ${cells.join(' | ')} |`);
  if (time > worstRatio || memory > worstRatio) process.exitCode = 1;
}
await Promise.all([client.close(), server.close()]);
