import type { Readable, Writable } from 'node:stream';
import {
  AnywireError,
  type Dispatch,
  type Message,
  type ServerContext,
  type ServerTransport,
  type Transport,
} from '@anywire/core';
import { asAnywireError, readBody, readSettings, refusal, startTimer, wholeBody } from '@anywire/core/kit';
import { readEnvironment } from './environment.ts';

/** What a `stdio:` server uses in place of the process's own streams and environment. */
export interface StdioOptions {
  input?: Readable;
  /** It is left open. */
  output?: Writable;
  env?: NodeJS.ProcessEnv;
}

function write(output: Writable, bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    const fail = (error: unknown): void => reject(asAnywireError(error, 'connection-lost', 'Cannot write the reply'));
    // A failed write also emits the event, after its callback, so the listener stays.
    output.once('error', fail).write(bytes, (error) => {
      if (error) return fail(error);
      output.off('error', fail);
      resolve();
    });
  });
}

class StdioServer implements ServerTransport {
  readonly #dispatch: Dispatch;
  readonly #context: ServerContext;
  #reading: Readable | undefined;
  #serving: Promise<void> | undefined;
  #closed = false;

  constructor(dispatch: Dispatch, context: ServerContext) {
    this.#dispatch = dispatch;
    this.#context = context;
  }

  /** The one request is always on its way, so a pass waits for it. */
  async handle(): Promise<number> {
    await this.#start();
    return this.#context.workload.takeServed();
  }

  async listen(): Promise<void> {
    this.#start().catch((error: unknown) => this.#context.reportError(error));
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#reading?.destroy();
    await this.#context.workload.drain();
  }

  #start(): Promise<void> {
    if (this.#serving || this.#closed) return this.#serving ?? Promise.resolve();
    this.#context.reportState('connected');
    const serving = this.#serve();
    this.#serving = serving.catch(() => {});
    this.#context.workload.track(this.#serving);
    return serving;
  }

  async #serve(): Promise<void> {
    const { input = process.stdin, output = process.stdout, env = process.env } = this.#context.stdio ?? {};
    const { head, delivery } = readEnvironment(env);
    let reply: Message | undefined;
    let body: Uint8Array | undefined;
    try {
      body = await readBody(this.#chunks(input), this.#context.limits);
    } catch (error) {
      if (this.#closed) return;
      if (!(error instanceof AnywireError)) throw asAnywireError(error, 'connection-lost', 'Cannot read the request');
      reply = refusal(error, head.contentType);
    }
    if (body?.length) reply = await this.#dispatch({ ...head, body }, delivery);
    if (reply) await write(output, wholeBody(reply.body));
  }

  async *#chunks(input: Readable): AsyncGenerator<Uint8Array> {
    const { receiveTimeout } = this.#context.limits;
    const tooSlow = (): void => {
      const message = `The input did not end within ${receiveTimeout} ms; close it after the request, or raise limits.receiveTimeout`;
      input.destroy(new AnywireError('limit', message, { limit: 'receiveTimeout' }));
    };
    let timer: ReturnType<typeof startTimer>;
    this.#reading = input;
    try {
      // Input and output may be one socket, which must outlive the reading.
      for await (const chunk of input.iterator({ destroyOnReturn: false })) {
        if (!('isTTY' in input)) timer ??= startTimer(tooSlow, receiveTimeout);
        yield typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
      }
    } finally {
      clearTimeout(timer);
      this.#reading = undefined;
    }
  }
}

/** `stdio:` serves one request: all of standard input. The reply goes to standard output. */
export const stdio: Transport = {
  schemes: ['stdio'],
  capabilities: { replies: true, oneWay: true, durable: false, streams: false },

  server(url, dispatch, context) {
    readSettings(url, {}, context.stdio, ['input', 'output', 'env']);
    return new StdioServer(dispatch, context);
  },
};
