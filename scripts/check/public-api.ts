import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import * as ast from 'typescript/ast';
import { type Checker, type Symbol as CompilerSymbol, type Program, SymbolFlags } from 'typescript/sync';
import { withoutProtectedMembers } from '../build/declarations.ts';
import { emitDeclarations } from '../tsc.ts';
import { type Entry, type Package, readPackages } from '../workspace.ts';
import { withCompiler } from './compiler.ts';

/** A name with its declarations, as users' compilers see them, less comments and hidden members. */
export interface Declared {
  name: string;
  /** The source file, relative to the checkout. */
  file: string;
  text: string;
  documented: boolean;
}

/** What one import specifier gives. */
export interface ModuleApi {
  id: string;
  title: string;
  exports: Declared[];
  /** What it adds to other modules, such as a transport's options. */
  augmentations: string[];
  /** Types that the above mention, which are as much a promise although they cannot be imported. */
  mentioned: Declared[];
}

let cached: ModuleApi[] | undefined;

/** The public interface of every package, read from freshly emitted declarations. */
export function publicApi(): ModuleApi[] {
  cached ??= readPublicApi(readPackages());
  return cached;
}

function readPublicApi(packages: Package[]): ModuleApi[] {
  const emitted = emitDeclarations(packages);
  const modules = packages.flatMap(({ id, entries }) =>
    entries
      .filter(({ specifier }) => specifier)
      .map((entry) => ({ ...entry, id, path: join(emitted, id, entry.source.replace(/\.ts$/, '.d.ts')) })),
  );
  const present = modules.filter(({ path }) => existsSync(path));
  const paths = present.filter(({ condition }) => !condition).map(({ specifier, path }) => [specifier, [path]]);
  const files = present.map(({ path }) => path);
  return withCompiler(files, Object.fromEntries(paths), ({ program, checker }) =>
    present.map((module) => new ModuleReader(program, checker, emitted, module).read()),
  );
}

class ModuleReader {
  readonly #program: Program;
  readonly #checker: Checker;
  readonly #emitted: string;
  readonly #module: Entry & { id: string; path: string };

  constructor(program: Program, checker: Checker, emitted: string, module: Entry & { id: string; path: string }) {
    this.#program = program;
    this.#checker = checker;
    this.#emitted = emitted;
    this.#module = module;
  }

  read(): ModuleApi {
    const { id, path, specifier, condition } = this.#module;
    const symbol = this.#checker.getSymbolOfSourceFile(path);
    const exported = symbol ? this.#checker.getExportsOfModule(symbol) : [];
    const augmentations = this.#ownFiles().flatMap((file) => file.moduleAugmentations.map(({ parent }) => parent));

    const reached = new Set(exported.map((each) => this.#resolve(each)));
    for (const node of augmentations) for (const each of this.#mentionedIn(node)) reached.add(each);
    for (const each of reached) {
      for (const node of this.#ownDeclarations(each)) for (const next of this.#mentionedIn(node)) reached.add(next);
    }
    for (const each of exported) reached.delete(this.#resolve(each));

    const declare = (symbols: Iterable<CompilerSymbol>): Declared[] =>
      [...symbols]
        .map((each) => this.#declare(each))
        .sort((a, b) => `${a.name} ${a.file}`.localeCompare(`${b.name} ${b.file}`, 'en'));
    return {
      id,
      title: condition ? `${specifier} (${condition})` : `${specifier}`,
      exports: declare(exported),
      augmentations: augmentations.map(print).sort(),
      mentioned: declare(reached),
    };
  }

  #isOwn(file: ast.SourceFile): boolean {
    return file.fileName.startsWith(join(this.#emitted, this.#module.id, '/'));
  }

  /** The package's files that importing this module loads. */
  #ownFiles(): ast.SourceFile[] {
    const files = new Set([this.#program.getSourceFile(this.#module.path)].filter((file) => file !== undefined));
    for (const file of files) {
      const targets = this.#checker.getSymbolAtLocation([...file.imports]).flatMap((each) => each?.declarations ?? []);
      for (const target of targets.map((handle) => handle.resolve())) {
        if (target && ast.isSourceFile(target) && this.#isOwn(target)) files.add(target);
      }
    }
    return [...files];
  }

  #resolve(symbol: CompilerSymbol): CompilerSymbol {
    return symbol.flags & SymbolFlags.Alias ? this.#checker.getAliasedSymbol(symbol) : symbol;
  }

  #ownDeclarations(symbol: CompilerSymbol): ast.Node[] {
    return symbol.declarations
      .flatMap((handle) => handle.resolve() ?? [])
      .map((node) => (ast.isVariableDeclaration(node) ? node.parent.parent : node))
      .filter((node) => node.parent && ast.isSourceFile(node.parent) && this.#isOwn(node.parent));
  }

  #mentionedIn(declaration: ast.Node): CompilerSymbol[] {
    const names: ast.Node[] = [];
    const visit = (node: ast.Node): void => {
      if (ast.isIdentifier(node)) names.push(node);
      node.forEachChild(visit);
    };
    visit(declaration);
    return this.#checker
      .getSymbolAtLocation(names)
      .flatMap((symbol) => (symbol ? [this.#resolve(symbol)] : []))
      .filter((symbol) => this.#ownDeclarations(symbol).length > 0);
  }

  #declare(symbol: CompilerSymbol): Declared {
    const { name } = symbol;
    const target = this.#resolve(symbol);
    const nodes = this.#ownDeclarations(target);
    const path = nodes[0]?.getSourceFile().fileName ?? this.#module.path;
    const renamed = target.name === name ? [] : [`export { ${target.name} as ${name} };`];
    return {
      name,
      file: join('packages', relative(this.#emitted, path)).replace(/\.d\.ts$/, '.ts'),
      text: nodes.length > 0 ? [...nodes.map(print), ...renamed].join('\n') : `export { ${name} }; // from elsewhere`,
      // A name from another package is that package's to document.
      documented: nodes.length === 0 || nodes.some((node) => /\/\*\*\s*\*?\s*[^\s*]/.test(leadingComments(node))),
    };
  }
}

const leadingComments = (node: ast.Node): string => node.getFullText().slice(0, node.getLeadingTriviaWidth());

function print(node: ast.Node): string {
  return withoutProtectedMembers(node.getText())
    .replace(/^ *\/\*\*[\s\S]*?\*\/\s*?\n/gm, '')
    .replace(/^ *(#private;|private (?!constructor).*)\n/gm, '')
    .replace(/^(export )?(declare (?!module|global))?/, '')
    .replace(/import\(["']\.[^"']*["']\)\./g, '')
    .replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2));
}
