import { setTimeout as sleep } from 'node:timers/promises';
import { defineService, Fault, type Service } from '@anywire/core';

export const namespace = 'urn:anywire:testkit';

/** The service that the cases call. It records what it was given, and can be made to wait. */
export class Probe {
  /** The text of every call whose handler has started. */
  readonly seen: string[] = [];
  /** The most `linger` calls that ran at once. */
  peak = 0;
  #lingering = 0;
  #release = (): void => {};
  readonly #released = new Promise<void>((resolve) => {
    this.#release = resolve;
  });

  readonly service: Service = defineService(namespace, {
    echo: (text: string): string => this.#record(text),
    hold: async (text: string): Promise<string> => {
      this.#record(text);
      await this.#released;
      return text;
    },
    linger: async (text: string, milliseconds: number): Promise<string> => {
      this.#record(text);
      this.peak = Math.max(this.peak, ++this.#lingering);
      await sleep(milliseconds);
      this.#lingering--;
      return text;
    },
    repeat: (text: string, times: number): string => this.#record(text).repeat(times),
    refuse: (text: string): never => {
      throw new Fault('Sender', this.#record(text), { detail: { reason: 'asked to' } });
    },
  });

  /** Lets every `hold` call finish, now and from now on. */
  release(): void {
    this.#release();
  }

  count(text: string): number {
    return this.seen.filter((other) => other === text).length;
  }

  #record(text: string): string {
    this.seen.push(text);
    return text;
  }
}
