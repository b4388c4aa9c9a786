import { decodeText } from '@anywire/xml';
import { type Body, concatBytes, utf8 } from '../bytes.ts';
import { AnywireError, asAnywireError } from '../errors.ts';
import { defaultLimits, type Limits, limitError } from '../limits.ts';
import { parseMediaType } from '../media-type.ts';
import { quote } from '../text.ts';
import { closeStream, readAhead } from './streams.ts';

/** An attachment, as a sender describes it. */
export interface Part {
  /** The Content-ID, without angle brackets. One is made up if it is left out. */
  id?: string;
  /** By default a Blob's own, `text/plain` for text, and otherwise `application/octet-stream`. */
  contentType?: string;
  /** By default a File's own. On a received part it is whatever the sender wrote: never use it as a path. */
  filename?: string;
  /** Further MIME headers, such as `content-location`, with names in lower case. */
  headers?: Readonly<Record<string, string>>;
  /** Text is sent as UTF-8. A stream can be read only once. */
  body: Body | Blob | string;
}

/** The message that a part arrived in. */
export interface Origin {
  readonly limits: Limits;
  /** The errors that reading it has raised, which are its sender's doing. */
  readonly failures?: Set<unknown>;
}

const brand = Symbol.for('anywire.attachment');

/** Stands in for a stream that has been started. */
function spent(id: string): AsyncIterable<Uint8Array> {
  const message = `The stream of part ${quote(id)} was already read. Use bytes or a Blob for a part that is needed twice`;
  return {
    [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(new AnywireError('invalid-argument', message)) }),
  };
}

function checkedBody(body: Part['body']): Body | Blob {
  if (typeof body === 'string') return utf8(body);
  if (body instanceof Uint8Array || body instanceof Blob) return body;
  if (typeof body !== 'object' || body === null || !(Symbol.asyncIterator in body)) {
    const problem = `The body of a part must be bytes, text, a Blob or a stream; this one is ${body === null ? 'null' : typeof body}`;
    throw new AnywireError('invalid-argument', problem);
  }
  // A Node stream that fails before it is read would end the process. Reading it still brings the error.
  if ('on' in body && typeof body.on === 'function') body.on('error', () => {});
  return body;
}

/** A part of a message. Iterate it to stream its content. It may also stand as a value in a call or a result. */
export class Attachment implements Part, AsyncIterable<Uint8Array> {
  readonly id: string;
  /** On a reference to a part that is still on its way, this and the next two are set when reading begins. */
  contentType: string;
  filename: string | undefined;
  headers: Readonly<Record<string, string>>;
  readonly #origin: Origin;
  #content: Body | Blob;
  #started = false;

  constructor(part: Part);
  /** @internal */
  constructor(part: Part, origin: Origin);
  constructor(part: Part, origin: Origin = { limits: defaultLimits }) {
    const { body } = part;
    const given = body instanceof Blob ? body.type : typeof body === 'string' ? 'text/plain; charset=utf-8' : '';
    this.id = part.id?.replace(/^<(.*)>$/, '$1') || `${crypto.randomUUID()}@anywire`;
    this.contentType = part.contentType || given || 'application/octet-stream';
    this.filename = part.filename ?? (body instanceof File ? body.name : undefined);
    this.headers = part.headers ?? {};
    this.#content = checkedBody(body);
    this.#origin = origin;
    Object.defineProperty(this, brand, { value: true });
  }

  /** The `cid:` URI by which an envelope refers to it (RFC 2392). */
  get href(): string {
    return `cid:${encodeURIComponent(this.id).replaceAll('%40', '@')}`;
  }

  /** Its bytes if they are in memory, and otherwise a stream of them. */
  get body(): Body {
    return this.#content instanceof Uint8Array ? this.#content : this;
  }

  /** In bytes, if that is known without reading it. */
  get size(): number | undefined {
    const content = this.#content;
    return content instanceof Uint8Array ? content.length : content instanceof Blob ? content.size : undefined;
  }

  /** @internal False once its stream has been started. */
  get repeatable(): boolean {
    return !this.#started;
  }

  /** All of it in memory, within `limits.messageSize`. It can then be read any number of times. */
  async bytes(limits: Limits = this.#origin.limits): Promise<Uint8Array> {
    if (this.#content instanceof Uint8Array) return this.#content;
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of this) {
      size += chunk.length;
      if (size > limits.messageSize) {
        const error = limitError(`Part ${quote(this.id)}, held in memory instead of streamed,`, 'messageSize', limits);
        this.#origin.failures?.add(error);
        throw error;
      }
      chunks.push(chunk);
    }
    this.#content = concatBytes(chunks);
    this.#started = false;
    return this.#content;
  }

  /** Its bytes, decoded by the charset of its content type. */
  async text(): Promise<string> {
    const bytes = await this.bytes();
    try {
      return decodeText(bytes, parseMediaType(this.contentType).parameters.get('charset'));
    } catch (error) {
      throw asAnywireError(error, 'malformed', `Part ${quote(this.id)} is not text`);
    }
  }

  /**
   * Brings it into memory if it has at most `size` bytes, and resolves with whether it is there. Nothing is lost if not.
   * @internal
   */
  async prefetch(size: number): Promise<boolean> {
    if (this.#content instanceof Uint8Array) return true;
    if ((this.size ?? 0) > size) return false;
    this.#content = await readAhead({ [Symbol.asyncIterator]: () => this[Symbol.asyncIterator]() }, size);
    this.#started = false;
    return this.#content instanceof Uint8Array;
  }

  /** Closes its stream, if it has one that was not started. */
  discard(): void {
    const content = this.#content;
    if (!(content instanceof Uint8Array || content instanceof Blob)) closeStream(this.#takeStream(content));
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    const content = this.#content;
    if (content instanceof Uint8Array) return yield content;
    const stream: AsyncIterable<unknown> = content instanceof Blob ? content.stream() : this.#takeStream(content);
    try {
      for await (const chunk of stream) {
        if (chunk instanceof Uint8Array) yield chunk;
        else if (typeof chunk === 'string') yield utf8(chunk);
        else throw new TypeError(`it gave a value of type ${typeof chunk} in place of bytes`);
      }
    } catch (error) {
      throw asAnywireError(error, 'invalid-argument', `Cannot read part ${quote(this.filename ?? this.id)}`);
    }
  }

  #takeStream(stream: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
    this.#content = spent(this.id);
    this.#started = true;
    return stream;
  }

  /** Keeps a format that has no place for it from taking it for a struct. */
  get [Symbol.toStringTag](): string {
    return 'Attachment';
  }

  static [Symbol.hasInstance](value: unknown): value is Attachment {
    return typeof value === 'object' && value !== null && brand in value;
  }
}

/** Makes a part that can stand as a value: `client.call('store', attachment(createReadStream(path)))`. */
export function attachment(body: Part['body'], description: Omit<Part, 'body'> = {}): Attachment {
  return new Attachment({ ...description, body });
}
