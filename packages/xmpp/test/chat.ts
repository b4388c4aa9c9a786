import { once } from 'node:events';
import { type AddressInfo, connect, createServer as createTcpServer } from 'node:net';
import { createClient, createServer, defineService, Fault, withCall } from '@anywire/core';
import { afterAll, afterEach, beforeAll } from 'vitest';
import { type Prosody, type ProsodyOptions, startProsody } from '../../../test/support/index.ts';
import '../src/index.ts';

export const namespace = 'urn:Calc';

/** Starts one Prosody for a suite. alice calls, and bob serves under a fresh resource each time. */
export function useChat(options: ProsodyOptions = {}) {
  const open: { close(): Promise<void> }[] = [];
  let prosody: Prosody;
  let resources = 0;
  beforeAll(async () => {
    prosody = await startProsody(options);
  });
  afterEach(async () => {
    for (const side of open.splice(0).reverse()) await side.close();
  });
  afterAll(() => prosody.kill());

  return {
    get prosody() {
      return prosody;
    },
    url: (user: string, path: string, scheme = 'xmpp', port = prosody.port) =>
      `${scheme}://${user}:pw@localhost:${port}/${path}`,
    resource: () => `r${++resources}`,
    /** A port that leads to Prosody, shows what goes up, and sends what comes down one byte after another. */
    async tap(onSent = (_text: string): unknown => undefined) {
      const relay = createTcpServer({ noDelay: true }, (near) => {
        const far = connect(prosody.port, '127.0.0.1').on('error', () => near.destroy());
        near
          .on('data', (chunk) => onSent(String(chunk)))
          .on('error', () => far.destroy())
          .pipe(far);
        const trickle = async () => {
          for await (const chunk of far) {
            for (const byte of chunk)
              await new Promise((next) => near.write(Buffer.of(byte), () => setImmediate(next)));
          }
        };
        trickle()
          .catch(() => {})
          .finally(() => near.end());
      });
      await once(relay.listen(0, '127.0.0.1'), 'listening');
      open.push({ close: async () => void relay.close() });
      return (relay.address() as AddressInfo).port;
    },
    client(url: string, options = {}) {
      const client = createClient(url, { namespace, ...options });
      open.push(client);
      return client;
    },
    /** A server, not yet started, that records what it echoes and its errors. */
    calc(url: string, options = {}, onEcho = (_value: unknown): unknown => undefined) {
      const seen: unknown[] = [];
      const errors: string[] = [];
      const service = defineService(namespace, {
        add: (a: number, b: number) => a + b,
        async echo(value: unknown) {
          seen.push(value);
          await onEcho(value);
          return value;
        },
        noise: (size: number) => Array.from({ length: size }, (_, index) => index).join(' '),
        refuse(code: string) {
          throw new Fault(code, 'no', { subcodes: ['{urn:Calc}Because'] });
        },
        whoami: withCall((call) => [call.peer?.address, call.principal?.name]),
      });
      const services = 'dispatch' in options ? undefined : [service];
      const server = createServer(url, { services, onError: (error: Error) => errors.push(error.message), ...options });
      open.push(server);
      return { server, seen, errors };
    },
  };
}
