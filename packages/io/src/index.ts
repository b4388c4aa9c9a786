import { registerTransport } from '@anywire/core';
import { type ExecOptions, exec } from './exec.ts';
import { type FileOptions, file } from './file.ts';
import { type StdioOptions, stdio } from './stdio.ts';

declare module '@anywire/core' {
  interface TransportOptions {
    exec?: ExecOptions;
    file?: FileOptions;
    stdio?: StdioOptions;
  }
}

for (const transport of [stdio, exec, file]) registerTransport(transport);

export { type ExecOptions, exec, type FileOptions, file, type StdioOptions, stdio };
