import { expect, it, onTestFinished } from 'vitest';
import { describeWith } from '../support/index.ts';
import { brokers } from './brokers.ts';
import { runScenario } from './scenario.ts';

const shortForm = { seed: 1, calls: 1000, kills: 2, cuts: 3, upsets: 1, redis: true };

for (const [name, program] of [
  ['mosquitto', 'mosquitto'],
  ['rabbitmq', 'rabbitmq'],
  ['cluster', 'rabbitmq'],
] as const) {
  describeWith([program, 'redis'], `${name} under faults`, () => {
    it('loses no call, answers each caller with its own reply, and settles every call', async ({ annotate }) => {
      const broker = await brokers[name]();
      onTestFinished(broker.stop);
      const outcome = await runScenario(broker, shortForm);
      await annotate(`${outcome.resent} attempts were resent, and ${outcome.repeated} handler runs were repeats`);
      expect(outcome).toMatchObject({ lost: [], wrongReplies: [], failed: [] });
      expect(outcome.answered + outcome.accepted).toBe(shortForm.calls);
      expect(outcome.resent + outcome.repeated, 'the faults hit calls in flight').toBeGreaterThan(0);
    }, 480_000);
  });
}
