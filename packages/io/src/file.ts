import { fileURLToPath } from 'node:url';
import type { Transport } from '@anywire/core';
import { endpointError, readSettings, type SpoolOptions, spoolClient, spoolKeys, spoolServer } from '@anywire/core/kit';
import { DiskFolder } from './disk-folder.ts';

/** The options of `file:`, which are also its URL keys. */
export type FileOptions = SpoolOptions;

function folderOf(url: URL): DiskFolder {
  const advice = 'write the whole path after three slashes, as in file:///var/spool/orders/, and a # as %23';
  if (url.hash || url.pathname === '/') throw endpointError(url, advice);
  try {
    return new DiskFolder(fileURLToPath(url));
  } catch {
    throw endpointError(url, advice);
  }
}

/** `file:///spool/dir/` is a durable queue in a folder, which any number of clients and workers may share. */
export const file: Transport = {
  schemes: ['file'],
  capabilities: { replies: true, oneWay: true, durable: true, streams: false },
  client: (url, context) => spoolClient(folderOf(url), context, readSettings(url, spoolKeys, context.file)),
  server: (url, dispatch, context) =>
    spoolServer(folderOf(url), dispatch, context, readSettings(url, spoolKeys, context.file)),
};
