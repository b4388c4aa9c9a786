import '@anywire/amqp';
import '@anywire/mqtt';
import { readFileSync } from 'node:fs';
import { type Client, createClient, type Interceptor, retry } from '@anywire/core';
import { messageOf } from '@anywire/core/kit';
import { eventually } from '../support/eventually.ts';
import { type FaultProxy, startFaultProxy } from '../support/fault-proxy.ts';
import { type Peer, spawnSource } from '../support/processes.ts';
import { startRedis } from '../support/redis.ts';
import { tempDir, writeIn } from '../support/temp.ts';
import type { Broker } from './brokers.ts';
import { type Faults, planFaults, type Step, seeded } from './plan.ts';

export interface Scenario extends Faults {
  seed: number;
  calls: number;
  /** Whether the workers share their reply store. */
  redis: boolean;
  /** Hears of each fault, and of each change to a connection. */
  log?(line: string): void;
}

export interface Outcome {
  answered: number;
  /** One-way calls that the broker confirmed. */
  accepted: number;
  /** The errors of the calls that failed. */
  failed: string[];
  /** Answered or accepted calls whose handler never ran. */
  lost: string[];
  wrongReplies: string[];
  /** Attempts after a call's first. */
  resent: number;
  /** Runs of a handler after its call's first. */
  repeated: number;
  seconds: number;
}

const workerCount = 3;
const clientCount = 2;
const callsInFlight = 64;
const timeout = 120_000;

/** A worker or a client, with a proxy of its own in front of each node. */
interface Participant {
  name: string;
  url: string;
  proxies: FaultProxy[];
}

async function join(broker: Broker, name: string, index: number): Promise<Participant> {
  const first = index % broker.ports.length;
  const proxies = await Promise.all(
    [...broker.ports.slice(first), ...broker.ports.slice(0, first)].map(startFaultProxy),
  );
  return {
    name,
    proxies,
    url: broker.endpoint(
      name,
      proxies.map(({ port }) => port),
    ),
  };
}

function pick<T>(items: T[], choice: number): T {
  const item = items[Math.floor(choice * items.length)];
  if (item === undefined) throw new Error('nothing to pick from');
  return item;
}

/** Sends the calls while the faults happen, and compares what the callers saw with what the workers did. */
export async function runScenario(broker: Broker, scenario: Scenario): Promise<Outcome> {
  const random = seeded(scenario.seed);
  const plan = planFaults(scenario, scenario.calls, random);
  const calls = Array.from({ length: scenario.calls }, () => ({
    oneWay: random() < 0.25,
    pause: Math.floor(random() * 20),
  }));
  const journal = writeIn(tempDir(), 'journal', '');
  const redis = scenario.redis ? await startRedis() : undefined;
  const group = (role: string, length: number): Promise<Participant[]> =>
    Promise.all(Array.from({ length }, (_, index) => join(broker, `${role}${index}`, index)));
  const [workers, callers] = [await group('worker', workerCount), await group('client', clientCount)];
  const processes = new Map<Participant, Peer>();
  const outcome: Outcome = {
    answered: 0,
    accepted: 0,
    failed: [],
    lost: [],
    wrongReplies: [],
    resent: -scenario.calls,
    repeated: 0,
    seconds: 0,
  };

  async function startWorker(worker: Participant): Promise<void> {
    const peer = spawnSource(new URL('worker.ts', import.meta.url), [
      worker.url,
      journal,
      ...(redis ? [redis.url] : []),
    ]);
    peer.process.stderr.on('data', (text: string) => scenario.log?.(`${worker.name} ${text.trim()}`));
    processes.set(worker, peer);
    await peer.line(/^listening$/, timeout);
  }

  let upsetsLeft = scenario.upsets;
  async function strike({ kind, choice }: Step): Promise<void> {
    scenario.log?.(`${kind} after ${promised.length} calls`);
    if (kind === 'cuts') for (const proxy of pick([...workers, ...callers], choice).proxies) proxy.cut();
    else if (kind === 'kills') {
      const worker = pick(workers, choice);
      await processes.get(worker)?.kill();
      await startWorker(worker);
    } else {
      await broker.upset(--upsetsLeft === 0);
      if (upsetsLeft > 0) await broker.aim?.();
    }
  }

  const countAttempts: Interceptor = (next) => (call) => {
    outcome.resent++;
    return next(call);
  };
  // No attemptTimeout: it would send a lost request again, and so hide the loss.
  const interceptors = [retry({ idempotent: true, attempts: 1000, maxDelay: 1000 }), countAttempts];
  const clients = callers.map(({ url }) => createClient(url, { namespace: 'urn:Chaos', timeout, interceptors }));
  for (const [index, client] of clients.entries())
    client.subscribe('connection', ({ state, cause = '' }) => scenario.log?.(`client${index} ${state} ${cause}`));
  const promised: string[] = [];

  async function send(client: Client, token: string, oneWay: boolean, pause: number): Promise<void> {
    try {
      const { result } = await client.request('work', [token, pause], { oneWay });
      promised.push(token);
      outcome[oneWay ? 'accepted' : 'answered']++;
      if (!oneWay && result !== `done ${token}`) outcome.wrongReplies.push(`${token} got ${result}`);
    } catch (error) {
      outcome.failed.push(`${token}: ${messageOf(error)}`);
    }
  }

  // Calls go on during a fault. If the next is due before it has ended they wait, and are in full flow again when that strikes.
  async function sendAll(): Promise<void> {
    const running = new Set<Promise<unknown>>();
    let fault: Promise<void> | undefined;
    for (const [index, { oneWay, pause }] of calls.entries()) {
      if (outcome.failed.length > 0) break;
      if (plan.has(index + callsInFlight + 16)) await fault;
      if (running.size >= callsInFlight) await Promise.race(running);
      const step = plan.get(index);
      if (step) {
        fault = Promise.resolve(fault).then(() => strike(step));
        fault.catch(() => {});
      }
      const call = send(pick(clients, (index % clientCount) / clientCount), `call-${index}`, oneWay, pause);
      const tracked: Promise<unknown> = call.then(() => running.delete(tracked));
      running.add(tracked);
    }
    await Promise.all([...running, fault]);
  }

  const runs = (): string[] => readFileSync(journal, 'utf8').split('\n').slice(0, -1);
  function missing(): string[] {
    const ran = new Set(runs());
    return promised.filter((token) => !ran.has(token));
  }

  try {
    for (const worker of workers) await startWorker(worker);
    await broker.aim?.();
    const start = performance.now();
    await sendAll();
    await eventually(() => missing().length === 0, { timeout, interval: 200 }).catch(() => {});
    const dead = [...processes.values()].find(({ running }) => !running);
    if (dead) throw new Error(`A worker ended by itself:\n${dead.stderr}`);
    const seconds = Math.round((performance.now() - start) / 1000);
    return { ...outcome, lost: missing(), repeated: runs().length - new Set(runs()).size, seconds };
  } finally {
    await Promise.all([
      ...clients.map((client) => client.close()),
      ...[...processes.values()].map((peer) => peer.kill()),
    ]);
    await Promise.all([
      redis?.kill(),
      ...[...workers, ...callers].flatMap(({ proxies }) => proxies.map((proxy) => proxy.stop())),
    ]);
  }
}
