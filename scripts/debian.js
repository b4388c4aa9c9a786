import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { debianPackages, installLine, isInstalled } from './programs.js';

// Debian's packages ask this script before they start a service, and 101 means "forbidden".
const POLICY = '/usr/sbin/policy-rc.d';
const SAVED_POLICY = `${POLICY}.before-anywire`;
const FORBID = "#!/bin/sh\n# Here only while Anywire's tests install their servers.\nexit 101\n";

const isPresent = (path) => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

function restorePolicy() {
  if (!existsSync(POLICY) || readFileSync(POLICY, 'utf8') !== FORBID) return;
  rmSync(POLICY);
  if (isPresent(SAVED_POLICY)) renameSync(SAVED_POLICY, POLICY);
}

function withoutStartingServices(action) {
  restorePolicy(); // an earlier run may have been killed
  // With a listener, an interrupt ends apt-get but not us, so the policy is still put back.
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  const survive = () => {};
  for (const signal of signals) process.on(signal, survive);
  if (isPresent(POLICY)) renameSync(POLICY, SAVED_POLICY);
  writeFileSync(POLICY, FORBID, { mode: 0o755 });
  try {
    action();
  } finally {
    restorePolicy();
    for (const signal of signals) process.off(signal, survive);
  }
}

function aptGet(...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive', NEEDRESTART_SUSPEND: '1' };
  const options = ['-qq', '-o', 'DPkg::Lock::Timeout=300', '-o', 'Acquire::Retries=3'];
  const { status, signal } = spawnSync('apt-get', [...options, ...args], { env, stdio: ['ignore', 'ignore', 2] });
  if (signal) throw new Error(`apt-get was interrupted by ${signal}`);
  return status === 0;
}

function install(programs) {
  console.log(`Installing Debian packages, without starting their services: ${debianPackages(programs).join(' ')}`);
  const tryInstall = (some) => aptGet('install', '-y', '--no-install-recommends', ...debianPackages(some));
  withoutStartingServices(() => {
    aptGet('update');
    // One package that this release lacks must not keep out the others.
    if (!tryInstall(programs)) for (const program of programs) tryInstall([program]);
  });
}

/**
 * Installs the missing programs where we are root on Debian or Ubuntu.
 * Returns advice on those that are still missing, if any are.
 */
export function providePrograms(programs) {
  const findMissing = (names) => names.filter((name) => !isInstalled(programs[name]));
  const named = (names) => names.map((name) => programs[name]);
  let missing = findMissing(Object.keys(programs));
  if (missing.length > 0 && process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    install(named(missing));
    missing = findMissing(missing);
  }
  if (missing.length === 0) return undefined;
  return `Not installed: ${missing.join(', ')}. What needs them cannot run. On Debian or Ubuntu:\n  ${installLine(named(missing))}`;
}
