import { createHash, timingSafeEqual } from 'node:crypto';
import { AnywireError } from '@anywire/core';

export function misuse(message: string, cause?: unknown): AnywireError {
  return new AnywireError('invalid-argument', message, { cause });
}

export function checkAtLeast(least: number, values: Record<string, number | undefined>): void {
  for (const [name, value] of Object.entries(values)) {
    if (value !== undefined && !(Number.isFinite(value) && value >= least))
      throw misuse(`${name} must be a finite number, ${least} or more`);
  }
}

export const sha256 = (content: string | Uint8Array): Buffer => createHash('sha256').update(content).digest();

/** Takes the same time wherever the two differ. */
export const sameSecret = (a: string, b: string): boolean => timingSafeEqual(sha256(a), sha256(b));
