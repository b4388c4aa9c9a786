import { AnywireError, type ErrorCode, Fault } from '@anywire/core';
import { messageOf, printable } from '@anywire/core/kit';
import { CommanderError } from 'commander';
import { printJson } from './output.ts';

/** A mistake in the command line or in a file that it names. */
export class UsageError extends Error {}

const usersMistakes: readonly ErrorCode[] = [
  'invalid-argument',
  'invalid-endpoint',
  'invalid-contract',
  'invalid-value',
  'unknown-scheme',
  'unsupported',
];

/** Says what went wrong, with a stack only for a bug, and returns the exit status. */
export function reportFailure(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof Fault) {
    printJson(error);
    return 1;
  }
  const expected = error instanceof UsageError || error instanceof AnywireError;
  console.error(
    `anywire: ${printable(!expected && error instanceof Error && error.stack ? error.stack : messageOf(error))}`,
  );
  return error instanceof UsageError || (error instanceof AnywireError && usersMistakes.includes(error.code)) ? 2 : 3;
}

/** For work on the user's own input, where any error of ours is a mistake in that input. */
export async function blamingInput<T>(work: Promise<T>, prefix = ''): Promise<T> {
  try {
    return await work;
  } catch (error) {
    throw error instanceof AnywireError ? new UsageError(prefix + error.message) : error;
  }
}
