import { callCases } from './cases/calls.ts';
import { durableCases } from './cases/durable.ts';
import { lifecycleCases } from './cases/lifecycle.ts';
import { messageCases } from './cases/messages.ts';
import { Rig } from './rig.ts';
import { type ConformanceSetup, traitsOf } from './setup.ts';

/** One test, for any runner. */
export interface ConformanceCase {
  readonly name: string;
  /** Rejects if the transport fails it. Closes all that it opened, and ends by itself. */
  run(): Promise<void>;
}

/** The tests that a transport with these capabilities must pass. Nothing is opened until one runs. */
export function conformance(setup: ConformanceSetup): ConformanceCase[] {
  const traits = traitsOf(setup);
  return [...messageCases, ...callCases, ...lifecycleCases, ...durableCases]
    .filter(({ when }) => when?.(traits) ?? true)
    .map(({ name, check }) => ({
      name,
      async run() {
        const rig = new Rig(setup, await setup.endpoints());
        try {
          await check(rig);
        } catch (error) {
          await rig.close().catch(() => {});
          throw error;
        }
        await rig.close();
      },
    }));
}
