// What a user writes after installing. `core` and `tcp` are the specifiers of the form that they installed.

const ROUND_TRIP = `
async function main() {
  const calc = defineService('urn:Calc', {
    divide(a, b) {
      if (b === 0) throw new Fault('Sender', 'cannot divide by zero');
      return a / b;
    },
  });
  const url = 'tcp://127.0.0.1:' + process.argv[2];
  const server = createServer(url, { services: [calc] });
  await server.listen();
  const client = createClient(url, { namespace: 'urn:Calc' });
  const quotient = await client.call('divide', 1, 2);
  const fault = await client.call('divide', 1, 0).catch((error) => error instanceof Fault && error.message);
  await client.close();
  await server.close();
  console.log(JSON.stringify({ node: process.versions.node, quotient, fault }));
}
main();
`;

const NAMES = '{ createClient, createServer, defineService, Fault }';

export function userFiles(core: string, tcp: string): Record<string, string> {
  return {
    'import.mjs': `import ${NAMES} from '${core}';\nimport '${tcp}';\n${ROUND_TRIP}`,
    'require.cjs': `const ${NAMES} = require('${core}');\nrequire('${tcp}');\n${ROUND_TRIP}`,
    // The enum needs more than type stripping.
    'calc.ts': `
enum Rounding { None, Down }
export function divide(a: number, b: number, rounding: Rounding = Rounding.None): number {
  return rounding === Rounding.Down ? Math.floor(a / b) : a / b;
}
`,
    'typed.mts': `
import { createClient, defineService } from '${core}';
import '${tcp}';

const calc = defineService('urn:Calc', { divide: (a: number, b: number) => a / b });
const client = createClient<typeof calc>('tcp://127.0.0.1:9000', { namespace: 'urn:Calc', tcp: { multiplex: true } });
export const quotient: number = await client.call('divide', 1, 2);
// @ts-expect-error the operation takes numbers
await client.call('divide', 'one', 2);
// @ts-expect-error the transport has no such option
createClient('tcp://127.0.0.1:9000', { tcp: { multiplexx: true } });
`,
    'tsconfig.json': JSON.stringify({
      compilerOptions: { module: 'nodenext', target: 'es2023', types: ['node'], strict: true, noEmit: true },
      include: ['*.mts'],
    }),
  };
}

/** Preloaded into a program, this prints the URL of each ES module that it loads. */
export const moduleLogger = {
  'log-modules.mjs': `import { register } from 'node:module';\nregister('./log-hooks.mjs', import.meta.url);\n`,
  'log-hooks.mjs': `
import { writeSync } from 'node:fs';
export function load(url, context, next) {
  writeSync(2, 'loaded ' + url + '\\n');
  return next(url, context);
}
`,
};
