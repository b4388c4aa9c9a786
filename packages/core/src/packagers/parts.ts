import { AnywireError } from '../errors.ts';
import { defaultLimits, type Limits, limitError } from '../limits.ts';
import { quote } from '../text.ts';
import { decodeUrlPart } from '../transport/endpoint.ts';
import { Arriving, type UnpackedPart } from './arriving.ts';
import { Attachment, type Origin, type Part } from './attachment.ts';
import { type Binary, BinaryValues } from './binary-values.ts';

const idOf = (href: string): string => (/^cid:/i.test(href) ? decodeUrlPart(href.slice(4)) : href);
const madeHere: Origin = { limits: defaultLimits };
const none: readonly Attachment[] = [];

/**
 * A message's attachments, in order. Iterate with `for await` to stream each, or ask for `all()` or `get(id)` in memory.
 * Received parts may still be arriving, which is why reading is asynchronous.
 */
export class Parts implements AsyncIterable<Attachment> {
  // Most messages have no parts, so nothing is allocated until there is one.
  #list: Attachment[] | undefined;
  #promised: Map<string, Attachment> | undefined;
  #arriving: Arriving | undefined;
  #advancing: Promise<void> | undefined;
  #newest: Part | undefined;
  #binaries: BinaryValues | undefined;
  #origin: Origin = madeHere;
  #close: (() => void) | undefined;

  constructor(parts?: Iterable<Part>) {
    if (parts) for (const part of parts) this.add(part);
  }

  /** @internal Parts that are read from `source` as they are wanted. `close` is how `discard()` stops it. */
  static arriving(source: AsyncIterable<UnpackedPart>, limits: Limits, close?: () => void): Parts {
    const parts = new Parts();
    parts.#arriving = new Arriving(source, limits);
    parts.#origin = { limits, failures: new Set() };
    parts.#close = close;
    return parts;
  }

  /** True if there are none, and none are on their way. */
  get empty(): boolean {
    return !this.#list?.length && !this.#arriving;
  }

  /** @internal Those that were added or have begun to arrive. */
  get known(): readonly Attachment[] {
    return this.#list ?? none;
  }

  /** @internal Whether `known` is all of them. */
  get complete(): boolean {
    return !this.#arriving;
  }

  /** @internal Whether all content is in memory, that of binary values included. */
  get inMemory(): boolean {
    return !this.#arriving && (!this.#list || this.#list.every(inMemory)) && this.#values().every(inMemory);
  }

  /** @internal Whether they can be sent again, which a stream that was started prevents. */
  get repeatable(): boolean {
    return [...this.known, ...this.#values()].every((part) => part.repeatable);
  }

  /** @internal Whether there is anything to send besides the envelope's text. */
  get pending(): boolean {
    return !this.empty || this.#values().length > 0;
  }

  /** @internal Whether a value of the envelope refers to a part that was still on its way. */
  get awaited(): boolean {
    return this.#promised !== undefined;
  }

  /** @internal For codecs: the `base64Binary` values of the envelope. */
  get binaries(): BinaryValues {
    this.#binaries ??= new BinaryValues();
    return this.#binaries;
  }

  /** Adds a part to send. The result has the `href` by which the envelope can refer to it. */
  add(part: Part): Attachment {
    const added = part instanceof Attachment ? part : new Attachment(part);
    const same = this.known.find(({ id }) => id === added.id);
    if (same === added) return added;
    if (same) throw new AnywireError('invalid-argument', `Two parts have the id ${quote(added.id)}; give each its own`);
    this.#list ??= [];
    this.#list.push(added);
    return added;
  }

  /** @internal Whether an error arose from reading these received parts, and so is their sender's doing. */
  raised(error: unknown): boolean {
    return this.#origin.failures?.has(error) ?? false;
  }

  /** @internal For codecs: the binary value that travelled as a part, if this text of the envelope is in its place. */
  received(text: string): Binary | undefined {
    return this.#binaries?.read(text);
  }

  /** @internal Leaves a part out from now on. */
  delete(part: Attachment): void {
    this.#list = this.#list?.filter((other) => other !== part);
  }

  /** The part with this id, `cid:` URI or Content-Location, in memory. */
  async get(id: string): Promise<(Attachment & { body: Uint8Array }) | undefined> {
    const part = await this.#reach(id);
    await part?.bytes();
    return part && inMemory(part) ? part : undefined;
  }

  /** All of them in memory, together within `limits.messageSize`. */
  async all(limits: Limits = this.#origin.limits): Promise<(Attachment & { body: Uint8Array })[]> {
    let size = 0;
    for await (const part of this) {
      size += (await part.bytes(limits)).length;
      if (size > limits.messageSize)
        this.#fail(limitError('The size of the parts held in memory', 'messageSize', limits));
    }
    return this.known.filter(inMemory);
  }

  /** @internal The part that an envelope refers to, at once and without reading it, even if it is still on its way. */
  reference(href: string): Attachment | undefined {
    const found = this.#promised?.get(idOf(href)) ?? this.#find(href);
    if (found || !this.#arriving) return found;
    const reach = async (): Promise<Attachment> => (await this.#reach(href)) ?? this.#fail(missingPart(href));
    async function* content(): AsyncGenerator<Uint8Array> {
      const part = await reach();
      Object.assign(promised, { contentType: part.contentType, filename: part.filename, headers: part.headers });
      yield* part;
    }
    const promised = new Attachment({ id: idOf(href), body: content() }, this.#origin);
    this.#promised ??= new Map();
    this.#promised.set(promised.id, promised);
    return promised;
  }

  /** Gives up what was not read, which frees the connection or the files behind it. Parts in memory stay. */
  discard(): void {
    this.#arriving?.drop(new AnywireError('closed', 'The part was discarded: read it before its call ends'));
    this.#close?.();
    for (const part of [...this.known, ...this.#values()]) part.discard();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Attachment> {
    for (let index = 0; index < this.known.length || this.#arriving; ) {
      const part = this.known[index];
      if (part) {
        index++;
        yield part;
      } else await this.#advance();
    }
  }

  #fail(error: unknown): never {
    this.#origin.failures?.add(error);
    throw error;
  }

  #values(): readonly Attachment[] {
    return this.#binaries ? [...this.#binaries.standIns.keys()] : none;
  }

  #find(href: string): Attachment | undefined {
    const id = idOf(href);
    // Some stacks do not escape the id in a cid: URI, and some write the scheme into the Content-ID.
    const spellings = [href, href.replace(/^cid:/i, '')];
    return (
      this.known.find((part) => part.id === id) ??
      this.known.find((part) => spellings.includes(part.id) || part.headers['content-location'] === href)
    );
  }

  async #reach(href: string): Promise<Attachment | undefined> {
    while (this.#arriving && !this.#find(href)) await this.#advance();
    return this.#find(href);
  }

  /** Brings the next part's headers. A failure stays, so that a broken message never looks complete. */
  #advance(): Promise<void> | undefined {
    this.#advancing ??= this.#arriving?.next().then(
      (part) => {
        this.#advancing = undefined;
        this.#list ??= [];
        this.#newest = part;
        if (part) this.#list.push(new Attachment({ ...part, body: this.#thenLookAhead(part) }, this.#origin));
        else this.#arriving = undefined;
      },
      (error: unknown) => this.#fail(error),
    );
    return this.#advancing;
  }

  /** So that reading the last part also reads the end of the message, which frees its connection. */
  async *#thenLookAhead(part: UnpackedPart): AsyncGenerator<Uint8Array> {
    try {
      yield* part.body;
    } catch (error) {
      this.#fail(error);
    }
    if (this.#newest === part) this.#advance()?.catch(() => {});
  }
}

function inMemory(part: Attachment): part is Attachment & { body: Uint8Array } {
  return part.body instanceof Uint8Array;
}

export function missingPart(href: string): AnywireError {
  return new AnywireError('malformed', `The envelope refers to ${quote(href)}, but the message has no such part`);
}
