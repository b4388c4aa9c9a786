import { printable, toJsonValue } from '@anywire/core';

/** Prints a result. Control characters are escaped, so that a peer's text cannot steer the terminal. */
export function printJson(value: unknown): void {
  process.stdout.write(`${printable(JSON.stringify(toJsonValue(value ?? null), undefined, 2))}\n`);
}
