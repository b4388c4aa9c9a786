import { AnywireError } from '@anywire/core';
import type { Options } from 'amqplib';
import type { Dialer } from './dialer.ts';
import { internalError, replyCode } from './refusals.ts';
import type { Session } from './session.ts';

const trialTimeout = 30_000;
/** Milliseconds for which the outcome of a trial holds. */
const trialValidity = 10_000;
/** Milliseconds for which every address is tried first, once one has cost a connection. */
const wariness = 300_000;

/**
 * Sends a server's direct replies. RabbitMQ 3 answers one for a node that is down by closing the connection, which
 * returns all requests in hand, to fail in the same way. So a doubtful address is first tried on a connection of its own.
 */
export class DirectReplies {
  readonly #dialer: Dialer;
  /** Whether each doubtful address is harmless. */
  readonly #trials = new Map<string, Promise<boolean>>();
  #waryUntil = 0;

  constructor(dialer: Dialer) {
    this.#dialer = dialer;
  }

  noteLoss(cause: unknown): void {
    if (replyCode(cause) !== internalError) return;
    this.#waryUntil = Date.now() + wariness;
    this.#trials.clear();
  }

  /** Resolves once the broker has the reply, or its caller is known to be gone. */
  async send(
    session: Session,
    address: string,
    content: Buffer,
    options: Options.Publish,
    again: boolean,
  ): Promise<void> {
    const trial = this.#trials.size > 0 ? this.#trials.get(address) : undefined;
    if (trial && !(await trial)) return;
    if (trial || !(again || Date.now() < this.#waryUntil)) return session.publish('', address, content, options);
    const started = this.#try(address, content, options);
    this.#trials.set(address, started);
    try {
      await started;
      setTimeout(() => this.#trials.delete(address), trialValidity).unref();
    } catch (error) {
      this.#trials.delete(address);
      throw error;
    }
  }

  async #try(address: string, content: Buffer, options: Options.Publish): Promise<boolean> {
    const spare = await this.#dialer.open(
      () => {},
      AbortSignal.timeout(trialTimeout),
      async (session) => session,
    );
    try {
      await spare.publish('', address, content, options);
      return true;
    } catch (error) {
      if (error instanceof AnywireError && replyCode(error.cause) === internalError) return false;
      throw error;
    } finally {
      await spare.close();
    }
  }
}
