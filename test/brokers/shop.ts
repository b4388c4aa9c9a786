import {
  type ClientOptions,
  createClient,
  createServer,
  defineService,
  Fault,
  type ServerOptions,
} from '@anywire/core';
import { messageOf } from '@anywire/core/kit';
import { onTestFinished } from 'vitest';
import { startFaultProxy } from '../support/index.ts';

export const namespace = 'urn:Shop';

/** A server that has not been started, and closes with the test. */
export function shop(url: string | string[], options: ServerOptions = {}) {
  const seen: string[] = [];
  const errors: string[] = [];
  let release = () => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  const service = defineService(namespace, {
    echo(text: string) {
      seen.push(text);
      return text;
    },
    async hold(text: string) {
      seen.push(text);
      await released;
      return text;
    },
    repeat: (text: string, times: number) => text.repeat(times),
    refuse(text: string) {
      throw new Fault('Sender', text);
    },
  });
  const server = createServer(url, {
    ...(options.dispatch ? {} : { services: [service] }),
    onError: (error) => void errors.push(messageOf(error)),
    ...options,
  });
  onTestFinished(() => {
    release();
    return server.close();
  });
  return { server, seen, errors, release };
}

export async function openShop(url: string | string[], options?: ServerOptions) {
  const opened = shop(url, options);
  await opened.server.listen();
  return opened;
}

/** Makes the queue or the session exist, with no server on it. */
export async function establish(url: string) {
  await (await openShop(url)).server.close();
}

export function customer(url: string, options: ClientOptions = {}) {
  const client = createClient(url, { namespace, ...options });
  onTestFinished(() => client.close());
  return client;
}

/** A fault proxy in front of an endpoint, with the URL that goes through it. */
export async function behindProxy(endpoint: string) {
  const url = new URL(endpoint);
  const proxy = await startFaultProxy(Number(url.port));
  onTestFinished(() => proxy.stop());
  url.port = String(proxy.port);
  return { proxy, url: url.href };
}

/** Adds keys to a URL. */
export const withKeys = (url: string, keys: string) => `${url}${url.includes('?') ? '&' : '?'}${keys}`;

/** A request as another program would write it. */
export const envelope = (operation: string, text: string) =>
  `<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"><e:Body><s:${operation} xmlns:s="${namespace}"><text>${text}</text></s:${operation}></e:Body></e:Envelope>`;

export const texts = (count: number) => Array.from({ length: count }, (_, index) => `text ${index}`);
