import type { Reporter, TestCase, TestModule, Vitest } from 'vitest/node';

/** The name of the test that stands in for a suite over the corpus, the one thing that CI may do without. */
export const NO_CORPUS = 'needs the corpus: set ANYWIRE_CORPUS';

/** Closes a run by naming each skipped test. With CI=true a skip fails the run. */
export default class SkipReporter implements Reporter {
  #filtered = false;

  onInit({ config }: Vitest): void {
    this.#filtered = config.testNamePattern !== undefined;
  }

  onTestRunEnd(modules: readonly TestModule[]): void {
    const testsThat = (state: 'passed' | 'failed' | 'skipped', among = modules): TestCase[] =>
      among.flatMap(({ children }) => [...children.allTests(state)]);
    // Vitest also counts as skipped what a name filter left out, and what followed a failed hook.
    const sound = modules.filter((module) => module.state() !== 'failed');
    const skipped = this.#filtered ? [] : testsThat('skipped', sound);

    for (const test of skipped) console.log(`Skipped: ${test.module.relativeModuleId} > ${test.fullName}`);
    if (process.env.CI === 'true' && skipped.some(({ name }) => name !== NO_CORPUS)) {
      console.error('With CI=true a skip is a failure.');
      process.exitCode = 1;
    }
    const broken = modules.filter(
      (module) => module.state() === 'failed' && testsThat('failed', [module]).length === 0,
    );
    const failed = testsThat('failed').length + broken.length;
    console.log(`${testsThat('passed').length} passed, ${failed} failed, ${skipped.length} skipped`);
  }
}
