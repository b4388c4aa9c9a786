import { runSource, spawnSource } from '../../../test/support/index.ts';

const bin = new URL('../src/bin.ts', import.meta.url);

/** Runs the command to its end. */
export const anywire = (args, options) => runSource(bin, args, options);

/** Starts the command. */
export const startAnywire = (args, options) => spawnSource(bin, args, options);
