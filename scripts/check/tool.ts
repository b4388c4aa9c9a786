import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from '../workspace.ts';
import type { Check } from './check.ts';

/** A check that passes when a program does. */
export function tool(program: string, args: string[]): Check {
  return () => {
    const options = { cwd: root, encoding: 'utf8', maxBuffer: 2 ** 26 } as const;
    const { status, stdout, stderr, error } = spawnSync(join(root, program), args, options);
    if (error) throw error;
    return status === 0 ? [] : [`${stdout}${stderr}`.trim() || `${program} ended with status ${status}`];
  };
}
