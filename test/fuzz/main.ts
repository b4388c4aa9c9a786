// Feeds changed inputs to every parser of ours. The only allowed outcomes are a value or one of our errors.
// Usage: npm run fuzz -- [ROUNDS] [SEED] [TARGET…]
import { inspect } from 'node:util';
import { Mutator } from './mutator.ts';
import { isOurs, targets } from './targets.ts';

const [rounds = '10000', seed = '1', ...chosen] = process.argv.slice(2);
if (!/^\d+$/.test(rounds + seed) || chosen.some((name) => !Object.hasOwn(targets, name))) {
  console.error(
    `Usage: npm run fuzz -- [ROUNDS] [SEED] [TARGET…]\nThe targets are ${Object.keys(targets).join(', ')}.`,
  );
  process.exit(2);
}

for (const [name, { samples, read }] of Object.entries(targets)) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  const random = new Mutator(Number(seed));
  const counts = { values: 0, refusals: 0, failures: 0 };
  for (let round = 0; round < Number(rounds) && counts.failures < 3; round++) {
    const input = random.mutate(random.pick(samples));
    try {
      await read(Buffer.from(input, 'latin1'), random);
      counts.values++;
    } catch (error) {
      counts[isOurs(error) ? 'refusals' : 'failures']++;
      if (!isOurs(error)) console.error(`${name}, round ${round}: ${JSON.stringify(input)}\n${inspect(error)}\n`);
    }
  }
  console.log(name.padEnd(12), counts);
  // With no value at all, the samples no longer reach the parser.
  if (counts.failures > 0 || counts.values === 0) process.exitCode = 1;
}
