import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import type { Socket } from 'node:net';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { eventually } from './eventually.ts';
import { afterOurExit } from './watchdog.ts';

/** The root of the checkout. */
export const repository = fileURLToPath(new URL('../..', import.meta.url));

/** Set by `npm test`, which has just built. Child processes then load the built packages, and start much sooner. */
const built = process.env.ANYWIRE_BUILT === 'true';

/** Node's arguments for running our TypeScript, from any directory, whether or not there is a build. */
export const sourceArgs = [
  ...(built ? [] : ['--conditions=anywire-source']),
  '--import',
  pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href,
];

export interface SpawnOptions {
  cwd?: string;
  /** Added to our own environment; `undefined` removes a variable. */
  env?: Record<string, string | undefined>;
  uid?: number;
  gid?: number;
}

export interface RunOptions extends SpawnOptions {
  input?: string | Uint8Array;
  /** Milliseconds after which the program is killed. */
  timeout?: number;
}

export interface Outcome {
  /** `null` if a signal ended the program, or it never started. */
  status: number | null;
  stdout: string;
  stderr: string;
}

/** A running program. It and its descendants are killed when the test process ends, however that ends. */
export class Peer {
  readonly process: ChildProcessWithoutNullStreams;
  readonly exited: Promise<Outcome>;
  stdout = '';
  stderr = '';
  running = true;

  constructor(command: string, args: string[], options: SpawnOptions) {
    const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin`, ...options.env };
    const child = spawn(command, args, { ...options, env, detached: true });
    this.process = child;
    const callOff = child.pid ? afterOurExit('kill -s KILL -- "-$1"', String(child.pid)) : undefined;
    child.stdin.on('error', () => {}); // a program need not read its input
    child.stdout.setEncoding('utf8').on('data', (text) => (this.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text) => (this.stderr += text));
    child.on('error', (error) => (this.stderr += error.message));
    child.on('exit', () => this.#killGroup());
    this.exited = new Promise((resolve) => {
      child.on('close', (status) => {
        this.running = false;
        callOff?.();
        resolve({ status: child.pid ? status : null, stdout: this.stdout, stderr: this.stderr });
      });
    });
  }

  /** Waits for a condition. Fails with the program's output if it exits first or the time runs out. */
  async until(condition: () => unknown, what: string, timeout = 60_000): Promise<void> {
    const state = await eventually(async () => ((await condition()) ? 'met' : !this.running && 'exited before'), {
      timeout,
    }).catch(() => `ran ${timeout} ms without`);
    if (state === 'met') return;
    await this.kill();
    throw new Error(`${this.process.spawnargs.join(' ')} ${state} ${what}\n${this.stdout}${this.stderr}`);
  }

  /** The match of the first whole line, on standard output or error, that fits the pattern. */
  async line(pattern: RegExp, timeout?: number): Promise<RegExpMatchArray> {
    const find = (): RegExpMatchArray | undefined =>
      [this.stdout, this.stderr]
        .flatMap((text) => text.split(/\r?\n/).slice(0, -1))
        .map((line) => line.match(pattern))
        .find((match) => match !== null);
    await this.until(find, `printing ${pattern}`, timeout);
    return find() as RegExpMatchArray;
  }

  /** SIGTERM, and SIGKILL if the program is still there after the grace period. */
  async stop(grace = 15_000): Promise<Outcome> {
    this.process.kill('SIGTERM');
    const timer = setTimeout(() => this.kill(), grace);
    return this.exited.finally(() => clearTimeout(timer));
  }

  /** SIGKILL for the program and its descendants. */
  kill(): Promise<Outcome> {
    this.#killGroup();
    return this.exited;
  }

  /** Lets the test process end, and take the program with it, without a call of `stop`. */
  unref(): void {
    const { stdin, stdout, stderr } = this.process;
    for (const pipe of [stdin, stdout, stderr]) (pipe as Socket).unref();
    this.process.unref();
  }

  #killGroup(): void {
    if (!this.running || !this.process.pid) return;
    try {
      process.kill(-this.process.pid, 'SIGKILL');
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
    }
  }
}

/** Starts a program. */
export function spawnPeer(command: string, args: string[] = [], options: SpawnOptions = {}): Peer {
  return new Peer(command, args, options);
}

/** Starts one of our TypeScript files. */
export function spawnSource(file: string | URL, args: string[] = [], options: SpawnOptions = {}): Peer {
  return spawnPeer(process.execPath, nodeArgs(file, args), options);
}

/** Runs a program to its end, whatever its exit status. */
export async function run(command: string, args: string[] = [], options: RunOptions = {}): Promise<Outcome> {
  const { input, timeout = 120_000, ...spawnOptions } = options;
  const peer = spawnPeer(command, args, spawnOptions);
  peer.process.stdin.end(input);
  const timer = setTimeout(() => {
    peer.stderr += `\nkilled after ${timeout} ms`;
    void peer.kill();
  }, timeout);
  return peer.exited.finally(() => clearTimeout(timer));
}

/** Runs one of our TypeScript files to its end, whatever its exit status. */
export function runSource(file: string | URL, args: string[] = [], options: RunOptions = {}): Promise<Outcome> {
  return run(process.execPath, nodeArgs(file, args), options);
}

/** The standard output of a program that must succeed. */
export async function output(command: string, args: string[] = [], options: RunOptions = {}): Promise<string> {
  const { status, stdout, stderr } = await run(command, args, options);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} ended with status ${status}\n${stdout}${stderr}`);
  return stdout;
}

function nodeArgs(file: string | URL, args: string[]): string[] {
  const path = typeof file === 'string' ? file : fileURLToPath(file);
  const isCommand = path.endsWith('packages/cli/src/bin.ts');
  return built && isCommand ? [path.replace(/src\/bin\.ts$/, 'dist/bin.js'), ...args] : [...sourceArgs, path, ...args];
}
