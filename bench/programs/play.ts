// What every measured program shares. It takes a part as its argument, and talks in lines of JSON.
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { type Size, type Workload, workloads } from '../workloads/index.ts';

/** What a program is asked to be. */
export interface Part {
  role: string;
  workload?: Workload['name'];
  size?: Size;
  url?: string;
  /** A file that the role reads. */
  file?: string;
  /** SOAP by default. */
  format?: 'jsonrpc';
  /** For a server: the milliseconds that its handler waits, and how many may wait at once. */
  waiting?: { milliseconds: number; concurrency: number };
}

export type Setting = Omit<Required<Part>, 'workload' | 'format' | 'waiting'> &
  Pick<Part, 'format' | 'waiting'> & { workload: Workload };

/** A role that is ready: a server with its URL, or work to repeat. */
export interface Ready {
  url?: string;
  work?(): unknown;
}

/** A program's first line. */
export interface Greeting {
  url: string;
  /** What the work gave the first time: values, or bytes as text. */
  result: unknown;
  /** From taking the role to that result. */
  milliseconds: number;
}

/** A request to work. With no seconds it only asks for the peak. */
export interface Turn {
  seconds: number;
  inFlight: number;
}

/** The answer to a turn. */
export interface Outcome {
  perSecond: number;
  /** The median and the 99th percentile, in milliseconds. */
  latency?: [p50: number, p99: number];
  /** The most resident memory that the process has had, in MB. */
  peak: number;
}

function peak(): number {
  // On Linux, getrusage also counts what the parent held when it forked.
  const status = process.platform === 'linux' ? readFileSync('/proc/self/status', 'utf8') : '';
  return (Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) * 1024) / 1e6;
}

async function take({ seconds, inFlight }: Turn, work: () => unknown): Promise<Outcome> {
  const times: number[] = [];
  const start = performance.now();
  const end = start + seconds * 1000;
  const lane = async (): Promise<void> => {
    for (let before = performance.now(); before < end; ) {
      await work();
      const after = performance.now();
      times.push(after - before);
      before = after;
    }
  };
  await Promise.all(Array.from({ length: inFlight }, lane));
  const perSecond = (times.length * 1000) / (performance.now() - start);
  const sorted = Float64Array.from(times).sort();
  const percentile = (share: number): number => sorted[Math.floor(sorted.length * share)] ?? 0;
  return { perSecond, latency: [percentile(0.5), percentile(0.99)], peak: peak() };
}

/** Takes the role that the argument names, and then works when told to, until standard input ends. */
export async function play(roles: Record<string, (setting: Setting) => Promise<Ready>>): Promise<void> {
  const part: Part = JSON.parse(process.argv[2] ?? '{}');
  const role = roles[part.role];
  if (!role) throw new Error(`There is no role ${part.role}`);
  const workload = workloads[part.workload ?? 'orders'];
  const start = performance.now();
  const { url = '', work = (): void => {} } = await role({ size: 'small', url: '', file: '', ...part, workload });
  const first = await work();
  const milliseconds = performance.now() - start;
  const result = first instanceof Uint8Array ? Buffer.from(first).toString() : first;
  console.log(JSON.stringify({ url, result, milliseconds } satisfies Greeting));
  for await (const line of createInterface(process.stdin))
    console.log(JSON.stringify(await take(JSON.parse(line), work)));
  process.exit();
}
