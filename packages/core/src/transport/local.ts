import { pushServer } from '../delivery/push-server.ts';
import { AnywireError } from '../errors.ts';
import { sharedMap } from '../shared-state.ts';
import type { Dispatch, Message, SendOptions, Transport } from './contract.ts';
import { readSettings } from './endpoint.ts';

const servers = sharedMap<(request: Message, options: SendOptions) => ReturnType<Dispatch>>('local');

function nameOf(url: URL): string {
  readSettings(url, {}, undefined);
  return url.host + url.pathname;
}

/** `local:name` reaches a server in the same process, through real envelopes. */
export const local: Transport = {
  schemes: ['local'],
  capabilities: { replies: true, oneWay: true, durable: false, streams: true },

  client(url) {
    const name = nameOf(url);
    return {
      async sendReceive(request, options) {
        const serve = servers.get(name);
        if (!serve)
          throw new AnywireError('unreachable', `Nothing listens on local:${name}; call listen() on its server first`);
        return serve({ ...request, headers: { ...request.headers } }, options);
      },
      async close() {},
    };
  },

  server(url, dispatch, context) {
    const name = nameOf(url);
    const serve = (request: Message, options: SendOptions): ReturnType<Dispatch> =>
      new Promise((resolve, reject) => {
        options.onAbort(reject);
        if (!options.oneWay) return dispatch(request, options).then(resolve, reject);
        const onAccepted = (): void => resolve(undefined);
        return dispatch(request, { oneWay: true, onAccepted }).then(onAccepted, reject);
      });
    return pushServer(context, {
      async start() {
        if (servers.has(name))
          throw new AnywireError('listen-failed', `Another server already listens on local:${name}`);
        servers.set(name, serve);
      },
      stop: () => void servers.delete(name),
    });
  },
};
