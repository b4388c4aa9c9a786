import { AnywireError } from './errors.ts';
import { quote, suggest } from './text.ts';

/** Throws for a key that `owner` does not have. JavaScript lets one through, and it would be ignored without a word. */
export function checkOptionNames<Options extends object>(
  owner: string,
  options: Options | undefined,
  names: readonly (keyof Options & string)[],
): void {
  const known: readonly string[] = names;
  const [stray] =
    Object.entries(options ?? {}).find(([key, value]) => value !== undefined && !known.includes(key)) ?? [];
  if (stray === undefined) return;
  const advice = suggest(stray, names) || ` It has ${[...new Set(names)].join(', ')}.`;
  throw new AnywireError('invalid-argument', `${owner} has no option ${quote(stray)}.${advice}`);
}
