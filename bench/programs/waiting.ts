import { randomUUID } from 'node:crypto';

/** The calls of a bare client that have no reply yet. Each has Anywire's default timeout. */
export class Waiting {
  readonly #calls = new Map<string, (reply: Buffer) => void>();

  call(send: (id: string, fail: (error: unknown) => void) => void): Promise<Buffer> {
    return new Promise((resolve, reject) => {
      const id = randomUUID();
      const timer = setTimeout(reject, 30_000, new Error('No reply'));
      this.#calls.set(id, (reply) => {
        clearTimeout(timer);
        this.#calls.delete(id);
        resolve(reply);
      });
      send(id, reject);
    });
  }

  answer(id: string, reply: Buffer): void {
    this.#calls.get(id)?.(reply);
  }
}
