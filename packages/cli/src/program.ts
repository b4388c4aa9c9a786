import { Command } from 'commander';
import { addBridge } from './commands/bridge.ts';
import { addCall } from './commands/call.ts';
import { addDecode } from './commands/decode.ts';
import { addDescribe } from './commands/describe.ts';
import { addMock } from './commands/mock.ts';
import { addSample } from './commands/sample.ts';
import { addServe } from './commands/serve.ts';
import { addTypes } from './commands/types.ts';
import { reportFailure } from './failure.ts';
import { version } from './version.ts';

const footer = `
Exit status: 0 done, 1 a fault (printed as JSON), 2 bad usage or input, 3 the transport failed.
Set ANYWIRE_TRACE=all (or all,-result and so on) to see what happens on standard error.`;

/** Runs a command line, and resolves with its exit status. */
export async function run(argv: readonly string[]): Promise<number> {
  const program = new Command('anywire')
    .description('Serve and call SOAP, XML-RPC and JSON-RPC services over any wire.')
    .version(version)
    .showHelpAfterError('(add --help for usage)')
    .addHelpText('after', footer)
    .exitOverride();
  for (const add of [addServe, addCall, addDecode, addDescribe, addTypes, addSample, addMock, addBridge]) add(program);
  try {
    await program.parseAsync(argv);
    return 0;
  } catch (error) {
    return reportFailure(error);
  }
}
