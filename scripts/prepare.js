// npm runs this when it packs the root package or installs it from a git URL, neither of which has a workspace.
// pnpm runs it after every install of the workspace, where a build is a step of its own.
import { spawnSync } from 'node:child_process';

const installingWorkspace =
  process.env.npm_config_user_agent?.startsWith('pnpm/') && !['pack', 'publish'].includes(process.env.npm_command);

if (!installingWorkspace) {
  const build = spawnSync(process.execPath, ['--import', 'tsx', 'scripts/build/main.ts'], { stdio: [0, 2, 2] });
  process.exitCode = build.status ?? 1;
}
