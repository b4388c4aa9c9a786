import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type Client,
  type ClientOptions,
  createClient,
  createServer,
  type Dispatch,
  type Server,
  type ServerOptions,
  type Transport,
} from '@anywire/core';
import { messageOf, settlesWithin } from '@anywire/core/kit';
import { namespace, Probe } from './probe.ts';
import { type ConformanceSetup, type Endpoints, given, sidesOf, type Traits, traitsOf } from './setup.ts';

export interface Case {
  name: string;
  when?(traits: Traits): boolean;
  check(rig: Rig): Promise<void>;
}

/** The servers and clients of one case. */
export class Rig {
  readonly traits: Traits;
  readonly probe: Probe = new Probe();
  readonly calls: number;
  /** Milliseconds that anything expected may take. */
  readonly patience: number;
  /** Milliseconds that a case spends on waiting for what must not come. */
  readonly moment: number;
  /** How many `sendReceive` calls the transport itself has not settled. */
  unsettled = 0;
  /** Stands between the server's transport and core. */
  intercept: (dispatch: Dispatch) => Dispatch = (dispatch) => dispatch;
  readonly #setup: ConformanceSetup;
  readonly #endpoints: Exclude<Endpoints, string>;
  readonly #clients: Client[] = [];
  readonly #servers: Server[] = [];
  readonly #reported: unknown[] = [];

  constructor(setup: ConformanceSetup, endpoints: Endpoints) {
    this.#setup = setup;
    this.#endpoints = typeof endpoints === 'string' ? { server: endpoints } : endpoints;
    this.traits = traitsOf(setup);
    this.calls = setup.calls ?? 200;
    this.patience = 20_000 * (setup.timeScale ?? 1);
    this.moment = 200 * (setup.timeScale ?? 1);
  }

  /** A server for the probe, or for `options.dispatch`, that has not been started. */
  server(options: ServerOptions = {}): Server {
    const transport = sidesOf(this.#setup).server;
    const open = transport.server?.bind(transport);
    const watched: Transport = {
      ...transport,
      server: open && ((url, dispatch, context) => open(url, this.intercept(dispatch), context)),
    };
    const server = createServer(this.#endpoints.server, {
      pollInterval: 50,
      drainTimeout: this.patience,
      onError: (error) => void this.#reported.push(error),
      ...given(this.#setup.options),
      ...given(this.#setup.serverOptions),
      ...(options.dispatch ? {} : { services: [this.probe.service] }),
      ...options,
      transports: [watched],
    });
    this.#servers.push(server);
    return server;
  }

  async listen(options?: ServerOptions): Promise<Server> {
    const server = this.server(options);
    await this.soon(server.listen(), 'listen() to resolve');
    return server;
  }

  client(server: Server, options: ClientOptions = {}): Client {
    const { client: endpoint = server.url } = this.#endpoints;
    const client = createClient(typeof endpoint === 'string' ? endpoint : endpoint(server.url), {
      namespace,
      timeout: this.patience,
      ...given(this.#setup.options),
      ...given(this.#setup.clientOptions),
      ...options,
      transports: [this.#counting(sidesOf(this.#setup).client)],
    });
    this.#clients.push(client);
    return client;
  }

  /** Gets one call to the probe: checks its result where the wire has replies, and else that it arrived. */
  async deliver(client: Client, operation: string, text: string, ...rest: unknown[]): Promise<void> {
    if (this.traits.replies) return assert.equal(await client.call(operation, text, ...rest), text);
    await client.notify(operation, text, ...rest);
    await this.arrival(text);
  }

  arrival(text: string): Promise<void> {
    return this.until(() => this.probe.seen.includes(text), `"${text}" to reach its handler`);
  }

  async until(condition: () => boolean | Promise<boolean>, what: string): Promise<void> {
    const deadline = Date.now() + this.patience;
    while (!(await condition())) {
      if (Date.now() > deadline) this.#giveUp(what);
      await sleep(10);
    }
  }

  async soon<T>(work: Promise<T>, what: string): Promise<T> {
    if (!(await settlesWithin(work, this.patience))) this.#giveUp(what);
    return work;
  }

  async close(): Promise<void> {
    this.probe.release();
    const closeAll = (all: (Client | Server)[]): Promise<unknown> =>
      this.soon(Promise.all(all.splice(0).map((side) => side.close())), 'close() to resolve');
    await closeAll(this.#clients).finally(() => closeAll(this.#servers));
  }

  #giveUp(what: string): never {
    const reported = [...new Set(this.#reported.map(messageOf))].join('; ');
    assert.fail(`Waited ${this.patience} ms for ${what}${reported && `. The server reported: ${reported}`}`);
  }

  #counting(transport: Transport): Transport {
    const open = transport.client?.bind(transport);
    if (!open) return transport;
    return {
      ...transport,
      capabilities: { ...transport.capabilities, ...this.#setup.capabilities },
      client: (url, context) => {
        const inner = open(url, context);
        return {
          close: () => inner.close(),
          sendReceive: async (request, options) => {
            this.unsettled++;
            try {
              return await inner.sendReceive(request, options);
            } finally {
              this.unsettled--;
            }
          },
        };
      },
    };
  }
}

/** Marks a promise as handled, for one that a case awaits only later. */
export function meanwhile<T>(work: Promise<T>): Promise<T> {
  work.catch(() => {});
  return work;
}
