import { readFileSync } from 'node:fs';
import { messageOf } from '@anywire/core';
import { UsageError } from './failure.ts';

const reasons: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

export function unreadableFile(path: string, error: unknown): UsageError {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  return new UsageError(`Cannot read ${path}: ${reasons[code] ?? messageOf(error)}`);
}

/** The bytes of a file that the user named; `-` is standard input. */
export function readInput(path: string): Buffer {
  try {
    return readFileSync(path === '-' ? 0 : path);
  } catch (error) {
    throw unreadableFile(path, error);
  }
}
