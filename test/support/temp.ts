import { execFileSync } from 'node:child_process';
import { chmodSync, chownSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterOurExit } from './watchdog.ts';

let root: string | undefined;

/** A fresh directory, readable by all, holding the given files. It is removed when the test process ends. */
export function tempDir(files: Record<string, string | Uint8Array> = {}): string {
  if (!root) {
    root = mkdtempSync(join(tmpdir(), 'anywire-'));
    chmodSync(root, 0o755);
    // The pause lets the watchdogs of servers that still write here act first.
    afterOurExit('sleep 1; rm -rf "$1"', root);
  }
  const dir = mkdtempSync(join(root, 't'));
  chmodSync(dir, 0o755);
  for (const [name, content] of Object.entries(files)) writeIn(dir, name, content);
  return dir;
}

/** Writes a file below a directory, and returns its path. */
export function writeIn(dir: string, name: string, content: string | Uint8Array): string {
  const path = join(dir, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

export interface Account {
  user: string;
  group: string;
  uid: number;
  gid: number;
}

/** The account for servers that must not work as root: `nobody` under root, else the current user. */
export function unprivileged(): Account {
  const who = process.getuid?.() === 0 ? ['nobody'] : [];
  const id = (flag: string): string => execFileSync('id', [flag, ...who], { encoding: 'utf8' }).trim();
  return { user: id('-un'), group: id('-gn'), uid: Number(id('-u')), gid: Number(id('-g')) };
}

/** Makes a directory that belongs to the account. */
export function dirOwnedBy(account: Account, path: string): string {
  mkdirSync(path);
  chownSync(path, account.uid, account.gid);
  return path;
}
