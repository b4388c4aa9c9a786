import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';

/**
 * Runs a shell command once this process is gone, however it ended: a shell waits for the end of a pipe that
 * only we hold. The command sees `argument` as `$1`. Returns a function that calls it off.
 */
export function afterOurExit(command: string, argument: string): () => void {
  const shell = spawn('sh', ['-c', `read -r _ || { ${command}; }`, 'watchdog', argument], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  shell.unref();
  (shell.stdin as Socket).on('error', () => {}).unref();
  return () => void shell.stdin.end('\n');
}
