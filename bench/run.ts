// Measures the built packages against their peers. docs/performance.md has the method.
import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { parseArgs } from 'node:util';
import { drawChart } from './harness/chart.ts';
import { hold, type Result, type Row } from './harness/contest.ts';
import { describe, isMissed } from './harness/report.ts';
import { compilePrograms, inBench, pinned, Stage } from './harness/stage.ts';
import { amqp, amqpWorkers, mqtt } from './rows/brokers.ts';
import { decode, encode, schemaless, xmlrpc } from './rows/codecs.ts';
import { importTime, largeWsdl, memory } from './rows/footprint.ts';
import { httpClient, httpLarge, httpSmall, multiplexed } from './rows/sockets.ts';

const rows: Record<string, Row> = {
  decode,
  encode,
  'http-small': httpSmall,
  'http-large': httpLarge,
  'http-client': httpClient,
  'no-schema': schemaless,
  xmlrpc,
  multiplexed,
  amqp,
  'amqp-workers': amqpWorkers,
  mqtt,
  'large-wsdl': largeWsdl,
  import: importTime,
  memory,
};

/** The first contest of each of these is in the chart, which is drawn by a run that has them all. */
const charted = ['decode', 'encode', 'http-small', 'http-large', 'http-client', 'multiplexed'];

function usage(problem: string): never {
  console.error(`${problem}\nUsage: npm run bench -- [ROW…] [--rounds 5] [--seconds 0.5]`);
  console.error(`The rows are ${Object.keys(rows).join(', ')}.`);
  process.exit(2);
}

function readArguments(): { names: string[]; rounds: number; seconds: number } {
  const options = { rounds: { type: 'string', default: '5' }, seconds: { type: 'string', default: '0.5' } } as const;
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const [rounds, seconds] = [Number(values.rounds), Number(values.seconds)];
    const unknown = positionals.find((name) => !Object.hasOwn(rows, name));
    if (unknown !== undefined) usage(`There is no row "${unknown}".`);
    if (!Number.isInteger(rounds) || rounds < 1 || !(seconds > 0)) usage('Rounds and seconds must be above zero.');
    return { names: positionals.length > 0 ? positionals : Object.keys(rows), rounds, seconds };
  } catch (error) {
    return usage(error instanceof Error ? error.message : String(error));
  }
}

const { names, rounds, seconds } = readArguments();
const machine = `Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model.trim()}`;
console.log(`${machine}; load average ${loadavg()[0]?.toFixed(1)}; processes ${pinned ? 'are' : 'are not'} pinned.`);
console.log(`Medians of ${rounds} rounds, with the least and the most. A ratio above 1 favours the first name.\n`);
await compilePrograms();

const results = new Map<string, Result[]>();
for (const [name, row] of Object.entries(rows).filter(([known]) => names.includes(known))) {
  const [ofRow, ofContest] = [new Stage(seconds), new Stage(seconds)];
  try {
    const contests = await row(ofRow);
    if (typeof contests === 'string') console.log(`${name}: not run, as ${contests}\n`);
    for (const contest of typeof contests === 'string' ? [] : contests) {
      const result = await hold(contest, ofContest, rounds).finally(() => ofContest.clear());
      results.set(name, [...(results.get(name) ?? []), result]);
      console.log(`${describe(result)}\n`);
    }
  } catch (error) {
    console.error(`${name}: FAILED. ${error instanceof Error ? error.message : error}\n`);
    process.exitCode = 1;
  } finally {
    await ofRow.clear();
  }
}

const missed = [...results.values()].flat().filter(({ comparisons }) => comparisons.some(isMissed));
if (missed.length > 0) console.log(`Missed a goal:\n${missed.map(({ title }) => `  ${title}`).join('\n')}`);

const panels = charted.flatMap((name) => results.get(name)?.[0] ?? []);
if (panels.length === charted.length) {
  writeFileSync(inBench('../docs/performance.svg'), drawChart(panels, `Medians of ${rounds} rounds on ${machine}.`));
  console.log('Drew docs/performance.svg.');
}
