import { setTimeout as sleep } from 'node:timers/promises';

type Truthy<T> = Exclude<T, false | null | undefined>;

/**
 * Resolves with the condition's first truthy result. A throw counts as "not yet".
 * For a block of assertions, which returns nothing, use Vitest's `vi.waitFor` or end the block with `return true`.
 */
export async function eventually<T>(
  condition: () => T | Promise<T>,
  { timeout = 30_000, interval = 20, what = String(condition) } = {},
): Promise<Truthy<T>> {
  const deadline = Date.now() + timeout;
  let cause: unknown;
  do {
    try {
      const result = await condition();
      if (result) return result as Truthy<T>;
      cause = undefined;
    } catch (error) {
      cause = error;
    }
    await sleep(interval);
  } while (Date.now() < deadline);
  throw new Error(`waited ${timeout} ms in vain for: ${what}`, { cause });
}
