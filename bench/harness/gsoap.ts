import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { output } from '../../test/support/processes.ts';
import { type Workload, wsdlOf } from '../workloads/index.ts';
import { inBench } from './stage.ts';

/** Generates and compiles gSOAP's echo server for a workload, unless that is done, and gives its path. */
export async function gsoapServer(workload: Workload): Promise<string> {
  const { name, operation } = workload;
  const source = inBench('programs/gsoap.cpp');
  const digest = createHash('sha256')
    .update(readFileSync(source))
    .update(readFileSync(wsdlOf(workload)))
    .digest('hex');
  const cwd = inBench(`dist/gsoap-${name}-${digest.slice(0, 8)}`);
  if (existsSync(`${cwd}/server`)) return `${cwd}/server`;
  mkdirSync(cwd, { recursive: true });
  await output('wsdl2h', ['-o', 'echo.h', wsdlOf(workload)], { cwd });
  await output('soapcpp2', ['-S', '-L', '-x', '-I/usr/share/gsoap/import', 'echo.h'], { cwd });
  copyFileSync(`${cwd}/${operation.replace('Echo', '')}Binding.nsmap`, `${cwd}/echo.nsmap`);
  const macros = {
    OPERATION: `__ns1__${operation}`,
    REQUEST: `_ns1__${operation}`,
    RESPONSE: `_ns1__${operation}Response`,
    LIST: Object.keys(workload.value('small')).join(),
  };
  // The context's layout depends on how the library was configured.
  const flags = (await output('pkg-config', ['--cflags', '--libs', 'gsoap++'])).trim().split(/\s+/);
  const defines = Object.entries(macros).map(([macro, value]) => `-D${macro}=${value}`);
  const files = [source, 'soapC.cpp', 'soapServer.cpp'];
  await output('g++', ['-O2', '-pthread', '-I.', ...defines, ...files, ...flags, '-o', 'server'], { cwd });
  return `${cwd}/server`;
}
