import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { AnywireError, type ErrorCode, type Limits } from '@anywire/core';
import { type Abortable, errorCodeOf, messageOf, printable, quote, readBody, settlesWithin } from '@anywire/core/kit';

export interface Command {
  program: string;
  args: readonly string[];
  cwd: string | undefined;
  env: NodeJS.ProcessEnv;
}

const stderrKept = 4000;
/** Milliseconds between SIGTERM and SIGKILL. */
const grace = 1000;
const hasGroups = process.platform !== 'win32';

const adviceByCode: Record<string, string> = {
  ENOENT:
    'no such program that may be run, or no such working directory. Give its path, and each argument as ?arg=, since there is no shell',
  EACCES: 'it may not be executed. Run chmod +x on it, or name its interpreter, as in exec:perl?arg=service.pl',
};

function startFailure(command: Command, cause: unknown): AnywireError {
  const code = errorCodeOf(cause);
  // Node's own message for a null character repeats the value, which may be a secret.
  if (code === 'ERR_INVALID_ARG_VALUE') {
    const problem = 'an argument or a variable holds a null character';
    return new AnywireError('invalid-argument', `Cannot start ${quote(command.program)}: ${problem}`);
  }
  // A search of PATH also says EACCES for a program that is nowhere, if one of its folders may not be read.
  const searched = code === 'EACCES' && !command.program.includes('/');
  const problem = adviceByCode[searched ? 'ENOENT' : code] ?? messageOf(cause);
  return new AnywireError('unreachable', `Cannot start ${quote(command.program)}: ${problem}`);
}

/** One run of a program. It leads a process group, so that ending it also ends what it started. */
export class Child {
  readonly #process: ChildProcessWithoutNullStreams;
  readonly #name: string;
  readonly #closed: Promise<void>;
  #stderr = '';
  #finished = false;

  private constructor(child: ChildProcessWithoutNullStreams, program: string) {
    this.#process = child;
    this.#name = quote(program);
    this.#closed = new Promise((resolve) => {
      child.once('close', () => {
        this.#finished = true;
        resolve();
      });
    });
    child.stdin.on('error', () => {}); // A program that stops reading is judged by its output and its status.
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.#stderr = (this.#stderr + text).slice(-stderrKept);
    });
  }

  static start(command: Command): Promise<Child> {
    const { program, args, cwd, env } = command;
    return new Promise<Child>((resolve, reject) => {
      const child = spawn(program, args, { cwd, env, detached: hasGroups, windowsHide: true });
      child.on('error', reject).once('spawn', () => resolve(new Child(child, program)));
    }).catch((cause: unknown) => Promise.reject(startFailure(command, cause)));
  }

  /** Feeds it the input, and resolves with all its output once it has exited with status 0. */
  exchange(input: Uint8Array, limits: Limits, options: Abortable): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
      const release = options.onAbort((reason) => {
        const code = reason instanceof AnywireError ? reason.code : 'aborted';
        reject(this.failure(code, `was ended: ${reason.message}`));
      });
      this.#output(input, limits).then(resolve, reject).then(release);
    });
  }

  async #output(input: Uint8Array, limits: Limits): Promise<Uint8Array> {
    this.#process.stdin.end(input);
    const output = await readBody(this.#process.stdout, limits);
    await this.#closed;
    const { exitCode, signalCode } = this.#process;
    if (exitCode === 0) return output;
    const problem = signalCode ? `was killed by ${signalCode}` : `exited with status ${exitCode}`;
    throw this.failure('transport', problem, exitCode ?? undefined);
  }

  failure(code: ErrorCode, problem: string, status?: number): AnywireError {
    const said = printable(this.#stderr.replaceAll('\r\n', '\n').trim());
    const message = `The program ${this.#name} ${problem}${said && `. Its standard error:\n${said}`}`;
    return new AnywireError(code, message, { status });
  }

  /** Ends it if it still runs, and resolves once it has gone. */
  async end(): Promise<void> {
    if (this.#finished) return;
    this.#signal('SIGTERM');
    if (await settlesWithin(this.#closed, grace)) return;
    this.#signal('SIGKILL');
    // A descendant that left the group may still hold the pipes.
    for (const pipe of this.#process.stdio) pipe?.destroy();
    await settlesWithin(this.#closed, grace);
  }

  #signal(signal: NodeJS.Signals): void {
    const { pid } = this.#process;
    try {
      if (hasGroups && pid) process.kill(-pid, signal);
      else this.#process.kill(signal);
    } catch {
      // It has just gone by itself.
    }
  }
}
