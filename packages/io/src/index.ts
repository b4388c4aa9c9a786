import { registerTransport } from '@anywire/core';
import { type ExecOptions, exec } from './exec.ts';
import { type StdioOptions, stdio } from './stdio.ts';

declare module '@anywire/core' {
  interface TransportOptions {
    exec?: ExecOptions;
    stdio?: StdioOptions;
  }
}

for (const transport of [stdio, exec]) registerTransport(transport);

export { type ExecOptions, exec, type StdioOptions, stdio };
