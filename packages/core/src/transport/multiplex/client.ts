import { Link } from '../../delivery/link.ts';
import { AnywireError, messageOf } from '../../errors.ts';
import { requirePositive } from '../../limits.ts';
import { redactUrl } from '../../secrets.ts';
import type { ClientContext } from '../context.ts';
import type { ClientTransport } from '../contract.ts';
import type { Channel } from './channel.ts';
import { ClientSession, type PendingCall } from './client-session.ts';
import { defaultPingInterval } from './session.ts';

/** How a {@link multiplexedClient} reaches its server. */
export interface MultiplexedWire {
  /** Opens a connection. Cleans up after itself if that fails, or if `signal` aborts first. */
  connect(signal: AbortSignal): Promise<Channel>;
  /** Milliseconds between pings; 30,000 by default. */
  readonly pingInterval?: number;
}

/** How many connections a call tries while each closes without having taken it. */
const maxConnectionsPerCall = 3;

/** A client that makes all its calls over one connection, in Anywire's frames, and reconnects when next used. */
export function multiplexedClient(url: URL, context: ClientContext, wire: MultiplexedWire): ClientTransport {
  const pingInterval = requirePositive('pingInterval', wire.pingInterval ?? defaultPingInterval);
  const unreachable = (problem: string, cause?: unknown): AnywireError =>
    new AnywireError('unreachable', `Cannot connect to ${redactUrl(url)}: ${problem}`, { cause });

  async function open(lost: (cause: unknown) => void, signal: AbortSignal): Promise<ClientSession> {
    const channel = await wire.connect(signal);
    return new Promise((resolve, reject) => {
      let ready = false;
      const session = new ClientSession(channel, context.limits, pingInterval, {
        ready() {
          ready = true;
          resolve(session);
        },
        lost(cause) {
          if (ready) return lost(cause);
          reject(unreachable(`${messageOf(cause)}. Check that it is an Anywire server that takes this client`, cause));
          channel.destroy();
        },
      });
      if (signal.aborted) session.fail(signal.reason);
      else signal.addEventListener('abort', () => session.fail(signal.reason), { once: true });
    });
  }

  const link = new Link(url, context, { reconnect: 'on-demand', open, close: (session, why) => session.close(why) });

  function start(call: PendingCall): void {
    if (link.current) link.current.start(call);
    else link.connection(call.options).then((session) => session.start(call), call.reject);
  }

  return {
    sendReceive: (request, options) =>
      new Promise((resolve, reject) => {
        let tried = 0;
        const turnedAway = (): void => {
          if (++tried < maxConnectionsPerCall) queueMicrotask(() => start(call));
          else reject(unreachable('it closes each connection before taking the call'));
        };
        const call: PendingCall = { request, options, resolve, reject, turnedAway };
        start(call);
      }),
    close: () => link.close(),
  };
}
