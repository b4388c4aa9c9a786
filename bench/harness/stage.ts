import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { benchPrograms, isInstalled } from '../../scripts/programs.js';
import { type Peer, spawnPeer } from '../../test/support/processes.ts';
import type { Greeting, Outcome, Part, Turn } from '../programs/play.ts';
import { type Measure, warmedUp } from './contest.ts';

export const inBench = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

export const has = (program: keyof typeof benchPrograms): boolean => isInstalled(benchPrograms[program]);

/** The first two cores that this process may use; none where there is only one, or no `taskset`. */
function twoCores(): number[] {
  if (spawnSync('taskset', ['--version']).status !== 0) return [];
  const list = /Cpus_allowed_list:\s*(\S+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1] ?? '';
  const allowed = list.split(',').flatMap((range) => {
    const [first = 0, last = first] = range.split('-').map(Number);
    return last > first ? [first, first + 1] : [first];
  });
  return allowed.length > 1 ? allowed.slice(0, 2) : [];
}

const [serverCore, loadCore] = twoCores();
export const pinned: boolean = loadCore !== undefined;

/** `any` is for start-up, where nothing else runs and Node's helper threads matter. */
export type Core = 'server' | 'load' | 'any';

export function onCore(core: Core, command: string, args: string[]): [command: string, args: string[]] {
  if (!pinned || core === 'any') return [command, args];
  return ['taskset', ['-c', String(core === 'server' ? serverCore : loadCore), command, ...args]];
}

/** Turns the programs into JavaScript, so that no measured process carries a loader. Packages stay as they were built. */
export async function compilePrograms(): Promise<void> {
  const sources = readdirSync(inBench('programs')).filter((name) => name.endsWith('.ts'));
  const entryPoints = sources.map((name) => inBench(`programs/${name}`));
  await build({
    entryPoints,
    outdir: inBench('dist'),
    bundle: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
  });
}

/** A running program that talks as programs/play.ts does. */
export interface Player extends Greeting {
  take(turn: Turn): Promise<Outcome>;
  stop(): Promise<unknown>;
}

/** Starts processes, and ends them all together. */
export class Stage {
  /** How long one sample of a rate takes. */
  readonly seconds: number;
  readonly #endings: (() => Promise<unknown>)[] = [];

  constructor(seconds: number) {
    this.seconds = seconds;
  }

  async start(core: Core, command: string, args: string[]): Promise<Player> {
    const peer: Peer = spawnPeer(...onCore(core, command, args));
    const stop = (): Promise<unknown> => peer.kill();
    this.atEnd(stop);
    const lines = createInterface(peer.process.stdout)[Symbol.asyncIterator]();
    const next = async <Said>(): Promise<Said> => {
      const { done, value } = await lines.next();
      if (done) throw new Error(`${command} ${args.join(' ')} ended:\n${(await peer.exited).stderr}`);
      return JSON.parse(value);
    };
    const take = (turn: Turn): Promise<Outcome> => {
      peer.process.stdin.write(`${JSON.stringify(turn)}\n`);
      return next();
    };
    return { ...(await next<Greeting>()), take, stop };
  }

  /** Starts one of programs/ in a role. */
  cast(core: Core, program: string, part: Part): Promise<Player> {
    return this.start(core, process.execPath, [inBench(`dist/${program}.js`), JSON.stringify(part)]);
  }

  /** Measures a player's rate, after at least `warmUp` turns. Latency is kept for calls, which have `inFlight`. */
  rateOf(player: Player, inFlight?: number, warmUp = 4): Promise<Measure> {
    const measure: Measure = async () => {
      const { perSecond, latency } = await player.take({ seconds: this.seconds, inFlight: inFlight ?? 1 });
      return { value: perSecond, latency: inFlight ? latency : undefined };
    };
    return warmedUp(measure, warmUp);
  }

  atEnd(ending: () => Promise<unknown>): void {
    this.#endings.push(ending);
  }

  async clear(): Promise<void> {
    await Promise.all(this.#endings.splice(0).map((end) => end()));
  }
}
