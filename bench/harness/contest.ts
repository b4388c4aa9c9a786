import type { Stage } from './stage.ts';

/** One measurement of one contender. */
export interface Sample {
  value: number;
  /** The median and the 99th percentile, in milliseconds. */
  latency?: [p50: number, p99: number];
}

/** Takes one sample. Its result has been checked by the time that it exists. */
export type Measure = () => Promise<Sample>;

/** Takes samples of a rate until it has stopped rising, as the compiler needs thousands of calls to finish. */
export async function warmedUp(measure: Measure, leastSamples: number): Promise<Measure> {
  let best = 0;
  for (let taken = 1; taken <= leastSamples + 5; taken++) {
    const { value } = await measure();
    if (taken >= leastSamples && value < best * 1.03) break;
    best = Math.max(best, value);
  }
  return measure;
}

/** How many times better than `peer` the contender `ours` is, and with `atLeast`, has to be. */
export interface Comparison {
  ours: string;
  peer: string;
  atLeast?: number;
}

/** Contenders that do the same work. */
export interface Contest {
  title: string;
  /** More is better only for a rate. */
  unit: 'a second' | 'ms' | 'MB';
  comparisons: Comparison[];
  /** Starts each contender. One that is not installed gives nothing. */
  contenders: Record<string, (stage: Stage) => Promise<Measure | undefined>>;
}

/** What can be asked for by name. It gives its contests, or the reason why it cannot run. */
export type Row = (stage: Stage) => Promise<Contest[] | string>;

export interface Spread {
  median: number;
  least: number;
  most: number;
}

export interface Result extends Pick<Contest, 'title' | 'unit'> {
  figures: (Spread & Pick<Sample, 'latency'> & { name: string })[];
  /** A ratio is absent where the peer is not installed. */
  comparisons: (Comparison & { ratio?: Spread })[];
}

function spread(values: readonly number[]): Spread {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (index: number): number => sorted.at(index) ?? Number.NaN;
  return { median: (at((sorted.length - 1) >> 1) + at(sorted.length >> 1)) / 2, least: at(0), most: at(-1) };
}

function latencyOf(samples: readonly Sample[]): Sample['latency'] {
  const all = samples.flatMap(({ latency }) => (latency ? [latency] : []));
  if (all.length === 0) return undefined;
  return [spread(all.map(([p50]) => p50)).median, spread(all.map(([, p99]) => p99)).median];
}

/** Measures the contenders in turns. A ratio is taken within each round, so that a slow moment hits both its sides. */
export async function hold(contest: Contest, stage: Stage, rounds: number): Promise<Result> {
  const entered: { name: string; measure: Measure; samples: Sample[] }[] = [];
  for (const [name, enter] of Object.entries(contest.contenders)) {
    const measure = await enter(stage);
    if (measure) entered.push({ name, measure, samples: [] });
  }
  for (let round = 0; round < rounds; round++) {
    for (const { measure, samples } of round % 2 ? entered.toReversed() : entered) samples.push(await measure());
  }
  const valuesOf = (wanted: string): number[] =>
    entered.find(({ name }) => name === wanted)?.samples.map(({ value }) => value) ?? [];
  const { title, unit } = contest;
  return {
    title,
    unit,
    figures: entered.map(({ name, samples }) => ({ name, ...spread(valuesOf(name)), latency: latencyOf(samples) })),
    comparisons: contest.comparisons.map((comparison) => {
      const ours = valuesOf(comparison.ours);
      const ratios = valuesOf(comparison.peer).map((theirs, round) => (ours[round] ?? Number.NaN) / theirs);
      if (ratios.length === 0) return comparison;
      return { ...comparison, ratio: spread(unit === 'a second' ? ratios : ratios.map((ratio) => 1 / ratio)) };
    }),
  };
}
