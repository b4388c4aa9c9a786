import type { Body } from '../bytes.ts';

/** An attachment. */
export interface Part {
  /** The Content-ID, without angle brackets. */
  id?: string;
  contentType?: string;
  body: Body | Blob;
}

/** A message's attachments, in order. */
export class Parts implements AsyncIterable<Part> {
  readonly #parts: Part[];

  constructor(parts: Iterable<Part> = []) {
    this.#parts = [...parts];
  }

  get empty(): boolean {
    return this.#parts.length === 0;
  }

  add(part: Part): void {
    this.#parts.push(part);
  }

  async *[Symbol.asyncIterator](): AsyncIterator<Part> {
    yield* this.#parts;
  }
}
