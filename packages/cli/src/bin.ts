#!/usr/bin/env node
import { run } from './program.ts';

const flushed = (stream: NodeJS.WriteStream): Promise<unknown> => new Promise((resolve) => stream.write('', resolve));

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

run(process.argv).then(async (status) => {
  await Promise.all([flushed(process.stdout), flushed(process.stderr)]);
  // A served module may hold handles of its own.
  process.exit(status);
});
