import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';
import { AnywireError } from '@anywire/core';
import { decodeUrlPart } from '@anywire/core/kit';
import { Refused } from './handshake.ts';

type Upgrade = (request: IncomingMessage, socket: Duplex, head: Buffer) => void;

const routers = new WeakMap<Server, { routes: Map<string, Upgrade>; listener: Upgrade }>();

const normalPath = (target: string): string => decodeUrlPart(target.replace(/\/?(?:\?.*)?$/s, ''));

/** Takes an HTTP server's upgrades for one path, and returns a function that gives them back. */
export function routeUpgrades(server: Server, url: URL, upgrade: Upgrade): () => void {
  const { routes, listener } = routers.get(server) ?? addRouter(server);
  const path = normalPath(url.pathname);
  if (routes.has(path)) {
    throw new AnywireError('listen-failed', `Another endpoint already takes ${url.pathname} on this HTTP server`);
  }
  routes.set(path, upgrade);
  return () => {
    routes.delete(path);
    if (routes.size > 0) return;
    server.off('upgrade', listener);
    routers.delete(server);
  };
}

function addRouter(server: Server): { routes: Map<string, Upgrade>; listener: Upgrade } {
  const routes = new Map<string, Upgrade>();
  const listener: Upgrade = (request, socket, head) => {
    const upgrade = routes.get(normalPath(request.url ?? ''));
    if (upgrade) upgrade(request, socket, head);
    // Another listener, such as a development server's, may want it. With none, the socket would stay open for ever.
    else if (server.listenerCount('upgrade') === 1)
      new Refused(404, 'No WebSocket endpoint has this path').sendTo(socket);
  };
  server.on('upgrade', listener);
  routers.set(server, { routes, listener });
  return { routes, listener };
}
