import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'vitest';
import { installLine, isInstalled, testPrograms } from '../../scripts/programs.js';
import { NO_CORPUS } from '../../scripts/skip-reporter.ts';

type Program = keyof typeof testPrograms;

/** A program from scripts/programs.js, or the corpus of third-party documents that ANYWIRE_CORPUS names. */
export type Need = Program | 'corpus';

/** A path inside the corpus. */
export function corpusPath(...segments: string[]): string {
  return join(process.env.ANYWIRE_CORPUS ?? '', ...segments);
}

/**
 * A suite that needs something from outside. Where that is missing the body never runs, and one skipped test
 * says why. With CI=true a missing program fails instead; the corpus is always optional.
 */
export function describeWith(needs: Need[], name: string, body: () => void | Promise<void>): void {
  const missing = needs.filter((need): need is Program => need !== 'corpus' && !isInstalled(testPrograms[need]));
  if (missing.length > 0) {
    const reason = `needs ${missing.join(', ')}: ${installLine(missing.map((need) => testPrograms[need]))}`;
    describeUnmet(name, reason, process.env.CI === 'true');
  } else if (needs.includes('corpus') && !process.env.ANYWIRE_CORPUS) {
    describeUnmet(name, NO_CORPUS, false);
  } else if (needs.includes('corpus') && !existsSync(corpusPath())) {
    describeUnmet(name, `needs the corpus, but ANYWIRE_CORPUS names ${corpusPath()}, which does not exist`, true);
  } else {
    describe(name, body);
  }
}

function describeUnmet(name: string, reason: string, fails: boolean): void {
  describe(name, () => {
    it.runIf(fails)(reason, () => {
      throw new Error(reason);
    });
  });
}
