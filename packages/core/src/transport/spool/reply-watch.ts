import { Correlator } from '../../delivery/correlator.ts';
import { AnywireError } from '../../errors.ts';
import { type Limits, limitError } from '../../limits.ts';
import { printable } from '../../text.ts';
import type { ClientContext } from '../context.ts';
import type { Message } from '../contract.ts';
import type { Folder } from './folder.ts';
import { decodeSpooled, withRoomForHead } from './format.ts';

const firstDelay = 5;

/** Looks for all of a client's replies with one listing: soon after a request, and less often as time passes. */
export class ReplyWatch {
  /** Keyed by the reply's file name. */
  readonly calls: Correlator = new Correlator();
  readonly #folder: Folder;
  readonly #context: ClientContext;
  readonly #longestDelay: number;
  #delay = firstDelay;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #looking: Promise<void> | undefined;
  #unwatch: (() => void) | undefined;

  constructor(folder: Folder, context: ClientContext, longestDelay: number) {
    this.#folder = folder;
    this.#context = context;
    this.#longestDelay = longestDelay;
  }

  /** Says that a reply may come soon. */
  expect(): void {
    this.#unwatch ??= this.#folder.watch?.(() => this.expect());
    const distant = this.#delay > firstDelay;
    this.#delay = firstDelay;
    if (!this.#looking && (distant || !this.#timer)) this.#schedule();
  }

  async close(): Promise<void> {
    this.#unwatch?.();
    clearTimeout(this.#timer);
    await this.#looking;
  }

  #schedule(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.calls.size === 0) return;
    this.#timer = setTimeout(() => {
      this.#delay = Math.min(this.#delay * 1.5, this.#longestDelay);
      this.#looking = this.#look().then(() => {
        this.#looking = undefined;
        this.#schedule();
      });
    }, this.#delay);
  }

  /** A reply keeps through an outage, so a call outlasts one, up to its deadline. */
  async #look(): Promise<void> {
    try {
      for (const name of await this.#folder.list('')) if (this.calls.has(name)) await this.#fetch(name);
      this.#context.reportState('connected');
    } catch (error) {
      this.#context.reportState('reconnecting', error);
    }
  }

  async #fetch(name: string): Promise<void> {
    const { limits } = this.#context;
    let settle: () => void;
    try {
      const reply = await this.#read(name, limits);
      settle = (): void => void this.calls.resolve(name, reply);
    } catch (error) {
      if (!(error instanceof AnywireError) || !['limit', 'malformed', 'rejected'].includes(error.code)) throw error;
      const unreadable = new AnywireError(error.code, error.message, { cause: error, mayHaveBeenDelivered: true });
      const failure = error.code === 'limit' ? limitError('The size of the reply', 'messageSize', limits) : unreadable;
      settle = (): void => this.calls.reject(name, failure);
    }
    await this.#folder.remove(name).catch(() => {}); // One that stays is swept up by a server.
    settle();
  }

  async #read(name: string, limits: Limits): Promise<Message | undefined> {
    const file = await this.#folder.read(name, withRoomForHead(limits));
    if (!file) throw new AnywireError('rejected', 'The reply was listed but cannot be read; check its permissions');
    const { id, contentType, action, headers, body, error } = decodeSpooled(file);
    if (error) throw new AnywireError('rejected', `The server set the request aside: ${printable(error)}`);
    return body.length > 0 ? { id, contentType, action, headers, body } : undefined;
  }
}
