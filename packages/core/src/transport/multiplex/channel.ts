/** Hears what happens on a {@link Channel}. */
export interface ChannelListener {
  /** The next bytes, which the listener may keep. */
  data(chunk: Uint8Array): void;
  /** There is room again after `write` returned false. */
  drain(): void;
  /** Called once, when the connection is gone and its handles are freed. */
  closed(cause?: unknown): void;
}

/** An open connection that carries bytes in order, both ways, in pieces of any size. */
export interface Channel {
  /** Called once, before anything else. */
  attach(listener: ChannelListener): void;
  /** Takes the bytes, and returns false if no more should follow until `drain`. */
  write(bytes: Uint8Array): boolean;
  /** Stops and restarts `data`. Only a server's channel needs them. */
  pause?(): void;
  resume?(): void;
  /** Closes once what was written has gone out. */
  end(): void;
  /** Closes now. */
  destroy(): void;
}
