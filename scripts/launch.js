// What `npm test`, `npm run demo` and their kin run. It needs only Node and npm, and installs the rest.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { providePrograms } from './debian.js';
import { pnpmByNpm } from './pnpm.js';
import { benchPrograms, testPrograms } from './programs.js';

const root = fileURLToPath(new URL('..', import.meta.url));

/** Runs a program, and ends with its status if it fails. */
function step(command, args) {
  const shell = process.platform === 'win32' && command === 'npm';
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', shell });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

const runTypeScript = (file, args = []) => step(process.execPath, ['--import', 'tsx', file, ...args]);
const build = () => runTypeScript('scripts/build/main.ts');

function install() {
  const flags = ['--frozen-lockfile', '--config.confirm-modules-purge=false', '--config.update-notifier=false'];
  step('npm', [...pnpmByNpm, 'install', ...flags]);
}

function provide(programs) {
  const advice = providePrograms(programs);
  // Said last, where it is not lost above the output.
  if (advice) process.on('exit', () => console.error(`\n${advice}`));
}

const tasks = {
  setup: install,
  check(args) {
    install();
    runTypeScript('scripts/check/main.ts', args);
  },
  test(args) {
    install();
    build();
    provide(testPrograms);
    process.env.ANYWIRE_BUILT = 'true';
    step(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...args]);
  },
  demo(args) {
    install();
    build();
    runTypeScript('examples/demo.ts', args);
  },
  fuzz(args) {
    install();
    step(process.execPath, ['--conditions=anywire-source', '--import', 'tsx', 'test/fuzz/main.ts', ...args]);
  },
  bench(args) {
    install();
    build();
    provide(benchPrograms);
    runTypeScript('bench/run.ts', args);
  },
};

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Anywire needs Node 20.19 or later, and this is ${process.version}.`);
  process.exit(1);
}

const [task, ...args] = process.argv.slice(2);
tasks[task](args);
