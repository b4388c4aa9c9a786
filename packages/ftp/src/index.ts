import { registerTransport } from '@anywire/core';
import type { FtpOptions } from './options.ts';
import { ftp } from './transport.ts';

declare module '@anywire/core' {
  interface TransportOptions {
    ftp?: FtpOptions;
  }
}

registerTransport(ftp);

export { type FtpOptions, ftp };
