import { wholeBody } from '../../bytes.ts';
import { untilAborted } from '../../delivery/cancellation.ts';
import { settlesWithin } from '../../delivery/timing.ts';
import { Turns } from '../../delivery/turns.ts';
import { AnywireError, asAnywireError, withDelivery } from '../../errors.ts';
import { quote } from '../../text.ts';
import type { ClientContext } from '../context.ts';
import type { ClientTransport, Message, SendOptions } from '../contract.ts';
import { type Folder, publish } from './folder.ts';
import { encodeSpooled } from './format.ts';
import { replyName, requestName } from './names.ts';
import { resolveSpoolOptions, type SpoolOptions } from './options.ts';
import { ReplyWatch } from './reply-watch.ts';

/** Makes a client write each envelope bare, under one name, for a program that is not Anywire. */
export interface FixedFile {
  readonly name: string;
  /** Replace a file that was not yet taken, instead of waiting for it to go. */
  readonly overwrite: boolean;
}

class SpoolClient implements ClientTransport {
  readonly #folder: Folder;
  readonly #context: ClientContext;
  readonly #fixed: FixedFile | undefined;
  readonly #turns: Turns;
  readonly #replies: ReplyWatch;
  readonly #chores = new Set<Promise<unknown>>();
  #prepared = false;

  constructor(folder: Folder, context: ClientContext, options: SpoolOptions, fixed: FixedFile | undefined) {
    this.#folder = folder;
    this.#context = context;
    this.#fixed = fixed;
    this.#turns = new Turns(fixed ? 1 : folder.concurrency);
    this.#replies = new ReplyWatch(folder, context, resolveSpoolOptions(options).replyInterval);
  }

  async sendReceive(request: Message, options: SendOptions): Promise<Message | undefined> {
    const { oneWay, deadline } = options;
    if (this.#fixed && !oneWay) {
      const advice = 'Use notify() or --one-way, or end the URL with / to name a folder';
      throw new AnywireError('unsupported', `A URL that names a file brings no reply. ${advice}`);
    }
    const name = this.#fixed?.name ?? requestName();
    const body = wholeBody(request.body);
    const timed = !oneWay && Number.isFinite(deadline);
    const file = this.#fixed
      ? body
      : encodeSpooled({ ...request, body, oneWay, deadline: timed ? deadline : undefined });
    await this.#drop(name, file, options);
    if (oneWay) return undefined;
    try {
      return await this.#replies.calls.wait(replyName(name), options, () => this.#replies.expect());
    } catch (error) {
      throw options.signal.aborted ? await this.#withdraw(name, error) : error;
    }
  }

  async close(): Promise<void> {
    await settlesWithin(Promise.all([this.#replies.close(), ...this.#chores]), 1000);
    await this.#folder.close();
  }

  async #drop(name: string, file: Uint8Array, options: SendOptions): Promise<void> {
    const leave = await this.#turns.take(options);
    let stage: 'writing' | 'waiting' | 'renaming' = 'writing';
    const ready = async (): Promise<void> => {
      while (this.#fixed?.overwrite === false && !options.signal.aborted && (await this.#folder.state(name))) {
        stage = 'waiting';
        await new Promise((resolve) => setTimeout(resolve, 200));
      }
      options.signal.throwIfAborted();
      stage = 'renaming';
    };
    const write = async (): Promise<void> => {
      if (!this.#prepared) await this.#folder.make('');
      await publish(this.#folder, name, file, ready);
      this.#prepared = true;
      this.#context.reportState('connected');
    };
    await untilAborted(this.#chore(write().finally(leave)), options).catch((thrown: unknown) => {
      this.#prepared = false;
      const error = asAnywireError(thrown, 'transport', 'Cannot write the request');
      if (stage === 'renaming') throw error;
      if (stage === 'writing') throw withDelivery(error, false);
      const message = `${error.message}: the last ${quote(name)} has not been taken. Add ?overwrite=true to replace it`;
      throw new AnywireError(error.code, message, { mayHaveBeenDelivered: false });
    });
  }

  /** Takes back a request that nobody waits for any more, which also proves that no server had it. */
  async #withdraw(name: string, thrown: unknown): Promise<unknown> {
    const withdrawn = await this.#chore(this.#folder.remove(name)).catch(() => false);
    if (!withdrawn || !(thrown instanceof AnywireError)) return thrown;
    const message = `${thrown.message}. No server took the request, so it was withdrawn`;
    return new AnywireError(thrown.code, message, { cause: thrown.cause, mayHaveBeenDelivered: false });
  }

  /** Work that may outlive its call, and that closing gives a moment to finish. */
  #chore<T>(work: Promise<T>): Promise<T> {
    const done = (): boolean => this.#chores.delete(settled);
    const settled: Promise<unknown> = work.then(done, done);
    this.#chores.add(settled);
    return work;
  }
}

/** The sending side of a durable queue in a {@link Folder}. */
export function spoolClient(
  folder: Folder,
  context: ClientContext,
  options: SpoolOptions,
  fixed?: FixedFile,
): ClientTransport {
  return new SpoolClient(folder, context, options, fixed);
}
