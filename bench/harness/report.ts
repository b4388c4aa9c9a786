import type { Result, Spread } from './contest.ts';

/** Three significant digits. */
export const rounded = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 });

const range = ({ least, most }: Spread): string => `(${rounded(least)} to ${rounded(most)})`;

export function isMissed({ ratio, atLeast }: Result['comparisons'][number]): boolean {
  return ratio !== undefined && atLeast !== undefined && ratio.median < atLeast;
}

/** Each contender's median and each ratio's, with the least and the most of the rounds. */
export function describe({ title, unit, figures, comparisons }: Result): string {
  const lines = figures.map(({ name, latency, ...figure }) => {
    const waits = latency ? `p50 ${rounded(latency[0])} ms, p99 ${rounded(latency[1])} ms` : '';
    return `${name.padEnd(20)}${rounded(figure.median).padStart(8)} ${`${unit} ${range(figure)}`.padEnd(32)}${waits}`;
  });
  const verdicts = comparisons.map((comparison) => {
    const { ours, peer, ratio, atLeast } = comparison;
    if (!ratio) return `${peer}: not run, as it is not installed`;
    const goal = atLeast === undefined ? '' : `; goal ${atLeast}×: ${isMissed(comparison) ? 'MISSED' : 'met'}`;
    return `${ours} against ${peer}: ${rounded(ratio.median)}× ${range(ratio)}${goal}`;
  });
  return [title, ...[...lines, ...verdicts].map((line) => `  ${line.trimEnd()}`)].join('\n');
}
