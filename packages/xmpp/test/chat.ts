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
