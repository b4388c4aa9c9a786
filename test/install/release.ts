import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { pnpmByNpm } from '../../scripts/pnpm.js';
import { output, repository, tempDir } from '../support/index.ts';

/** What would be published from the working tree. */
export interface Release {
  version: string;
  /** A repository that holds the working tree as one commit, and nothing built. */
  gitUrl: string;
  /** The tarball of each package by its name, `anywire` among them. */
  tarballs: Record<string, string>;
}

/** A user's shell: without what `npm test` and Vitest add to the environment, or the checkout's own commands. */
export const userEnv: Record<string, string | undefined> = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((name) =>
        /^(npm_(package|lifecycle|command|config_(local_prefix|user_agent))|NODE_(PATH|ENV))/.test(name),
      )
      .map((name) => [name, undefined]),
  ),
  PATH: process.env.PATH?.split(':')
    .filter((dir) => !dir.startsWith(repository))
    .join(':'),
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_prefer_offline: 'true',
  npm_config_update_notifier: 'false',
};

export function npm(cwd: string, ...args: string[]): Promise<string> {
  return output('npm', args, { cwd, env: userEnv, timeout: 400_000 });
}

export function pnpm(cwd: string, ...args: string[]): Promise<string> {
  return npm(cwd, ...pnpmByNpm, ...args);
}

async function commitWorkingTree(): Promise<string> {
  const dir = tempDir();
  const listed = await output('git', ['ls-files', '-z', '-co', '--exclude-standard'], { cwd: repository });
  for (const file of listed.split('\0')) {
    if (file && existsSync(join(repository, file))) cpSync(join(repository, file), join(dir, file));
  }
  const settings = ['user.name=test', 'user.email=test@localhost', 'commit.gpgsign=false'].flatMap((s) => ['-c', s]);
  for (const command of ['init', 'add .', 'commit --no-verify -m release']) {
    await output('git', [...settings, ...command.split(' ')], { cwd: dir });
  }
  return dir;
}

/** Builds and packs a copy of the working tree, which leaves the checkout's `dist` to the tests that read it. */
export async function createRelease(): Promise<Release> {
  const dir = await commitWorkingTree();
  const ids = readdirSync(join(dir, 'packages'));
  for (const installed of ['node_modules', ...ids.map((id) => `packages/${id}/node_modules`)]) {
    if (existsSync(join(repository, installed))) symlinkSync(join(repository, installed), join(dir, installed));
  }
  const out = tempDir();
  await npm(dir, 'pack', '--pack-destination', out); // `prepare` builds everything
  await pnpm(dir, '--filter', '@anywire/*', 'pack', '--pack-destination', out);

  const { version } = JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8'));
  const packed = ids.map((id) => [`@anywire/${id}`, join(out, `anywire-${id}-${version}.tgz`)]);
  return {
    version,
    gitUrl: `git+${pathToFileURL(dir)}`,
    tarballs: { anywire: join(out, `anywire-${version}.tgz`), ...Object.fromEntries(packed) },
  };
}
