import {
  type ClientOptions,
  createClient,
  createServer,
  defineService,
  type ServerOptions,
  withCall,
} from '@anywire/core';
import { messageOf } from '@anywire/core/kit';
import { onTestFinished } from 'vitest';

const namespace = 'urn:Workshop';

/** A listening server whose handlers can be watched and held up, and clients for it. All close when the test ends. */
export async function startWorkshop(url: string, options: ServerOptions = {}) {
  const started: string[] = [];
  const aborted: string[] = [];
  const reported: string[] = [];
  let release = (): void => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  const service = defineService(namespace, {
    echo(text: string): string {
      started.push(text.slice(0, 20));
      return text;
    },
    hold: withCall(async (call, text: string): Promise<string> => {
      const name = text.slice(0, 20);
      started.push(name);
      call.signal.addEventListener('abort', () => aborted.push(name));
      await released;
      return name;
    }),
    caller: withCall((call) => ({ address: call.peer.address, name: call.principal?.name ?? null })),
  });
  const onError = (error: unknown): void => void reported.push(messageOf(error));
  const server = createServer(url, { services: [service], onError, ...options });
  onTestFinished(() => {
    release();
    return server.close();
  });
  await server.listen();
  const client = (more?: ClientOptions, at = server.url) => workshopClient(at, more);
  return { server, port: Number(new URL(server.url).port), client, started, aborted, reported, release };
}

export function workshopClient(url: string, options: ClientOptions = {}) {
  const client = createClient(url, { namespace, ...options });
  onTestFinished(() => client.close());
  return client;
}
