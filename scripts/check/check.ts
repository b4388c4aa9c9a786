/** Returns what is wrong, one finding an item. `write` asks a check of a derived file to bring it up to date. */
export type Check = (options: { write: boolean }) => string[] | Promise<string[]>;
