import { join, relative } from 'node:path';
import { isStringLiteral } from 'typescript/ast';
import { readPackages, root } from '../workspace.ts';
import type { Check } from './check.ts';
import { filesIn, withCompiler } from './compiler.ts';
import { objection } from './import-rules.ts';

// Transports merge their options into an interface that core must declare in its index, and read from there.
const OPTIONS_IMPORT = "import type { TransportOptions } from '.";

/** Every import, of types too, runs downwards: between packages, and between core's layers. */
export const checkImports: Check = () => {
  const sources = readPackages().flatMap(({ id, dir, manifest }) =>
    filesIn(join(dir, 'src'), '.ts').map((path) => ({ id, manifest, path, file: relative(join(dir, 'src'), path) })),
  );
  const paths = sources.map(({ path }) => path);
  return withCompiler(paths, {}, ({ program }) =>
    sources.flatMap((source) => {
      const file = program.getSourceFile(source.path);
      if (!file) throw new Error(`the compiler did not load ${source.path}`);
      return file.imports.filter(isStringLiteral).flatMap(({ text, parent }) => {
        if (parent.getText().startsWith(OPTIONS_IMPORT)) return [];
        const reason = objection(source, text);
        return reason ? [`${relative(root, source.path)} imports ${text}, but ${reason}.`] : [];
      });
    }),
  );
};
