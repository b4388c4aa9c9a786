import { AnywireError } from '@anywire/core';
import { quote } from '@anywire/core/kit';

/** A POP3 server's answer to one command. */
export interface PopResponse {
  /** `continue` is a SASL challenge (RFC 5034). */
  readonly status: 'ok' | 'error' | 'continue';
  readonly text: string;
  /** The lines of a multi-line response, with dot-stuffing undone. */
  readonly body: Buffer;
  /** False where the body was cut at its limit. */
  readonly complete: boolean;
}

const LF = 0x0a;
const CR = 0x0d;
const DOT = 0x2e;
const longestStatus = 8192;
const statuses = { '+OK': 'ok', '-ERR': 'error', '+': 'continue' } as const;

/** Reads one response (RFC 1939, section 3) from bytes that are split anywhere, holding no more than its limit. */
export class PopReader {
  readonly #bodyLimit: number | undefined;
  readonly #body: Buffer[] = [];
  #statusLine = '';
  #size = 0;
  #state: 'status' | 'line-start' | 'dot' | 'dot-cr' | 'line' = 'status';

  /** With a `bodyLimit`, a positive response is a multi-line one. */
  constructor(bodyLimit?: number) {
    this.#bodyLimit = bodyLimit;
  }

  /** Takes bytes. Once the response is whole, returns it with the number of those bytes that came after it. */
  push(chunk: Buffer): { response: PopResponse; surplus: number } | undefined {
    const kept: Buffer[] = [];
    let at = 0;
    let ended = false;
    while (at < chunk.length && !ended) {
      const byte = chunk[at];
      if (this.#state === 'status' || this.#state === 'line') {
        const end = chunk.indexOf(LF, at) + 1;
        const piece = chunk.subarray(at, end || chunk.length);
        at += piece.length;
        if (this.#state === 'line') kept.push(piece);
        else ended = this.#addToStatus(piece, end > 0);
        if (end > 0) this.#state = 'line-start';
      } else if (this.#state === 'line-start') {
        this.#state = byte === DOT ? 'dot' : 'line';
        if (byte === DOT) at++;
      } else if (byte === LF || (byte === CR && this.#state === 'dot')) {
        ended = byte === LF;
        this.#state = 'dot-cr';
        at++;
      } else {
        if (this.#state === 'dot-cr') kept.push(Buffer.of(CR));
        this.#state = 'line';
      }
    }
    this.#keep(Buffer.concat(kept));
    if (!ended) return undefined;
    const complete = this.#size <= (this.#bodyLimit ?? 0);
    return { response: { ...this.#status(), body: Buffer.concat(this.#body), complete }, surplus: chunk.length - at };
  }

  /** Returns whether the response ends with its status line. */
  #addToStatus(piece: Buffer, whole: boolean): boolean {
    this.#statusLine += piece.toString('latin1', 0, longestStatus + 1);
    if (this.#statusLine.length > longestStatus) throw this.#garbage();
    return whole && (this.#status().status !== 'ok' || this.#bodyLimit === undefined);
  }

  #status(): Pick<PopResponse, 'status' | 'text'> {
    const line = this.#statusLine.trimEnd();
    for (const [word, status] of Object.entries(statuses)) {
      if (line === word || line.startsWith(`${word} `)) return { status, text: line.slice(word.length + 1) };
    }
    throw this.#garbage();
  }

  #garbage(): AnywireError {
    return new AnywireError('malformed', `The server does not speak POP3: it said ${quote(this.#statusLine)}`);
  }

  #keep(bytes: Buffer): void {
    const room = (this.#bodyLimit ?? 0) - this.#size;
    if (room > 0) this.#body.push(bytes.length > room ? bytes.subarray(0, room) : bytes);
    this.#size += bytes.length;
  }
}
