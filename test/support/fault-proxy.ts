import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { freePort } from './ports.ts';

/** Which way bytes travel: `up` is from the client to the server. */
export type Direction = 'up' | 'down';

export interface FaultProxy {
  port: number;
  /** How many connections have come in so far. */
  readonly accepted: number;
  /** How many are open now. */
  readonly open: number;
  /** Resets every open connection. New ones work. */
  cut(): void;
  /** Resets every open connection, and each new one until `restore`. */
  refuse(): void;
  /** Holds bytes back, one way or both, until `restore` lets them through. */
  stall(direction?: Direction): void;
  /** Open connections, and those made before `restore`, go silent for good: no byte and no close gets through. */
  blackhole(): void;
  restore(): void;
  stop(): Promise<void>;
}

interface Link {
  /** The sockets that bytes of each direction come from. */
  up: Socket;
  down: Socket;
  silent: boolean;
}

const DIRECTIONS: Direction[] = ['up', 'down'];

/** A TCP proxy to a loopback port, which fails on demand. */
export async function startFaultProxy(targetPort: number): Promise<FaultProxy> {
  const links = new Set<Link>();
  const stalled = new Set<Direction>();
  let mode: 'pass' | 'refuse' | 'blackhole' = 'pass';
  let accepted = 0;

  const opposite = (link: Link, direction: Direction): Socket => link[direction === 'up' ? 'down' : 'up'];
  const regulate = (link: Link): void => {
    for (const direction of DIRECTIONS) {
      const held = !link.silent && (stalled.has(direction) || opposite(link, direction).writableNeedDrain);
      if (held) link[direction].pause();
      else link[direction].resume();
    }
  };
  const forward = (link: Link, direction: Direction): void => {
    const [from, to] = [link[direction], opposite(link, direction)];
    from.on('data', (chunk) => link.silent || to.write(chunk) || from.pause());
    from.on('drain', () => regulate(link));
    from.on('end', () => link.silent || to.end());
    from.on('error', () => link.silent || reset(to));
    from.on('close', () => to.destroyed && links.delete(link));
  };
  const cut = (): void => {
    for (const link of links) for (const direction of DIRECTIONS) reset(link[direction]);
    links.clear();
  };

  const socketOptions = { allowHalfOpen: true, noDelay: true };
  const server = createServer(socketOptions, (up) => {
    accepted++;
    if (mode === 'refuse') return reset(up.on('error', () => {}));
    const down = connect({ ...socketOptions, host: '127.0.0.1', port: targetPort });
    const link = { up, down, silent: mode === 'blackhole' };
    links.add(link);
    for (const direction of DIRECTIONS) forward(link, direction);
    regulate(link);
  });
  const port = await freePort();
  await once(server.listen(port, '127.0.0.1'), 'listening');

  return {
    port,
    get accepted() {
      return accepted;
    },
    get open() {
      return links.size;
    },
    cut,
    refuse() {
      mode = 'refuse';
      cut();
    },
    stall(direction) {
      for (const each of direction ? [direction] : DIRECTIONS) stalled.add(each);
      links.forEach(regulate);
    },
    blackhole() {
      mode = 'blackhole';
      for (const link of links) link.silent = true;
      links.forEach(regulate);
    },
    restore() {
      mode = 'pass';
      stalled.clear();
      links.forEach(regulate);
    },
    async stop() {
      const closed = new Promise((resolve) => server.close(resolve));
      cut();
      await closed;
    },
  };
}

function reset(socket: Socket): void {
  // A socket that is still connecting, or already shutting down, cannot send a reset.
  if (socket.connecting || socket.destroyed || socket.writableEnded) socket.destroy();
  else socket.resetAndDestroy();
}
