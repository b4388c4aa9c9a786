import { connect, createServer, type Socket } from 'node:net';

/** What a broken peer does in place of sending `rest`, and all that would have followed, to `victim`. */
export type Misdeed = (victim: Socket, rest: Buffer, source: Socket) => void;

export interface Tamperer {
  port: number;
  /** Resolves once the misdeed has been done. */
  struck: Promise<void>;
  /** Resolves once the victim has ended or dropped that connection. */
  dropped: Promise<void>;
  /** Drops the connections that are open. */
  cut(): void;
  close(): void;
}

/**
 * A loopback proxy that lets `after` bytes through to one side of its first connection and then misbehaves, which
 * makes a broken peer of any protocol out of a real one. Later connections pass untouched.
 */
export async function startTamperer(
  serverPort: number,
  { victim, after, misdeed }: { victim: 'client' | 'server'; after: number; misdeed: Misdeed },
): Promise<Tamperer> {
  const sockets: Socket[] = [];
  let onStruck = (): void => {};
  let onDropped = (): void => {};
  const struck = new Promise<void>((resolve) => {
    onStruck = resolve;
  });
  const dropped = new Promise<void>((resolve) => {
    onDropped = resolve;
  });

  function tamper(source: Socket, target: Socket): void {
    let left = after;
    target.on('end', onDropped).on('close', onDropped);
    source.on('data', function forward(chunk: Buffer) {
      if (chunk.length <= left) target.write(chunk);
      else {
        source.off('data', forward);
        target.write(chunk.subarray(0, left), () => {
          misdeed(target, chunk.subarray(left), source);
          onStruck();
        });
        return;
      }
      left -= chunk.length;
    });
  }

  const proxy = createServer({ allowHalfOpen: true }, (client) => {
    const server = connect({ port: serverPort, host: '127.0.0.1', allowHalfOpen: true });
    const first = sockets.push(client, server) === 2;
    const [source, target] = victim === 'server' ? [client, server] : [server, client];
    source.on('error', () => first || target.destroy());
    target.on('error', () => {}).on('close', () => source.destroy());
    target.pipe(source);
    if (first) tamper(source, target);
    else source.pipe(target);
  });
  await new Promise<void>((resolve) => proxy.listen(0, '127.0.0.1', resolve));
  const address = proxy.address();
  if (!address || typeof address === 'string') throw new Error('the proxy has no port');
  const cut = (): void => {
    for (const socket of sockets) socket.destroy();
  };
  return {
    port: address.port,
    struck,
    dropped,
    cut,
    close() {
      proxy.close();
      cut();
    },
  };
}

const garbage = Buffer.from(Array.from({ length: 400_000 }, (_, index) => (index * 151 + 19) % 256));

export const misdeeds = {
  resets: (victim) => victim.resetAndDestroy(),
  vanishes: (victim) => victim.destroy(),
  'half-closes': (victim) => victim.end(),
  'sends garbage': (victim) => victim.end(garbage),
  stalls: () => {},
  trickles(victim, rest) {
    let sent = 0;
    const timer = setInterval(() => victim.writable && victim.write(Buffer.of(rest[sent++] ?? 32)), 20);
    victim.on('close', () => clearInterval(timer));
  },
} satisfies Record<string, Misdeed>;
