import { startTimer } from '../../delivery/timing.ts';
import { AnywireError } from '../../errors.ts';
import { type Limits, limitError } from '../../limits.ts';
import type { Channel, ChannelListener } from './channel.ts';
import { FrameReader } from './frame-reader.ts';
import { FrameWriter } from './frame-writer.ts';
import { type Fields, type Head, kinds } from './frames.ts';

export const defaultPingInterval = 30_000;
/** However often a peer asks for pings, they come no faster than this. */
const shortestPingInterval = 50;

type Timer = ReturnType<typeof startTimer>;

/** What both ends of a multiplexed connection do: read and write frames, ping, and give up on a peer that stalls. */
export abstract class Session implements ChannelListener {
  /** Resolves once the channel has closed. */
  readonly finished: Promise<void>;
  protected readonly limits: Limits;
  protected readonly channel: Channel;
  protected readonly writer: FrameWriter;
  protected gone = false;
  readonly #reader: FrameReader;
  #finish = (): void => {};
  #pingInterval: number;
  #pingTimer: Timer;
  #unansweredPings = 0;
  #frameTimer: Timer;
  #paused = false;
  #ending = false;

  constructor(channel: Channel, limits: Limits, pingInterval: number) {
    this.channel = channel;
    this.limits = limits;
    this.#pingInterval = pingInterval;
    this.writer = new FrameWriter(channel, () => this.gone || this.review());
    this.#reader = new FrameReader(limits.messageSize, (head, fields, body) => {
      this.#stopFrameTimer();
      if (head.kind === kinds.ping) this.#answerPing(head.milliseconds);
      else if (!this.gone) this.receive(head, fields, body);
    });
    this.finished = new Promise((resolve) => {
      this.#finish = resolve;
    });
    this.#schedulePing();
  }

  /** Takes a frame other than a ping. One of an unknown kind is ignored, which leaves room for new kinds. */
  protected abstract receive(head: Head, fields: Fields, body: Uint8Array | undefined): void;
  /** Called after each read and write, to act on the state that it left. */
  protected abstract review(): void;
  /** Called once, when no more frames can pass. */
  protected abstract abandon(cause: unknown): void;

  data(chunk: Uint8Array): void {
    if (this.gone) return;
    this.#unansweredPings = 0;
    try {
      this.#reader.push(chunk);
    } catch (error) {
      this.fail(error);
    }
    if (this.gone) return;
    this.#watchFrame();
    this.review();
  }

  drain(): void {
    this.writer.congested = false;
    this.writer.flush();
  }

  closed(cause: unknown = new Error('the peer closed it')): void {
    this.#leave(cause);
    this.#finish();
  }

  /** Drops the connection now. */
  fail(cause: unknown): void {
    this.#leave(cause);
    this.channel.destroy();
  }

  protected ping(): void {
    this.signal(kinds.ping, 0, this.#pingInterval);
  }

  /** Sends a frame that is only a head. */
  protected signal(kind: number, call: number, milliseconds?: number): void {
    if (!this.gone && !this.#ending) this.writer.write({ kind, call, milliseconds });
  }

  /** Closes in good order if all has been written. */
  protected endIfFlushed(): void {
    if (this.#ending || !this.writer.empty) return;
    this.#ending = true;
    this.channel.end();
  }

  /** While this side does not read, the peer is not blamed for silence. */
  protected setPaused(paused: boolean): void {
    if (paused === this.#paused) return;
    this.#paused = paused;
    if (paused) this.channel.pause?.();
    else this.channel.resume?.();
    this.#watchFrame();
  }

  #leave(cause: unknown): void {
    if (this.gone) return;
    this.gone = true;
    clearTimeout(this.#pingTimer);
    this.#stopFrameTimer();
    this.abandon(cause);
  }

  #watchFrame(): void {
    if (this.#paused || !this.#reader.midFrame) this.#stopFrameTimer();
    else this.#frameTimer ??= startTimer(this.#frameIsLate, this.limits.receiveTimeout);
  }

  readonly #frameIsLate = (): void =>
    this.fail(limitError('The time taken to send a message', 'receiveTimeout', this.limits));

  #stopFrameTimer(): void {
    clearTimeout(this.#frameTimer);
    this.#frameTimer = undefined;
  }

  /** Keeps up with a peer that pings more often, which must hear from this side also while it is not reading. */
  #answerPing(interval: number): void {
    if (!this.writer.congested) this.signal(kinds.pong, 0);
    const wanted = Math.max(interval, shortestPingInterval);
    if (interval === 0 || wanted >= this.#pingInterval) return;
    this.#pingInterval = wanted;
    this.#schedulePing();
  }

  #schedulePing(): void {
    clearTimeout(this.#pingTimer);
    if (!this.gone) this.#pingTimer = startTimer(() => this.#beat(), this.#pingInterval);
  }

  #beat(): void {
    if (!this.#paused && ++this.#unansweredPings > 2) {
      this.fail(new AnywireError('connection-lost', `the peer answered no ping in ${2 * this.#pingInterval} ms`));
    }
    if (!this.writer.congested) this.ping();
    this.#schedulePing();
  }
}
