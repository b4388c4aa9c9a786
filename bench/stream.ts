// Sends a large part each way over HTTP, and reports the peak resident memory of the client's and the server's process.
// Usage: node --conditions=anywire-source --import tsx bench/stream.ts [megabytes]
import { fork } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { crc32 } from 'node:zlib';
import { type Attachment, attachment, createClient, createServer, data, defineService, mtom } from '@anywire/core';
import '@anywire/http';

const budget = 150;
const pattern = randomBytes(2 ** 16);
const packagings = { swa: 'swa', dime: 'dime', mtom: mtom({ streamed: true }) } as const;
type Name = keyof typeof packagings;

/** The checksum of all that this process has sent. */
let sent = 0;

/** Fresh, distinct chunks, as a file gives: a buffer used again would hide what the garbage costs. */
async function* content(chunks: number): AsyncGenerator<Uint8Array> {
  for (let index = 0; index < chunks; index++) {
    const chunk = Buffer.from(pattern);
    chunk.writeUint32BE(index);
    sent = crc32(chunk, sent);
    yield chunk;
  }
}

async function digest(stream: AsyncIterable<Uint8Array>): Promise<number> {
  let sum = 0;
  for await (const chunk of stream) sum = crc32(chunk, sum);
  return sum;
}

const peak = (): number => Math.round((process.resourceUsage().maxRSS * 1024) / 1e6);

/** Under MTOM the content is a `base64Binary` value; otherwise it is a part that the envelope refers to. */
const asValue = (name: Name, part: Attachment): unknown => (name === 'mtom' ? data(part).type('base64Binary') : part);

async function serve(name: Name): Promise<void> {
  const functions = {
    upload: digest,
    download: (chunks: number): unknown => asValue(name, attachment(content(chunks))),
    report: (): number[] => [sent, peak()],
  };
  const services = [defineService('urn:Stream', functions)];
  const server = createServer('http://127.0.0.1:0/', { services, packaging: packagings[name] });
  await server.listen();
  process.send?.(server.url);
  process.once('disconnect', () => server.close());
}

interface StreamApi {
  upload(value: unknown): number;
  download(chunks: number): Attachment;
  report(): [sum: number, peak: number];
}

async function call(name: Name, url: string, chunks: number): Promise<void> {
  const client = createClient<StreamApi>(url, {
    namespace: 'urn:Stream',
    packaging: packagings[name],
    timeout: 600_000,
  });
  const idle = peak();

  const rate = (since: number): number => Math.round((chunks * pattern.length) / 1000 / (performance.now() - since));
  let since = performance.now();
  if ((await client.call('upload', asValue(name, attachment(content(chunks))))) !== sent) {
    throw new Error('The upload arrived changed');
  }
  const up = rate(since);
  since = performance.now();
  const received = await digest(await client.call('download', chunks));
  const down = rate(since);
  const [expected, server] = await client.call('report');
  if (received !== expected) throw new Error('The download arrived changed');
  await client.close();
  process.send?.({ 'idle MB': idle, 'client MB': peak(), 'server MB': server, 'up MB/s': up, 'down MB/s': down });
  process.disconnect?.();
}

/** This file as plain JavaScript, so that the processes that are measured carry no TypeScript loader. */
async function compiled(): Promise<string> {
  const { build } = await import('esbuild');
  const outfile = fileURLToPath(new URL('dist/stream.js', import.meta.url));
  await build({
    entryPoints: [fileURLToPath(import.meta.url)],
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    conditions: ['anywire-source'],
    external: ['esbuild', 'tough-cookie'],
  });
  return outfile;
}

/** Starts the program in a role, and resolves with what it says. */
async function start<Said>(program: string, ...args: string[]): Promise<[Said, () => void]> {
  const child = fork(program, args, { execArgv: [] });
  const failed = once(child, 'exit').then(([status]) => Promise.reject(new Error(`${args[0]} ended with ${status}`)));
  const [said] = await Promise.race([once(child, 'message'), failed]);
  return [said, () => child.connected && child.disconnect()];
}

async function compare(megabytes: number): Promise<void> {
  const chunks = Math.ceil((megabytes * 2 ** 20) / pattern.length);
  const program = await compiled();
  const rows: Record<string, Record<string, number>> = {};
  for (const name of Object.keys(packagings)) {
    const [url, stop] = await start<string>(program, 'serve', name);
    [rows[name]] = await start<Record<string, number>>(program, 'call', name, url, `${chunks}`).finally(stop);
  }
  console.log(`${megabytes} MiB each way over HTTP; peak resident memory, against a budget of ${budget} MB`);
  console.table(rows);
  const over = Object.values(rows).some((row) => Math.max(row['client MB'] ?? 0, row['server MB'] ?? 0) >= budget);
  if (over) process.exitCode = 1;
}

const isName = (text: string): text is Name => text in packagings;
const [role, name = '', url = '', chunks] = process.argv.slice(2);
if (role === 'serve' && isName(name)) await serve(name);
else if (role === 'call' && isName(name)) await call(name, url, Number(chunks));
else await compare(Number(role ?? 1024));
