import type { Transport } from '@anywire/core';
import { spoolClient, spoolServer } from '@anywire/core/kit';
import { FtpFolder } from './ftp-folder.ts';
import { readEndpoint } from './options.ts';

/** `ftp://user:pass@host/dir/` is a durable queue in a folder. With a file name, a client uploads bare envelopes under it. */
export const ftp: Transport = {
  schemes: ['ftp', 'ftps'],
  capabilities: { replies: true, oneWay: true, durable: true, streams: false },

  client(url, context) {
    const endpoint = readEndpoint(url, context.ftp);
    const { fileName: name, options } = endpoint;
    const fixed = name ? { name, overwrite: options.overwrite ?? false } : undefined;
    return spoolClient(new FtpFolder(endpoint, context), context, options, fixed);
  },

  server(url, dispatch, context) {
    const endpoint = readEndpoint(url, context.ftp);
    const { fileName, options } = endpoint;
    return spoolServer(new FtpFolder(endpoint, context), dispatch, context, {
      ...options,
      match: fileName || options.match,
    });
  },
};
