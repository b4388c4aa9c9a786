import type { ClientContext, ClientTransport, Message, SendOptions, Transport } from '@anywire/core';
import { decodeUrlPart, endpointError, readSettings, Turns, urlKey, wholeBody } from '@anywire/core/kit';
import { Child, type Command } from './child.ts';
import { requestEnvironment } from './environment.ts';

/** The options of an `exec:` client. All but `env` are also URL keys. */
export interface ExecOptions {
  /** The program's arguments, each passed as it is. */
  arg?: readonly string[];
  /** Its working directory. */
  cwd?: string;
  /** Added to this process's environment; `undefined` removes a variable. */
  env?: NodeJS.ProcessEnv;
  /** How many copies run at once; 16 by default. Further calls wait. */
  processes?: number;
}

const keys = { arg: urlKey.list, cwd: urlKey.string, processes: urlKey.integer };

class ExecClient implements ClientTransport {
  readonly #command: Command;
  readonly #context: ClientContext;
  readonly #turns: Turns;
  readonly #ending = new Set<Promise<void>>();

  constructor(url: URL, context: ClientContext) {
    const { arg = [], cwd, env = {}, processes = 16 } = readSettings(url, keys, context.exec, ['env']);
    const program = decodeUrlPart(url.pathname);
    if (url.host || !program) throw endpointError(url, 'write it as exec:program or exec:/path/to/program');
    if (url.hash) throw endpointError(url, 'write a # in an argument as %23');
    if (!(processes >= 1)) throw endpointError(url, 'processes must be 1 or more');
    this.#command = { program, args: arg, cwd, env };
    this.#context = context;
    this.#turns = new Turns(processes);
  }

  async sendReceive(request: Message, options: SendOptions): Promise<Message | undefined> {
    const { limits } = this.#context;
    const input = wholeBody(request.body);
    const env = { ...process.env, ...this.#command.env, ...requestEnvironment(request, options) };
    const leave = await this.#turns.take(options);
    let child: Child | undefined;
    try {
      child = await Child.start({ ...this.#command, env });
      const body = await child.exchange(input, limits, options);
      if (options.oneWay || body.length === 0) return undefined;
      return { id: request.id, contentType: '', headers: {}, body };
    } finally {
      const ending = Promise.resolve(child?.end()).then(() => {
        this.#ending.delete(ending);
        leave();
      });
      this.#ending.add(ending);
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.#ending);
  }
}

/** `exec:program?arg=…` starts the program for each call, with no shell, and talks over its standard streams. */
export const exec: Transport = {
  schemes: ['exec'],
  capabilities: { replies: true, oneWay: true, durable: false, streams: false },
  client: (url, context) => new ExecClient(url, context),
};
