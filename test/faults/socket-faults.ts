import { once } from 'node:events';
import { connect } from 'node:net';
import {
  AnywireError,
  type ClientOptions,
  createClient,
  createServer,
  defineService,
  Fault,
  type ServerOptions,
} from '@anywire/core';
import { messageOf } from '@anywire/core/kit';
import { describe, expect, it, onTestFinished } from 'vitest';
import { eventually } from '../support/eventually.ts';
import { misdeeds, startTamperer } from './tamperer.ts';

/** A transport whose server listens on a TCP port. */
export interface SocketWire {
  /** The server's URL, on 127.0.0.1 with port 0. */
  url: string;
  clientOptions?: ClientOptions;
  serverOptions?: ServerOptions;
}

const namespace = 'urn:Faults';
const large = 200_000;
const midMessage = 50_000;
const oddThrows: unknown[] = [undefined, null, 'text', 0, Symbol('odd'), Object.create(null)];

/** Holds a socket transport to this: no peer or handler stops its server, and every call settles. */
export function describeSocketFaults(name: string, wire: SocketWire): void {
  async function start(options: ServerOptions = {}) {
    const ran: string[] = [];
    const reported: string[] = [];
    const service = defineService(namespace, {
      echo: async (text: string): Promise<string> => {
        ran.push(text);
        return text;
      },
      fill: (size: number): string => 'x'.repeat(size),
      hang: (): Promise<never> => new Promise(() => {}),
      throwOdd: (index: number): never => {
        throw oddThrows[index];
      },
    });
    const onError = (error: unknown): void => void reported.push(messageOf(error));
    const server = createServer(wire.url, { services: [service], onError, ...wire.serverOptions, ...options });
    await server.listen();
    onTestFinished(() => server.close());
    const port = Number(new URL(server.url).port);

    function clientAt(at: number, more: ClientOptions = {}) {
      const url = Object.assign(new URL(server.url), { port: String(at) });
      const client = createClient(url.href, { namespace, ...wire.clientOptions, ...more });
      onTestFinished(() => client.close());
      return client;
    }

    async function through(plan: Parameters<typeof startTamperer>[1]) {
      const proxy = await startTamperer(port, plan);
      const client = clientAt(proxy.port);
      onTestFinished(proxy.close);
      return { proxy, client };
    }

    /** Tries again, since a limit that a case has set very low can also catch a good client on a busy machine. */
    async function expectServing(): Promise<void> {
      const client = clientAt(port);
      expect(await eventually(() => client.call('echo', 'next'))).toBe('next');
    }

    return { server, port, ran, reported, clientAt, through, expectServing };
  }

  const failureOf = (call: Promise<unknown>): Promise<unknown> =>
    call.then(
      () => 'no failure',
      (error: unknown) => error,
    );
  const moments = [
    ['at once', 0],
    ['mid-message', midMessage],
  ] as const;
  const plans = Object.entries(misdeeds).flatMap(([does, misdeed]) =>
    moments.map(([when, after]) => ({ does, when, misdeed, after })),
  );

  describe(name, () => {
    for (const { does, when, misdeed, after } of plans) {
      const slow = misdeed === misdeeds.stalls || misdeed === misdeeds.trickles;

      it(`drops a client that ${does} ${when}`, async () => {
        // With one place, serving the next client shows that the server let go of this one.
        const limits = { connections: 1, receiveTimeout: slow ? 300 : 1000 };
        const { ran, through, expectServing } = await start({ limits });
        const { proxy, client } = await through({ victim: 'server', after, misdeed });
        const failure = failureOf(client.call('echo', 'x'.repeat(large)));
        await proxy.dropped;
        proxy.close();
        expect(await failure).toBeInstanceOf(Error);
        expect(ran).toEqual([]);
        await expectServing();
      });

      it(`fails a call whose server ${does} ${when}, and recovers`, async () => {
        const { through } = await start();
        const { proxy, client } = await through({ victim: 'client', after, misdeed });
        const giveUp = new AbortController();
        const failure = failureOf(client.request('fill', [large], { signal: giveUp.signal }));
        await proxy.struck;
        if (slow) giveUp.abort();
        const error = await failure;
        expect(error).toBeInstanceOf(AnywireError);
        expect(error).toMatchObject({ code: slow ? 'aborted' : expect.not.stringMatching('timeout') });
        if (after > 0) expect(error).toMatchObject({ mayHaveBeenDelivered: true });
        if (slow) proxy.cut();
        expect(await eventually(() => client.call('echo', 'next'))).toBe('next');
      });
    }

    it('drops a client that does not read its reply, and so frees its place', async () => {
      const { through, expectServing } = await start({ limits: { connections: 1, receiveTimeout: 1000 } });
      const { proxy, client } = await through({
        victim: 'client',
        after: midMessage,
        misdeed: (_v, _r, from) => from.pause(),
      });
      const failure = failureOf(client.call('fill', 24 * 2 ** 20));
      await proxy.struck;
      await expectServing();
      proxy.close();
      expect(await failure).toBeInstanceOf(AnywireError);
    });

    it('refuses connections beyond the limit, until one closes', async () => {
      const { port, reported, clientAt, expectServing } = await start({ limits: { connections: 2 } });
      const idle = [connect(port, '127.0.0.1'), connect(port, '127.0.0.1')];
      await Promise.all(idle.map((socket) => once(socket, 'connect')));
      expect(await failureOf(clientAt(port).call('echo', 'third'))).toBeInstanceOf(AnywireError);
      expect(reported.join()).toContain('limits.connections');
      for (const socket of idle) socket.destroy();
      await expectServing();
    });

    it('refuses a message far above the size limit by name', async () => {
      const { port, clientAt } = await start({ limits: { messageSize: 10_000 } });
      const client = clientAt(port);
      await expect(client.call('echo', 'x'.repeat(8 * 2 ** 20))).rejects.toThrow('limits.messageSize');
      expect(await client.call('echo', 'next')).toBe('next');
    });

    it('serves others while a handler hangs, and closes in spite of it', async () => {
      const { server, port, clientAt } = await start({ drainTimeout: 100 });
      const client = clientAt(port);
      const hung = failureOf(client.call('hang'));
      expect(await client.call('echo', 'next')).toBe('next');
      await server.close();
      expect(await hung).toSatisfy((error) => error instanceof Fault || error instanceof AnywireError);
    });

    it('answers with a fault when a handler throws what is not an Error', async () => {
      const { port, clientAt } = await start();
      const client = clientAt(port);
      for (const index of oddThrows.keys()) {
        expect(await failureOf(client.call('throwOdd', index))).toMatchObject({ name: 'Fault', code: 'Receiver' });
      }
    });

    it('answers every call that it ran when it is closed under load', async () => {
      const { server, port, ran, clientAt } = await start();
      const client = clientAt(port);
      const answered: unknown[] = [];
      let sent = 0;
      const keepCalling = async (): Promise<never> => {
        for (;;) answered.push(await client.call('echo', `call ${sent++}`));
      };
      const failures = Promise.all(Array.from({ length: 16 }, () => failureOf(keepCalling())));
      await eventually(() => answered.length > 100);
      await server.close();
      for (const failure of await failures) expect(failure).toBeInstanceOf(AnywireError);
      expect(answered.toSorted()).toEqual(ran.toSorted());
    });

    it('closes with a silent connection open', async () => {
      const { server, port, expectServing } = await start({ drainTimeout: 100 });
      const silent = connect(port, '127.0.0.1').on('error', () => {});
      const closed = new Promise((resolve) => silent.resume().on('close', resolve));
      await expectServing();
      await server.close();
      await closed;
    });
  });
}
