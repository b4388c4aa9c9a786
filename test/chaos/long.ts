// The long form of the fault test: long.ts rabbitmq|mosquitto|cluster [--seed N] [--calls N] [--memory]
import { parseArgs } from 'node:util';
import { brokers } from './brokers.ts';
import { runScenario } from './scenario.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    calls: { type: 'string', default: '10000' },
    memory: { type: 'boolean', default: false },
  },
});
const start = Object.entries(brokers).find(([name]) => name === positionals[0])?.[1];
if (!start) throw new Error(`Name the broker: ${Object.keys(brokers).join(', ')}`);

const scenario = {
  seed: Number(values.seed),
  calls: Number(values.calls),
  kills: 10,
  cuts: 20,
  upsets: 3,
  redis: !values.memory,
};
const log = (line: string): void => console.error(`${process.uptime().toFixed(1)} s  ${line}`);
const broker = await start();
try {
  const outcome = await runScenario(broker, { ...scenario, log });
  console.log(JSON.stringify({ broker: positionals[0], ...scenario, ...outcome }));
  process.exitCode = outcome.failed.length + outcome.lost.length + outcome.wrongReplies.length > 0 ? 1 : 0;
  if (process.exitCode) console.error(broker.log());
} finally {
  await broker.stop();
}
