import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { API, type Project } from 'typescript/sync';
import { root, SOURCE } from '../workspace.ts';

/** The files below a directory whose names end as given. */
export function filesIn(dir: string, ending: string): string[] {
  const names = readdirSync(dir, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith(ending));
  return names.sort().map((name) => join(dir, name));
}

/** Loads files into the compiler for the length of a call. `paths` maps specifiers to files. */
export function withCompiler<T>(files: string[], paths: Record<string, string[]>, use: (project: Project) => T): T {
  const api = new API({ cwd: root });
  try {
    const settings = { module: 'nodenext', target: 'es2023', types: ['node'], customConditions: [SOURCE], paths };
    const { options } = api.parseJsonConfigFileContent({ compilerOptions: settings, files }, { configDirectory: root });
    return use(api.createProgram(files, options).getProject());
  } finally {
    api.close();
  }
}
