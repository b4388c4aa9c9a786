import { packageForScheme } from '@anywire/core/kit';

const loaders: Record<string, () => Promise<unknown>> = {
  http: () => import('@anywire/http'),
  tcp: () => import('@anywire/tcp'),
  ws: () => import('@anywire/ws'),
  amqp: () => import('@anywire/amqp'),
  mqtt: () => import('@anywire/mqtt'),
  xmpp: () => import('@anywire/xmpp'),
  mail: () => import('@anywire/mail'),
  ftp: () => import('@anywire/ftp'),
  io: () => import('@anywire/io'),
};

export const schemeOf = (url: string): string => url.trim().split(':', 1).join('').toLowerCase();

/** Loads the packages of these URLs' schemes, and no other. */
export async function loadTransports(urls: readonly string[]): Promise<void> {
  await Promise.all(urls.map((url) => loaders[packageForScheme(schemeOf(url)) ?? '']?.()));
}
