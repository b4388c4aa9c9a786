import type { Peer } from './processes.ts';

/** A throwaway server. Its ports and data stay the same from one start to the next. */
export interface Daemon {
  /** Starts it again after `stop` or `kill`, and waits until it is ready. Does nothing while it runs. */
  start(): Promise<void>;
  /** An orderly shutdown. */
  stop(): Promise<void>;
  /** A crash: SIGKILL. */
  kill(): Promise<void>;
  /** `stop` if it is running, then `start`. */
  restart(): Promise<void>;
  /** What it has printed since it last started. */
  log(): string;
}

/** Launches a server and waits until it is ready. */
export async function startDaemon(launch: () => Peer, ready: (peer: Peer) => unknown): Promise<Daemon> {
  let peer = launch();
  const daemon: Daemon = {
    async start() {
      if (!peer.running) peer = launch();
      await peer.until(() => ready(peer), 'being ready', 170_000);
    },
    stop: async () => void (await peer.stop()),
    kill: async () => void (await peer.kill()),
    restart: () => daemon.stop().then(daemon.start),
    log: () => peer.stdout + peer.stderr,
  };
  await daemon.start();
  return daemon;
}
