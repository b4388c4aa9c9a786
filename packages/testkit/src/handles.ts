import { AsyncResource, createHook, executionAsyncId } from 'node:async_hooks';

const handleNames: Record<string, string> = {
  TCPWRAP: 'a TCP socket',
  TCPSERVERWRAP: 'a listening port',
  UDPWRAP: 'a UDP socket',
  PIPEWRAP: 'a pipe',
  PIPESERVERWRAP: 'a listening pipe',
  PROCESSWRAP: 'a child process',
  FSEVENTWRAP: 'a file watcher',
  STATWATCHER: 'a file watcher',
  MESSAGEPORT: 'a message port',
  WORKER: 'a worker thread',
  Timeout: 'a timer',
};

interface Handle {
  name: string;
  /** A timer that does not keep the process alive may be a library's shared clock. */
  counts(): boolean;
}

/** The sockets, timers, watchers and processes that one piece of work opens. */
export interface HandleWatch {
  run<T>(work: () => T): T;
  /** Describes each that is still open. */
  open(): string[];
  stop(): void;
}

/** Follows what descends from `run`, and so does not see a server of the test's own, or the sockets that it accepts. */
export function watchHandles(): HandleWatch {
  const root = new AsyncResource('anywire.testkit');
  const descendants = new Set([root.asyncId()]);
  const handles = new Map<number, Handle>();
  // These open on first use, and never close.
  void [process.stdout, process.stderr];
  const hook = createHook({
    init(id, type, trigger, resource: { hasRef?(): boolean }) {
      // An accepted socket starts outside any execution, with the listening port as its trigger.
      if (!descendants.has(executionAsyncId()) && !handles.has(trigger)) return;
      descendants.add(id);
      const name = handleNames[type];
      if (!name) return;
      const counts = (): boolean => type !== 'Timeout' || resource.hasRef?.() === true;
      handles.set(id, { name: `${name}${origin()}`, counts });
    },
    destroy: (id) => void handles.delete(id),
  }).enable();
  return {
    run: (work) => root.runInAsyncScope(work),
    open: () => [...handles.values()].filter((handle) => handle.counts()).map(({ name }) => name),
    stop: () => void hook.disable(),
  };
}

/** The first caller outside Node itself. */
function origin(): string {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 30;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = limit;
  const callers = stack.split('\n').slice(3);
  const caller = callers.find((line) => !/node:|<anonymous>\)/.test(line));
  return caller ? ` opened ${caller.trim()}` : '';
}
