import { randomUUID } from 'node:crypto';
import { connect, createServer } from 'node:net';
import { AnywireError, defaultLimits, local } from '@anywire/core';
import { pollingServer, readBody } from '@anywire/core/kit';
import { conformance } from '@anywire/testkit';
import { afterEach, describe, expect, it } from 'vitest';

const endpoints = () => `local:${randomUUID()}`;

/** A durable one-way wire in memory, which can be told to acknowledge at the wrong time. */
function queue({ acknowledge = 'after', keeps = true } = {}) {
  const queues = new Map();
  const waiting = (url) => queues.get(url.href) ?? queues.set(url.href, new Set()).get(url.href);
  return {
    schemes: ['local'],
    capabilities: { replies: false, oneWay: true, durable: true, streams: false },
    client: (url) => ({ sendReceive: async (request) => void waiting(url).add(request), close: async () => {} }),
    server(url, dispatch, context) {
      const taken = new Set();
      return pollingServer(context, {
        open: async () => void (keeps || waiting(url).clear()),
        async pass() {
          const batch = [...waiting(url)].filter((request) => !taken.has(request));
          const serve = async (request) => {
            if (acknowledge === 'before') waiting(url).delete(request);
            await dispatch(request, { oneWay: true });
            if (acknowledge === 'never') taken.add(request);
            else waiting(url).delete(request);
          };
          await Promise.allSettled(batch.map(serve));
          return batch.length;
        },
      });
    },
  };
}

describe('local', () => {
  for (const { name, run } of conformance({ transport: local, endpoints })) it(name, run);
});

describe('a durable wire without replies', () => {
  for (const { name, run } of conformance({ transport: queue(), endpoints })) it(name, run);
});

describe('the choice of cases', () => {
  const names = (setup) => conformance({ transport: local, endpoints, ...setup }).map(({ name }) => name);
  const without = (setup) => names({}).filter((name) => !names(setup).includes(name));

  it('asks no metadata of a bare wire', () => {
    expect(without({ carries: [] })).toEqual([
      'carries the id',
      'carries the content type',
      'carries the action',
      'carries the trace headers',
      'runs a repeated id once',
    ]);
  });

  it('asks no exact bytes of a wire for XML only', () => {
    expect(without({ capabilities: { xmlOnly: true } })).toEqual([
      'carries bytes unchanged',
      'carries the content type',
    ]);
  });
});

const withClient = (change) => ({
  ...local,
  client(url, context) {
    const inner = local.client(url, context);
    return { ...inner, ...change(inner) };
  },
});
const sending = (send) => withClient((inner) => ({ sendReceive: (request, options) => send(inner, request, options) }));
const rewriting = (rewrite) =>
  sending(async (inner, request, options) => inner.sendReceive({ ...request, ...(await rewrite(request)) }, options));
const withServer = (change) => ({
  ...local,
  server(url, dispatch, context) {
    const inner = local.server(url, dispatch, context);
    return { ...inner, ...change(inner, context) };
  },
});
const textOf = async ({ body }) => Buffer.from(await readBody(body, defaultLimits)).toString('latin1');
const deaf = (inner, request, { oneWay, deadline }) =>
  inner.sendReceive(request, { oneWay, deadline, onAbort: () => () => {} });
const crLf = rewriting(async (request) => ({
  body: Buffer.from((await textOf(request)).replaceAll('\r\n', '\n'), 'latin1'),
}));

function inArrivalOrder() {
  const waiting = [];
  return sending(
    (inner, request, options) =>
      new Promise((resolve) => {
        waiting.push(resolve);
        inner.sendReceive(request, options).then((reply) => waiting.shift()(reply), resolve);
      }),
  );
}

function busyAboveTwo() {
  let running = 0;
  return sending(async (inner, request, options) => {
    if (running >= 2) throw new AnywireError('rejected', 'busy');
    running++;
    return inner.sendReceive(request, options).finally(() => running--);
  });
}

function hangingUp() {
  const calls = [];
  const client = sending((inner, request, options) =>
    Promise.race([inner.sendReceive(request, options), new Promise((_, reject) => calls.push(reject))]),
  );
  const server = withServer((inner) => ({
    close() {
      for (const reject of calls) reject(new AnywireError('connection-lost', 'hung up'));
      return inner.close();
    },
  }));
  return { client, server };
}

function answeringFromMemory() {
  let reply: Promise<unknown>;
  return sending((inner, request, options) => {
    reply ??= inner.sendReceive(request, options);
    return reply;
  });
}

const leaked = [];
afterEach(() => {
  for (const close of leaked.splice(0)) close();
});

function leaking(open) {
  return withClient(() => {
    leaked.push(open());
    return {};
  });
}

const caseNamed = (name, setup) =>
  conformance({ endpoints, timeScale: 0.2, ...setup }).find((one) => one.name === name);

describe('a broken transport fails', () => {
  it.concurrent.each([
    ['carries bytes unchanged', crLf, /differs from byte 256/],
    ['carries streamed bodies', crLf, /differs from byte 256/],
    ['carries text unchanged', rewriting(async (r) => ({ body: Buffer.from(await textOf(r)) })), /strictly equal/],
    ['carries the id', rewriting(() => ({ id: 'another' })), /another/],
    ['carries the content type', rewriting(() => ({ contentType: 'text/xml' })), /deep-equal/],
    ['carries the action', rewriting(() => ({ action: undefined })), /undefined/],
    ['carries the trace headers', rewriting(() => ({ headers: {} })), /traceparent/],
    ['runs a repeated id once', rewriting(() => ({ id: randomUUID() })), /ran again/],
    ['keeps concurrent calls apart', inArrivalOrder(), /strictly equal/],
    ['holds calls back at the concurrency limit', busyAboveTwo(), /busy/],
    ['gives up at the deadline', sending(deaf), /sendReceive\(\) to reject/],
    ['gives up when aborted', sending(deaf), /sendReceive\(\) to reject/],
    ['delivers a one-way message', sending(async () => undefined), /to reach its handler/],
    [
      'brings a fault back',
      sending(async (inner, request, options) => {
        if ((await inner.sendReceive(request, options)).fault) throw new AnywireError('transport', 'status 500');
      }),
      /status 500/,
    ],
    [
      'refuses a request above the size limit',
      sending(async (inner, request, options) => {
        if (request.body.length > 8192) throw new AnywireError('connection-lost', 'reset');
        return inner.sendReceive(request, options);
      }),
      /messageSize/,
    ],
    ['serves from a handle() loop', withServer((inner) => ({ handle: () => inner.handle().then(() => 0) })), /count 3/],
    ['lets a running call finish on close', hangingUp(), /hung up/],
    ['closes in spite of a handler that hangs', withServer(() => ({ close: () => new Promise(() => {}) })), /give up/],
    ['serves nothing after close', answeringFromMemory(), /Missing expected rejection/],
    ['keeps a request for a server that starts later', queue({ keeps: false }), /"early" to reach/],
    ['delivers again when dispatch rejects', queue({ acknowledge: 'before' }), /"again" to reach/],
    ['gives an unfinished request to the next server', queue({ acknowledge: 'before' }), /delivered again/],
    ['does not give a finished request to the next server', queue({ acknowledge: 'never' }), /deep-equal/],
  ])('%s', async (name, transport, reason) => {
    await expect(caseNamed(name, { transport }).run()).rejects.toThrow(reason);
  });
});

describe('the handle check', () => {
  const check = (transport) => caseNamed('leaves no handle open', { transport, timeScale: 0.5 }).run();

  /** A server of the test's own, which keeps every connection and a timer for each. */
  async function bystander() {
    const server = createServer({ allowHalfOpen: true }, (socket) => {
      const timer = setInterval(() => {}, 1000);
      socket.on('error', () => {});
      leaked.push(() => clearInterval(timer) ?? socket.destroy());
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    leaked.push(() => server.close());
    return server.address().port;
  }

  it('names a timer, and where it was made', async () => {
    const transport = leaking(() => {
      const timer = setInterval(() => {}, 1000);
      return () => clearInterval(timer);
    });
    await expect(check(transport)).rejects.toThrow(/a timer opened at .*conformance\.test\.ts/);
  });

  it('finds a socket, even one that would let the process end', async () => {
    const port = await bystander();
    const transport = leaking(() => {
      const socket = connect(port, '127.0.0.1').unref();
      return () => socket.destroy();
    });
    await expect(check(transport)).rejects.toThrow(/: a TCP socket[^;]*$/);
  });

  it("does not count what the test's own server holds", async () => {
    const port = await bystander();
    const transport = withClient(() => {
      const socket = connect(port, '127.0.0.1');
      const connected = new Promise((resolve) => socket.on('connect', resolve));
      return { close: () => connected.then(() => socket.destroy()) };
    });
    await check(transport);
  });
});
