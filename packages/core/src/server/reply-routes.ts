import { type Client, createClient } from '../client/client.ts';
import type { ClientOptions } from '../client/options.ts';
import { AnywireError, withDelivery } from '../errors.ts';
import { traceMetadata } from '../trace/metadata.ts';
import type { Message } from '../transport/contract.ts';

/** Somewhere other than back down the wire that the server's owner lets a reply go. */
export interface ReplyRoute {
  readonly url: URL;
  readonly options: ClientOptions | undefined;
}

/** One endpoint's clients for such replies. Each connects on first use. */
export class ReplyRoutes {
  readonly #shared: ClientOptions;
  readonly #clients = new Map<ReplyRoute, Client>();
  #closed = false;

  constructor({ transports, limits }: Pick<ClientOptions, 'transports' | 'limits'>) {
    this.#shared = { transports, limits };
  }

  /** Resolves once the route's wire has accepted the reply. `request` is the metadata whose trace it continues. */
  async send(route: ReplyRoute, reply: Message, request: Record<string, string>): Promise<void> {
    if (this.#closed) throw new AnywireError('closed', 'The server closed before it had sent a reply');
    const client = this.#clients.get(route) ?? createClient(route.url, { ...this.#shared, ...route.options });
    this.#clients.set(route, client);
    const context = Object.entries(request).filter(([name]) => traceMetadata.includes(name));
    try {
      await client.send({ ...reply, headers: { ...Object.fromEntries(context), ...reply.headers } }, { oneWay: true });
    } catch (error) {
      // Whatever became of the reply, the request did arrive.
      throw error instanceof AnywireError ? withDelivery(error, true) : error;
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all(Array.from(this.#clients.values(), (client) => client.close()));
  }
}
