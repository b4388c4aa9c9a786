import { toJsonValue } from '@anywire/core';
import { printable } from '@anywire/core/kit';

/** Control characters are escaped, so that a peer's text cannot steer the terminal. */
export function jsonText(value: unknown): string {
  return `${printable(JSON.stringify(toJsonValue(value ?? null), undefined, 2))}\n`;
}

export function printJson(value: unknown): void {
  process.stdout.write(jsonText(value));
}
