import { join } from 'node:path';
import { tempDir } from '../support/index.ts';
import { npm } from './release.ts';

/** The oldest Node that we support, and the later long-term lines. */
export const NODE_VERSIONS = ['20.19.0', '22', '24'];

/** Installs those Nodes from the registry, and returns the path of each by version. */
export async function installNodes(): Promise<Record<string, string>> {
  const platform = `${process.platform}-${process.arch}`;
  const binaries = platform === 'darwin-arm64' ? `node-bin-${platform}` : `node-${platform}`;
  const dir = tempDir({ 'package.json': '{}' });
  const aliases = NODE_VERSIONS.map((version) => `node-${version}@npm:${binaries}@${version}`);
  await npm(dir, 'install', '--no-bin-links', ...aliases);
  return Object.fromEntries(NODE_VERSIONS.map((v) => [v, join(dir, `node_modules/node-${v}/bin/node`)]));
}
