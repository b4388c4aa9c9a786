import { readFileSync } from 'node:fs';
import { createServer as createSocketServer } from 'node:net';
import { join } from 'node:path';
import { PassThrough, Readable, Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { createClient, createServer, defineService } from '@anywire/core';
import { pushServer } from '@anywire/core/kit';
import { exec, stdio } from '@anywire/io';
import { conformance } from '@anywire/testkit';
import { describe, expect, it, onTestFinished } from 'vitest';
import { describeWith, eventually, runSource, tempDir } from '../../../test/support/index.ts';
import { sourceArgs } from '../../../test/support/processes.ts';

const service = fileURLToPath(new URL('./stdio-service.ts', import.meta.url));
const request = `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><echo xmlns="urn:Test"><a>olá</a></echo></s:Body></s:Envelope>`;

function clientFor(url, options = {}) {
  const client = createClient(url, { namespace: 'urn:Test', ...options });
  onTestFinished(() => client.close());
  return client;
}

const shell = (script, options = {}) =>
  clientFor('exec:sh', { ...options, exec: { arg: ['-c', script], ...options.exec } });

// The suite's handlers live in this process, so each child relays its environment and streams to a stdio: server here.
describeWith(['soap-lite'], 'conformance of exec: against stdio:', () => {
  const relay = `use Socket; socket S, PF_UNIX, SOCK_STREAM, 0; connect S, pack_sockaddr_un($ARGV[0]) or die $!;
    undef $/; print S map("$_=$ENV{$_}\\0", grep /^ANYWIRE_/, keys %ENV), "\\0", <STDIN>; select S; $| = 1; shutdown S, 1;
    print STDOUT <S>;`;
  const relayed = {
    ...stdio,
    schemes: ['relayed'],
    server(url, dispatch, context) {
      const sockets = new Set();
      const listener = createSocketServer({ allowHalfOpen: true }, (output) => {
        const chunks = [];
        sockets.add(output.on('error', () => {}).on('data', (chunk) => chunks.push(chunk)));
        output.on('end', () => {
          const all = Buffer.concat(chunks);
          const end = all.indexOf('\0\0');
          const variables = all.toString('utf8', 0, end).split('\0');
          const env = Object.fromEntries(variables.map((line) => line.split(/=(.*)/s, 2)));
          const streams = { input: Readable.from([all.subarray(end + 2)]), output, env };
          const { workload } = context;
          const uncounted = { track: (work) => workload.track(work), takeServed: () => 0 };
          const one = stdio.server(new URL('stdio:'), dispatch, { ...context, workload: uncounted, stdio: streams });
          one.handle().then(
            () => output.end(),
            () => output.destroy(),
          );
        });
      });
      return pushServer(context, {
        start: () => new Promise((resolve) => listener.listen(url.pathname, () => resolve(undefined))),
        stop: () => void listener.close(),
        release: () => sockets.forEach((socket) => void socket.destroySoon()),
      });
    },
  };
  const cases = conformance({
    transport: { client: exec, server: relayed },
    carries: ['id', 'action', 'headers'],
    timeScale: 4, // each of the 200 calls starts a process
    endpoints() {
      const socket = join(tempDir(), 'socket');
      return { server: `relayed:${socket}`, client: `exec:perl?arg=-e&arg=${encodeURIComponent(relay)}&arg=${socket}` };
    },
  });
  for (const { name, run } of cases) it(name, run, 120_000);
});

describe('exec:', () => {
  it('reaches a stdio: server, with the id, the trace headers and parts', async () => {
    const client = clientFor(`exec:${process.execPath}`, { timeout: 55_000, exec: { arg: [...sourceArgs, service] } });
    const body = Uint8Array.of(0, 255, 13, 10);
    const options = { id: 'call-1', metadata: { traceparent: '00-ab' }, parts: [{ id: 'there', body }] };
    const { result, parts } = await client.request('describe', ['世界'], options);
    expect(result).toEqual({ text: '世界', id: 'call-1', trace: '00-ab' });
    expect([...(await parts.get('back')).body]).toEqual([...body]);
  });

  it('passes arguments as they are, with no shell', async () => {
    const words = ['$(id) `id`', 'a b;c&d', '*', ''];
    const query = ['[%s]', ...words].map((word) => `arg=${encodeURIComponent(word)}`).join('&');
    const reply = await clientFor(`exec:printf?${query}`).send({ body: request });
    expect(Buffer.from(reply.body).toString()).toBe(words.map((word) => `[${word}]`).join(''));
  });

  it('takes a working directory and variables', async () => {
    const cwd = tempDir({ here: 'found ' });
    const reply = await shell('cat here; printf $MODE', { exec: { cwd, env: { MODE: 'test' } } }).send({
      body: request,
    });
    expect(Buffer.from(reply.body).toString()).toBe('found test');
  });

  it('shows the status and the standard error of a program that fails without reading', async () => {
    const client = shell('printf "no \\033[2Jdatabase" >&2; exit 3');
    await expect(client.notify('echo', 'x'.repeat(1e6))).rejects.toMatchObject({
      code: 'transport',
      status: 3,
      message: expect.stringMatching(/exited with status 3.*\nno \\u001b\[2Jdatabase/),
    });
  });

  it('ends a hung program and what it started, even if they ignore SIGTERM', async () => {
    const cwd = tempDir();
    const client = shell('trap "" TERM; echo stuck >&2; sleep 50 & echo $! > pid; wait', { exec: { cwd } });
    const call = client.request('echo', [], { timeout: 1500 }).catch((error) => error);
    const pid = await eventually(() => Number(readFileSync(join(cwd, 'pid'), 'utf8')));
    expect(await call).toMatchObject({ code: 'timeout', message: expect.stringMatching(/1500 ms.*\nstuck/) });
    await client.close();
    await eventually(() => {
      try {
        return /\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
      } catch {
        return true;
      }
    });
  });

  it('ends a program that writes without end', async () => {
    const call = clientFor('exec:yes', { limits: { messageSize: 100_000 } }).call('echo');
    await expect(call).rejects.toMatchObject({ code: 'limit' });
  });

  it('runs no more copies than it is told to', async () => {
    const client = shell('mkdir lock && sleep 0.02 && rmdir lock', { exec: { cwd: tempDir(), processes: 1 } });
    await expect(Promise.all([1, 2, 3, 4].map(() => client.notify('echo')))).resolves.toHaveLength(4);
  });

  it('says why a program cannot start', async () => {
    await expect(clientFor('exec:perl service.pl').call('echo')).rejects.toMatchObject({
      code: 'unreachable',
      message: expect.stringContaining('there is no shell'),
    });
    await expect(clientFor(`exec:${tempDir({ plain: '' })}/plain`).call('echo')).rejects.toThrow(/chmod/);
    await expect(clientFor('exec:sh?arg=secret%00').call('echo')).rejects.toThrow(/holds a null character$/);
    expect(() => createClient('exec://perl')).toThrow(/exec:program/);
  });
});

describe('stdio:', () => {
  function serve(input, output, options = {}) {
    const services = [defineService('urn:Test', { echo: (text) => text })];
    const server = createServer('stdio:', { services, stdio: { input, output, env: {} }, ...options });
    onTestFinished(() => server.close());
    return server;
  }

  it('is a filter that exits by itself', async () => {
    const outcome = await runSource(service, [], { input: request });
    expect(outcome).toMatchObject({ status: 0, stderr: '', stdout: expect.stringMatching(/^<\?xml.*olá.*Envelope>$/) });
  });

  it('counts its one request once, and empty input as none', async () => {
    const server = serve(Readable.from([request]), new PassThrough());
    expect([await server.handle(), await server.handle()]).toEqual([1, 0]);
    expect(await serve(Readable.from([]), new PassThrough()).handle()).toBe(0);
  });

  it('answers input that never ends with a fault', async () => {
    const [input, output] = [new PassThrough(), new PassThrough()];
    input.write(request);
    await serve(input, output, { limits: { receiveTimeout: 50 } }).handle();
    expect(`${output.read()}`).toMatch(/Fault.*limits\.receiveTimeout/);
  });

  it('closes while it waits for input', async () => {
    const server = serve(new PassThrough(), new PassThrough(), { drainTimeout: Infinity });
    const pass = server.handle();
    await server.close();
    expect(await pass).toBe(0);
  });

  it('reports a reader that has gone', async () => {
    const output = new Writable({ write: (_chunk, _encoding, done) => done(new Error('EPIPE')) });
    await expect(serve(Readable.from([request]), output).handle()).rejects.toThrow('Cannot write the reply: EPIPE');
  });
});
