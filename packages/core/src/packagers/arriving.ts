import { AnywireError } from '../errors.ts';
import { type Limits, limitError } from '../limits.ts';
import { quote } from '../text.ts';
import type { Part } from './attachment.ts';

/** A part as a packager reads it. Its body is read to the end before the next part is asked for. */
export interface UnpackedPart extends Part {
  body: AsyncIterable<Uint8Array>;
}

/** What the parts of one message hold in memory because a later one was wanted first. */
interface Backlog {
  size: number;
}

/** The content of one part on the wire. It is pulled by its reader, or by whoever needs the parts behind it. */
class ArrivingBody implements AsyncIterable<Uint8Array> {
  readonly #source: AsyncIterator<Uint8Array>;
  readonly #name: string;
  readonly #limits: Limits;
  readonly #backlog: Backlog;
  #held: Uint8Array[] = [];
  #size = 0;
  #ended = false;
  #reading = false;
  /** Why the rest of the content is not kept. */
  #dropped: AnywireError | undefined;
  #pulling: Promise<void> | undefined;
  #onProgress: (() => void) | undefined;

  constructor(part: UnpackedPart, limits: Limits, backlog: Backlog) {
    this.#source = part.body[Symbol.asyncIterator]();
    this.#name = quote(part.id ?? part.filename ?? '');
    this.#limits = limits;
    this.#backlog = backlog;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    this.#reading = true;
    try {
      while (this.#held.length > 0 || !this.#ended || this.#dropped) {
        if (this.#dropped) throw this.#dropped;
        if (this.#held.length === 0) await this.#pull();
        for (const chunk of this.#takeHeld()) yield chunk;
      }
    } finally {
      this.#reading = false;
      this.drop(new AnywireError('closed', `Part ${this.#name} was already read`));
    }
  }

  /** Gets it off the wire: into memory while there is room, at its reader's pace if it has one, and else nowhere. */
  async pass(): Promise<void> {
    while (!this.#ended) {
      if (this.#backlog.size <= this.#limits.messageSize || this.#held.length === 0) await this.#pull();
      else if (this.#reading) await this.#progress();
      else {
        const what = `Part ${this.#name} was passed over unread, and is lost: read parts in order. What was kept for later`;
        this.drop(limitError(what, 'messageSize', this.#limits));
      }
    }
  }

  drop(reason: AnywireError): void {
    this.#dropped ??= reason;
    this.#takeHeld();
  }

  #progress(): Promise<void> {
    return new Promise((resolve) => {
      this.#onProgress = resolve;
    });
  }

  #takeHeld(): Uint8Array[] {
    const held = this.#held;
    this.#held = [];
    for (const chunk of held) this.#backlog.size -= chunk.length;
    this.#onProgress?.();
    return held;
  }

  /** One read at a time. A failure stays, for everyone who asks later. */
  #pull(): Promise<void> {
    this.#pulling ??= this.#source.next().then((next) => {
      if (next.done) this.#ended = true;
      else this.#hold(next.value);
      this.#pulling = undefined;
    });
    return this.#pulling;
  }

  #hold(chunk: Uint8Array): void {
    this.#size += chunk.length;
    if (this.#size > this.#limits.partSize)
      throw limitError(`The size of part ${this.#name}`, 'partSize', this.#limits);
    if (this.#dropped) return;
    this.#held.push(chunk);
    this.#backlog.size += chunk.length;
  }
}

/** The parts of a message as they arrive, within the limits. Unlike a packager's, they may be read in any order. */
export class Arriving {
  readonly #source: AsyncIterator<UnpackedPart>;
  readonly #limits: Limits;
  readonly #backlog: Backlog = { size: 0 };
  #current: ArrivingBody | undefined;
  #count = 0;

  constructor(source: AsyncIterable<UnpackedPart>, limits: Limits) {
    this.#source = source[Symbol.asyncIterator]();
    this.#limits = limits;
  }

  /** Not to be called again before it has settled. */
  async next(): Promise<UnpackedPart | undefined> {
    await this.#current?.pass();
    const next = await this.#source.next();
    if (next.done) return undefined;
    if (++this.#count > this.#limits.parts) throw limitError('The number of parts', 'parts', this.#limits);
    this.#current = new ArrivingBody(next.value, this.#limits, this.#backlog);
    return { ...next.value, body: this.#current };
  }

  /** Keeps nothing more of the part that is on the wire. */
  drop(reason: AnywireError): void {
    this.#current?.drop(reason);
  }
}
