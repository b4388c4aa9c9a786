import { type PolledWire, pollingServer } from '../../delivery/polling-server.ts';
import { settlesWithin } from '../../delivery/timing.ts';
import { AnywireError } from '../../errors.ts';
import { quote } from '../../text.ts';
import type { ServerContext } from '../context.ts';
import type { Dispatch, ServerTransport } from '../contract.ts';
import { Arrivals } from './arrivals.ts';
import type { Folder } from './folder.ts';
import { withRoomForHead } from './format.ts';
import { Job, type Worker } from './job.ts';
import { Lease } from './lease.ts';
import { type ClaimState, claimPath, firstClaim, kindOf, matches, readClaim, workingFolder } from './names.ts';
import { resolveSpoolOptions, type SpoolOptions } from './options.ts';

class SpoolWire implements PolledWire {
  wake: () => void = () => {};
  readonly #worker: Worker;
  readonly #options: Required<SpoolOptions>;
  readonly #arrivals: Arrivals;
  readonly #running = new Map<Lease, Promise<void>>();
  /** Files that the storage will not let us have, which are reported once. */
  readonly #refused = new Set<string>();
  #listening = false;
  #unwatch: (() => void) | undefined;
  #prepared = false;
  #served = 0;

  constructor(folder: Folder, dispatch: Dispatch, context: ServerContext, options: SpoolOptions) {
    this.#options = resolveSpoolOptions(options);
    this.#worker = { folder, dispatch, context, deliveryLimit: this.#options.deliveryLimit };
    this.#arrivals = new Arrivals(folder, withRoomForHead(context.limits));
  }

  async open(): Promise<void> {
    await this.#worker.folder.make(workingFolder);
    this.#prepared = true;
    this.#listening = true;
    this.#unwatch = this.#worker.folder.watch?.(() => this.wake());
  }

  /** While listening, a pass does not wait for its handlers, so that a slow one holds up no later request. */
  async pass(stopping: AbortSignal): Promise<number> {
    try {
      if (!this.#prepared) await this.#worker.folder.make(workingFolder);
      this.#prepared = true;
      await this.#recover(stopping);
      await this.#collect(stopping);
    } catch (error) {
      this.#prepared = false;
      throw error;
    } finally {
      if (!this.#listening) await this.#idle();
    }
    const served = this.#served;
    this.#served = 0;
    return served;
  }

  async release(): Promise<void> {
    this.#unwatch?.();
    // Handlers that were just given up on hand their requests back, which saves waiting out the lease.
    await settlesWithin(this.#idle(), 1000);
    for (const lease of this.#running.keys()) lease.stopRenewing();
    await this.#worker.folder.close();
  }

  async #recover(stopping: AbortSignal): Promise<void> {
    const claims = (await this.#worker.folder.list(workingFolder)).flatMap((name) => readClaim(name) ?? []);
    const held = new Set([...this.#running.keys()].map((lease) => lease.state.token));
    const now = Date.now();
    for (const claim of claims.sort((a, b) => (a.token < b.token ? -1 : 1))) {
      if (claim.expires > now || held.has(claim.token)) continue;
      // The last chance is taken alone, so that a request is not blamed for the crashes of its neighbour.
      const alone = claim.deliveries + 1 === this.#options.deliveryLimit;
      if (alone) await this.#idle();
      if (!(await this.#room(stopping))) return;
      await this.#start(claimPath(claim), claim, false);
      if (alone) await this.#idle();
    }
  }

  async #collect(stopping: AbortSignal): Promise<void> {
    const names = (await this.#worker.folder.list('')).sort();
    const present = new Set(names);
    this.#arrivals.keepOnly(present);
    for (const name of this.#refused) if (!present.has(name)) this.#refused.delete(name);
    for (const name of names) {
      const kind = kindOf(name);
      if (kind !== 'request' && !(kind === 'foreign' && matches(name, this.#options.match))) continue;
      if (!(await this.#room(stopping))) return;
      await this.#take(name, kind).catch((error: unknown) => this.#passOver(name, error));
    }
    await this.#arrivals.sweep(names.filter((name) => kindOf(name) === 'leftover'));
  }

  async #take(name: string, kind: 'request' | 'foreign'): Promise<void> {
    if (name.includes('\ufffd')) throw new AnywireError('rejected', 'its name is not UTF-8; rename it');
    const verdict = kind === 'foreign' ? await this.#arrivals.judge(name) : undefined;
    if (verdict === 'wait') return;
    this.#arrivals.forget(name);
    await this.#start(name, firstClaim(name), verdict === 'whole');
  }

  #passOver(name: string, error: unknown): void {
    if (!(error instanceof AnywireError && error.code === 'rejected')) throw error;
    this.#prepared = false;
    if (this.#refused.has(name)) return;
    this.#refused.add(name);
    const message = `Cannot take the request ${quote(name)}: ${error.message}`;
    this.#worker.context.reportError(new AnywireError('rejected', message, { cause: error }));
  }

  /** Claims and reads one request, and leaves it running. */
  async #start(path: string, before: ClaimState, seenWhole: boolean): Promise<void> {
    const lease = await Lease.take(this.#worker.folder, path, before, this.#options.lease);
    if (!lease) return;
    const job = new Job(this.#worker, lease);
    await job.load(seenWhole).catch((error: unknown) => {
      lease.stopRenewing();
      throw error;
    });
    const work = job
      .run()
      .then((served) => {
        if (served) this.#served++;
      })
      .finally(() => {
        lease.stopRenewing();
        this.#running.delete(lease);
      });
    this.#worker.context.workload.track(work);
    this.#running.set(
      lease,
      work.catch(() => {}),
    );
  }

  /** Waits until a request could start at once: one that cannot is better left to another worker. */
  async #room(stopping: AbortSignal): Promise<boolean> {
    const { workload } = this.#worker.context;
    while (this.#running.size >= workload.concurrency) await Promise.race(this.#running.values());
    await workload.vacancy();
    return !stopping.aborted;
  }

  async #idle(): Promise<void> {
    await Promise.all(this.#running.values());
  }
}

/** The serving side of a durable queue in a {@link Folder}, which any number of workers may share. */
export function spoolServer(
  folder: Folder,
  dispatch: Dispatch,
  context: ServerContext,
  options: SpoolOptions,
): ServerTransport {
  const wire = new SpoolWire(folder, dispatch, context, options);
  const server = pollingServer(context, wire);
  wire.wake = server.wake;
  return server;
}
