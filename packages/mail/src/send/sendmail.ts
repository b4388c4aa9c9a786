import { spawn } from 'node:child_process';
import { AnywireError } from '@anywire/core';
import { type Abortable, quote } from '@anywire/core/kit';
import type { OutgoingMail } from '../mime/compose.ts';
import type { Relay } from './relay.ts';

/** The statuses of sysexits.h that blame the mail: bad data, no such user, no such host. */
const permanentStatuses = [65, 67, 68];

/** Hands each mail to a program, with no shell. `command` is its path and any flags; `''` is the system's. */
export function sendmailRelay(command: string): Relay {
  const [program = '', ...rest] = (command || '/usr/sbin/sendmail').split(/\s+(?=-)/);
  // -t would take the recipients from the header, and some programs then leave out those that are arguments.
  const flags = rest.flatMap((flag) => flag.split(/\s+/)).filter((flag) => flag !== '-t');

  function send(mail: OutgoingMail, options: Abortable): Promise<void> {
    return new Promise((resolve, reject) => {
      const child = spawn(program, [...flags, '-i', '-f', mail.from, '--', mail.to], {
        stdio: ['pipe', 'ignore', 'pipe'],
      });
      const release = options.onAbort((reason) => {
        child.kill('SIGKILL');
        reject(reason);
      });
      child.on('error', (cause) => {
        release();
        const advice = 'Name a relay with smtp=host:port, or the program with sendmail=PATH';
        reject(new AnywireError('unreachable', `Cannot run ${quote(program)}: ${cause.message}. ${advice}`, { cause }));
      });
      // It did not start, and with no descriptor left it has no pipes either.
      if (child.pid === undefined) return;
      let complaint = '';
      child.stderr.setEncoding('utf8').on('data', (text: string) => {
        complaint = (complaint + text).slice(0, 1000);
      });
      // Not 'close': a sendmail that delivers in the background leaves its standard error open.
      child.on('exit', (status, signal) => {
        release();
        if (status === 0) {
          child.stderr.destroy();
          return resolve();
        }
        const timer = setTimeout(() => child.stderr.destroy(), 200);
        child.once('close', () => {
          clearTimeout(timer);
          const refused = status !== null && permanentStatuses.includes(status);
          const message = `${quote(program)} ended with ${signal ?? `status ${status}`}: ${quote(complaint.trim(), 1000)}`;
          reject(new AnywireError(refused ? 'rejected' : 'transport', message, { mayHaveBeenDelivered: !!signal }));
        });
      });
      // A program that stops reading says why in its status.
      child.stdin.on('error', () => {}).end(mail.raw.toString('latin1').replaceAll('\r\n', '\n'), 'latin1');
    });
  }

  return { send, async check() {}, close() {} };
}
