import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, it, vi } from 'vitest';
import { tempDir } from '../../../test/support/temp.ts';
import { startWorkshop } from '../../../test/support/workshop.ts';
import '../src/index.ts';

const fault = vi.hoisted(() => ({ suffix: undefined as string | undefined }));

vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>();
  async function open(path: string, flags: string | number) {
    if (!fault.suffix || !path.endsWith(fault.suffix)) return real.open(path, flags);
    fault.suffix = undefined;
    throw Object.assign(new Error('too many open files'), { code: 'EMFILE' });
  }
  return { ...real, open };
});

it.each(['.request', '.reply'])('reads a %s file again after running out of descriptors', async (suffix) => {
  const dir = tempDir();
  const shop = await startWorkshop(`${pathToFileURL(dir)}/?lease=300`, { pollInterval: 20 });
  fault.suffix = suffix;
  expect(await shop.client().call('echo', 'a')).toBe('a');
  expect([fault.suffix, existsSync(`${dir}/failed`)]).toEqual([undefined, false]);
});
