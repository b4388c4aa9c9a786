import { wholeBody } from '../../bytes.ts';
import { setAsideCause } from '../../delivery/set-aside.ts';
import { AnywireError } from '../../errors.ts';
import { limitError } from '../../limits.ts';

import { quote } from '../../text.ts';
import type { ServerContext } from '../context.ts';
import type { Dispatch, Message } from '../contract.ts';
import { type Folder, publish } from './folder.ts';
import { decodeSpooled, encodeSpooled, isSpooled, isWhole, type Spooled, withRoomForHead } from './format.ts';
import type { Lease } from './lease.ts';
import { kindOf, replyName } from './names.ts';

/** What serving a request needs. */
export interface Worker {
  readonly folder: Folder;
  readonly dispatch: Dispatch;
  readonly context: ServerContext;
  readonly deliveryLimit: number;
}

/** A claimed request on its way to being answered, and then removed or set aside. */
export class Job {
  readonly #worker: Worker;
  readonly #lease: Lease;
  /** Another program wrote it: the reply is a bare envelope too, and nobody is known to wait for it. */
  #bare: boolean;
  #request: Spooled | undefined;
  #problem: AnywireError | undefined;

  constructor(worker: Worker, lease: Lease) {
    this.#worker = worker;
    this.#lease = lease;
    this.#bare = kindOf(lease.state.name) !== 'request';
  }

  /** Reads the file. `seenWhole` is checked again, since a writer may have begun anew just before the claim. */
  async load(seenWhole: boolean): Promise<void> {
    const { folder, context, deliveryLimit } = this.#worker;
    const { limits } = context;
    const { deliveries, token } = this.#lease.state;
    if (deliveries > deliveryLimit) {
      const problem = `The request was delivered ${deliveries - 1} times, and its worker never finished it`;
      this.#problem = new AnywireError('rejected', `${problem}; raise deliveryLimit to allow more`);
    }
    try {
      const file = await this.#lease.use((path) => folder.read(path, withRoomForHead(limits)));
      if (!file) return;
      if (seenWhole && !isWhole(file, limits)) return await this.#lease.release(limits.receiveTimeout);
      this.#bare &&= !isSpooled(file);
      this.#request = this.#bare ? { id: token, contentType: '', headers: {}, body: file } : decodeSpooled(file);
    } catch (error) {
      if (!(error instanceof AnywireError) || !['limit', 'malformed', 'rejected'].includes(error.code)) throw error;
      this.#problem ??= error.code === 'limit' ? limitError('The size of the message', 'messageSize', limits) : error;
    }
  }

  /** Resolves with whether the request was dealt with. */
  async run(): Promise<boolean> {
    const request = this.#request;
    if (this.#problem) {
      await this.#settle(undefined, this.#problem.message);
      return true;
    }
    if (!request) return false;
    const { oneWay, deadline, ...message } = request;
    const { dispatch, context } = this.#worker;
    let reply: Message | undefined;
    try {
      reply = await dispatch(message, { oneWay, deadline });
    } catch (error) {
      const closing = error instanceof AnywireError && error.code === 'closed';
      await this.#lease.release(closing ? 0 : Math.max(context.pollInterval, 100));
      if (closing) return false;
      throw error;
    }
    await this.#settle(reply, setAsideCause(reply, this.#bare || !this.#awaited));
    return true;
  }

  get #awaited(): boolean {
    return !this.#request?.oneWay && Date.now() < (this.#request?.deadline ?? Infinity);
  }

  async #settle(reply: Message | undefined, cause: string | undefined): Promise<void> {
    const { folder, context } = this.#worker;
    const { name } = this.#lease.state;
    // A client of ours is also told that there is no reply, by one with an empty body.
    if (this.#bare ? reply : this.#awaited) {
      const body = wholeBody(reply?.body ?? new Uint8Array());
      const file = this.#bare
        ? body
        : encodeSpooled({ id: '', contentType: '', headers: {}, ...reply, body, error: this.#problem?.message });
      // Another program may use a name again, and some FTP servers will not rename over a file.
      if (this.#bare) await folder.remove(replyName(name));
      await publish(folder, replyName(name), file);
    }
    if (cause === undefined) return this.#lease.finish();
    const path = await this.#lease.setAside(cause);
    if (this.#problem) {
      context.reportError(new AnywireError(this.#problem.code, `Set a request aside as ${quote(path, 300)}: ${cause}`));
    }
  }
}
