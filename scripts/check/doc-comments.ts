import type { Check } from './check.ts';
import { publicApi } from './public-api.ts';

/** Every export has a doc comment that reaches the published declarations. */
export const checkDocComments: Check = () => {
  const bare = publicApi().flatMap(({ exports }) => exports.filter(({ documented }) => !documented));
  return [...new Set(bare.map(({ file, name }) => `${file}: ${name} has no doc comment.`))];
};
