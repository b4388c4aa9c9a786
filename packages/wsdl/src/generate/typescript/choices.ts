import { countOccurrences, type ObjectShape, type Term } from '../../xsd/shape.ts';
import { propertyKey } from './text.ts';

/** Beyond these a union is too long to read, or too costly for the compiler, and the keys stay merely optional. */
const MAX_KEYS = 16;
const MAX_COMBINATIONS = 200;

/** For each choice that occurs once, a union that admits the keys of one branch. `types` has each key's type. */
export function choiceUnions(shape: ObjectShape, types: ReadonlyMap<string, string>): string[] {
  // An array is received even when its branch was not taken, so only single elements tell branches apart.
  const keysOf = (term: Term): [key: string, required: boolean][] =>
    [...countOccurrences(term)].flatMap(([index, { min }]) => {
      const child = shape.children[index];
      return child?.kind === 'element' && !child.array
        ? [[child.key, min > 0 && child.element.fixed === undefined]]
        : [];
    });
  let combinations = 1;
  return shape.content.terms.flatMap((term) => {
    if (term.kind !== 'choice' || term.max > 1 || shape.ordered) return [];
    const keys = keysOf(term).map(([key]) => key);
    const branches = [...term.terms.map((branch) => new Map(keysOf(branch))), ...(term.min === 0 ? [new Map()] : [])];
    if (keys.length < 2 || keys.length > MAX_KEYS || combinations * branches.length > MAX_COMBINATIONS) return [];
    combinations *= branches.length;
    const lines = branches.map((own) => {
      const members = keys.map((key) =>
        own.has(key)
          ? `${propertyKey(key)}${own.get(key) ? '' : '?'}: ${types.get(key)}`
          : `${propertyKey(key)}?: never`,
      );
      return `  | { ${members.join('; ')} }\n`;
    });
    return `(\n${lines.join('')})`;
  });
}
