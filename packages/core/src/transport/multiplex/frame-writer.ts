import { concatPooled } from '../../bytes.ts';
import type { Channel } from './channel.ts';
import { encodeHead, type Frame } from './frames.ts';

/** The most bytes in one write, and so in one WebSocket message. */
const writeSize = 64 * 1024;

/** Runs after the promise callbacks that are due, since each may add a frame. A browser has no such hook. */
export const afterThisTurn: (task: () => void) => void =
  globalThis.process?.nextTick ?? ((task) => queueMicrotask(task));

/** Joins the frames of one turn into few writes, and holds them while the channel has no room. */
export class FrameWriter {
  /** The channel has asked for a halt. */
  congested = false;
  readonly #channel: Channel;
  readonly #flushed: () => void;
  #pieces: Uint8Array[] = [];
  #size = 0;
  #scheduled = false;

  /** `flushed` is called whenever the channel has been given all that it will take. */
  constructor(channel: Channel, flushed: () => void) {
    this.#channel = channel;
    this.#flushed = flushed;
  }

  get empty(): boolean {
    return this.#size === 0;
  }

  /** Whether a further frame would only wait here. */
  get full(): boolean {
    return this.congested || this.#size >= writeSize;
  }

  write(frame: Frame): void {
    this.#add(encodeHead(frame));
    if (frame.body) this.#add(frame.body);
    if (this.#scheduled) return;
    this.#scheduled = true;
    afterThisTurn(this.flush);
  }

  readonly flush = (): void => {
    this.#scheduled = false;
    const pieces = this.#pieces;
    let next = 0;
    while (next < pieces.length && !this.congested) {
      const first = next;
      let size = 0;
      for (let piece = pieces[next]; piece && size + piece.length <= writeSize; piece = pieces[++next]) {
        size += piece.length;
      }
      this.#size -= size;
      this.congested = !this.#channel.write(concatPooled(pieces.slice(first, next)));
    }
    this.#pieces = pieces.slice(next);
    this.#flushed();
  };

  #add(bytes: Uint8Array): void {
    this.#size += bytes.length;
    if (bytes.length <= writeSize) this.#pieces.push(bytes);
    else for (let at = 0; at < bytes.length; at += writeSize) this.#pieces.push(bytes.subarray(at, at + writeSize));
  }
}
