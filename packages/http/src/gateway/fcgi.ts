import type { Server, Socket } from 'node:net';
import { AnywireError, type Dispatch, type ServerContext, type ServerTransport } from '@anywire/core';
import { decodeUrlPart, hostAndPort, listenOn, messageOf, pushServer, readSettings } from '@anywire/core/kit';
import { takeLogin } from '../client/agent.ts';
import { zlibCodings } from '../node/zlib-codings.ts';
import { createBinding } from '../server/binding.ts';
import type { FcgiConnection } from './fcgi-connection.ts';

/** Removes a socket file that a killed process left behind, and nothing else. */
async function removeStale(path: string): Promise<void> {
  const [{ lstat, unlink }, { connect }] = await Promise.all([import('node:fs/promises'), import('node:net')]);
  if (!(await lstat(path).catch(() => undefined))?.isSocket()) return;
  const stale = await new Promise((resolve) => {
    const probe = connect(path, () => resolve(!probe.destroy()));
    probe.on('error', (error: NodeJS.ErrnoException) => resolve(error.code === 'ECONNREFUSED'));
  });
  if (stale) await unlink(path);
}

/** Listens on a Unix socket, or without a path on descriptor 0, as a process manager passes it. */
async function listenLocally(server: Server, path: string, context: ServerContext): Promise<undefined> {
  if (Number.isFinite(context.limits.connections)) server.maxConnections = context.limits.connections;
  try {
    if (path) await removeStale(path);
    await new Promise<void>((resolve, reject) =>
      server.once('error', reject).listen(path ? { path } : { fd: 0 }, resolve),
    );
  } catch (cause) {
    const where = path || 'descriptor 0, as fcgi: does without a host or a path';
    throw new AnywireError('listen-failed', `Cannot listen on ${where}: ${messageOf(cause)}`, { cause });
  }
  server.on('error', context.reportError);
}

/** A FastCGI responder. */
export function fcgiServer(url: URL, dispatch: Dispatch, context: ServerContext): ServerTransport {
  readSettings(url, {}, undefined);
  if (url.host) hostAndPort(url);
  const binding = createBinding(dispatch, context, takeLogin(url, context.http).http, zlibCodings);
  const connections = new Map<Socket, FcgiConnection>();
  let server: Server | undefined;
  let closed: Promise<unknown> | undefined;

  return pushServer(context, {
    async start() {
      const [{ createServer }, loaded] = await Promise.all([import('node:net'), import('./fcgi-connection.ts')]);
      server = createServer({ noDelay: true, allowHalfOpen: true }, (socket) => {
        connections.set(socket, new loaded.FcgiConnection(socket, binding, context));
        socket.once('close', () => connections.delete(socket));
      });
      return url.host ? listenOn(server, url, context) : listenLocally(server, decodeUrlPart(url.pathname), context);
    },
    stop() {
      closed = new Promise((resolve) => server?.close(resolve));
      for (const connection of connections.values()) connection.stop();
    },
    async release() {
      for (const socket of connections.keys()) socket.destroy();
      await closed;
    },
  });
}
