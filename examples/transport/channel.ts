import { randomUUID } from 'node:crypto';
import { BroadcastChannel } from 'node:worker_threads';
import { AnywireError, type Message, type Transport } from '@anywire/core';
import { Correlator, pushServer, readSettings } from '@anywire/core/kit';

type Request = { kind: 'request'; key: string; message: Message; oneWay: boolean; deadline: number };
type Packet = Request | { kind: 'reply'; key: string; message?: Message } | { kind: 'failure'; key: string };

function open(url: URL, onPacket: (packet: Packet) => void): BroadcastChannel {
  const wire = new BroadcastChannel(`anywire:${url.pathname}`);
  // Only this transport posts here. On a wire that is open to others, check what arrives.
  wire.onmessage = (event) => onPacket((event as { data: Packet }).data);
  return wire;
}

/** `channel:name` reaches a server in any worker thread of this process. */
export const channel: Transport = {
  schemes: ['channel'],
  capabilities: { replies: true, oneWay: true, durable: false, streams: false },

  client(url) {
    readSettings(url, {}, undefined); // This wire has no URL keys, so any key is a mistake.
    const pending = new Correlator();
    let wire: BroadcastChannel | undefined;
    return {
      sendReceive(message, options) {
        wire ??= open(url, (packet) => {
          if (packet.kind === 'reply') pending.resolve(packet.key, packet.message);
          if (packet.kind === 'failure') pending.reject(packet.key, new AnywireError('transport', `${url} failed`));
        });
        const { oneWay, deadline } = options;
        const request: Request = { kind: 'request', key: randomUUID(), message, oneWay, deadline };
        return pending.wait(request.key, options, () => wire?.postMessage(request));
      },
      close: async () => wire?.close(),
    };
  },

  server(url, dispatch, context) {
    let wire: BroadcastChannel | undefined;
    let taking = true;
    async function serve({ key, message, oneWay, deadline }: Request): Promise<void> {
      try {
        const reply = await dispatch(message, { oneWay, deadline });
        wire?.postMessage({ kind: 'reply', key, message: oneWay ? undefined : reply });
      } catch (error) {
        wire?.postMessage({ kind: 'failure', key });
        throw error; // `track` hands it to the server's onError.
      }
    }
    return pushServer(context, {
      async start() {
        wire = open(url, (packet) => {
          if (packet.kind === 'request' && taking) context.workload.track(serve(packet));
        });
      },
      stop() {
        taking = false;
      },
      release: () => wire?.close(),
    });
  },
};
