import { type Limits, toJsonValue } from '@anywire/core';
import { printable, resolveLimits } from '@anywire/core/kit';

/** Control characters are escaped, so that a peer's text cannot steer the terminal. */
export function jsonText(value: unknown, limits?: Partial<Limits>): string {
  return `${printable(JSON.stringify(toJsonValue(value ?? null, resolveLimits(limits)), undefined, 2))}\n`;
}

export function printJson(value: unknown, limits?: Partial<Limits>): void {
  process.stdout.write(jsonText(value, limits));
}
