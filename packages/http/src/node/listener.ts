import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { AnywireError, redactUrl, type ServerContext, type TlsOptions } from '@anywire/core';
import { decodeUrlPart, listenOn, messageOf, OpenConnections } from '@anywire/core/kit';
import { closing, plainText } from '../server/http-message.ts';

type Route = (request: IncomingMessage, response: ServerResponse) => void;

/** The ports that this process listens on, by origin, so that endpoints which differ only in their paths share one. */
const listeners = new Map<string, Listener>();

const pathOf = (target: string): string => decodeUrlPart(target).replace(/\/+$/, '');

async function createNodeServer(
  url: URL,
  { limits }: ServerContext,
  tls: TlsOptions | undefined,
  route: Route,
): Promise<Server> {
  const headersTimeout = Math.min(Math.ceil(limits.receiveTimeout), 2 ** 31 - 1);
  const options = {
    headersTimeout,
    // The binding times bodies itself, since an attachment may rightly take hours.
    requestTimeout: 0,
    connectionsCheckingInterval: Math.min(Math.ceil(headersTimeout / 4), 5000),
    // Longer than a load balancer's usual minute, so that it is never the one to find a connection closed.
    keepAliveTimeout: 65_000,
  };
  if (!tls) return (await import('node:http')).createServer(options, route);
  const { createServer } = await import('node:https');
  try {
    return createServer({ ...tls, ...options }, route);
  } catch (cause) {
    const message = `Cannot listen on ${redactUrl(url)} with the tls option: ${messageOf(cause)}`;
    throw new AnywireError('listen-failed', message, { cause });
  }
}

/** One listening port. A request goes to the endpoint with the longest path that its own lies under. */
export class Listener {
  /** Resolves with the real port. */
  readonly port: Promise<string>;
  readonly #context: ServerContext;
  readonly #routes = new Map<string, Route>();
  readonly #connections: OpenConnections;
  #server: Server | undefined;
  #users = 0;
  #closed: Promise<unknown> | undefined;

  private constructor(url: URL, context: ServerContext, tls: TlsOptions | undefined) {
    this.#context = context;
    this.#connections = new OpenConnections(context);
    if (url.port !== '0') listeners.set(url.origin, this);
    this.port = this.#listen(url, tls).catch((error: unknown) => {
      this.#unlist();
      throw error;
    });
  }

  /** Serves a URL's path on its port, which is opened unless another endpoint has done so. */
  static join(url: URL, context: ServerContext, tls: TlsOptions | undefined, route: Route): Listener {
    const listener = listeners.get(url.origin) ?? new Listener(url, context, tls);
    const path = pathOf(url.pathname);
    const otherTls = url.protocol === 'https:' && listener.#context.tls !== context.tls;
    if (otherTls || listener.#routes.has(path)) {
      const holder = otherTls ? 'with another tls option' : 'with the same path';
      const message = `Cannot listen on ${redactUrl(url)}: the port is in use by an endpoint ${holder}`;
      throw new AnywireError('listen-failed', message);
    }
    listener.#routes.set(path, route);
    listener.#users++;
    return listener;
  }

  /** Takes no more requests for a URL. The last endpoint to stop closes the port and the idle connections. */
  stop(url: URL): void {
    this.#routes.delete(pathOf(url.pathname));
    if (this.#routes.size > 0) return;
    this.#unlist();
    this.#closed = new Promise((resolve) => this.#server?.close(resolve));
  }

  /** Called by each endpoint once it has drained. The last ends every connection. */
  async leave(): Promise<void> {
    if (--this.#users > 0) return;
    await this.#connections.destroy();
    await this.#closed;
  }

  /** Whether connections should end after the responses that they wait for. */
  get closing(): boolean {
    return this.#closed !== undefined;
  }

  async #listen(url: URL, tls: TlsOptions | undefined): Promise<string> {
    const server = await createNodeServer(url, this.#context, tls, (request, response) =>
      this.#route(request, response),
    );
    this.#server = server;
    this.#connections.watch(server);
    const real = new URL(await listenOn(server, url, this.#context, tls ? 443 : 80));
    listeners.set(real.origin, this);
    return real.port;
  }

  #unlist(): void {
    for (const [origin, listener] of listeners) if (listener === this) listeners.delete(origin);
  }

  #route(request: IncomingMessage, response: ServerResponse): void {
    const target = request.url ?? '';
    const route = this.#routes.get(target === '/' ? '' : target) ?? this.#nearest(target);
    if (route) route(request, response);
    else {
      const { status, headers, body } = this.closing ? closing() : plainText(404, 'No endpoint has this path.');
      response.writeHead(status, headers).end(body);
    }
  }

  #nearest(target: string): Route | undefined {
    const path = `${decodeUrlPart(target.replace(/^https?:\/\/[^/?]*|\?.*/gi, ''))}/`;
    const [longest] = [...this.#routes.keys()]
      .filter((own) => path.startsWith(`${own}/`))
      .sort((a, b) => b.length - a.length);
    return longest === undefined ? undefined : this.#routes.get(longest);
  }
}
