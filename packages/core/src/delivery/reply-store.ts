/**
 * A finished call's reply, as UTF-8 text that only core reads. It carries its own format version. It may be a view of
 * shared memory, so store its bytes and never its `buffer`.
 */
export type ReplyRecord = Uint8Array;

/** The right to run one call. Exactly one of its methods is called. */
export interface Claim {
  /** Remembers the reply, and gives it to the repeats that wait. */
  finish(record: ReplyRecord): Promise<void> | void;
  /** Gives the call up, so that a repeat runs it. */
  release(): Promise<void> | void;
}

/** Remembers finished calls, so that a repeated id is answered without running its handler again. */
export interface ReplyStore {
  /**
   * The record of the call with this key, or else a claim on it. While someone else holds the claim it waits, until
   * `waiting.signal` aborts; that getter is costly, so read it only to wait. A rejection makes the wire deliver again.
   */
  claim(key: string, waiting: { readonly signal: AbortSignal }): Promise<Claim | ReplyRecord> | Claim | ReplyRecord;
}

/** The bounds of a {@link memoryReplyStore}. At least the newest half of each is always kept. */
export interface MemoryReplyStoreOptions {
  /** Replies; 20,000 by default. */
  maxEntries?: number;
  /** Bytes of keys and replies; 16 MiB by default. A single larger reply is kept until the next one. */
  maxSize?: number;
}

const blockSize = 256 * 1024;

/** Copies small records end to end into large blocks, so that none keeps the memory around it alive. */
function packer(): (record: ReplyRecord) => ReplyRecord {
  let block = new Uint8Array();
  let used = 0;
  return (record) => {
    if (record.length > blockSize / 16) return record;
    if (used + record.length > block.length) [block, used] = [new Uint8Array(blockSize), 0];
    block.set(record, used);
    used += record.length;
    return block.subarray(used - record.length, used);
  };
}

/** The reply store that a server has by default: bounded, and private to this process. */
export function memoryReplyStore({
  maxEntries = 20_000,
  maxSize = 16 * 2 ** 20,
}: MemoryReplyStoreOptions = {}): ReplyStore {
  // Two generations, of which the older is dropped whole: no bookkeeping an entry.
  let older = new Map<string, ReplyRecord>();
  let newer = new Map<string, ReplyRecord>();
  let newerSize = 0;
  const packed = packer();
  const running = new Map<string, (() => void)[]>();

  function remember(key: string, record: ReplyRecord): void {
    if (newer.size >= maxEntries / 2 || newerSize >= maxSize / 2) {
      older = newerSize > maxSize ? new Map() : newer;
      newer = new Map();
      newerSize = 0;
    }
    newer.set(key, packed(record));
    newerSize += key.length + record.length;
  }

  const claim: ReplyStore['claim'] = (key, waiting) => {
    const record = newer.get(key) ?? older.get(key);
    if (record !== undefined) return record;
    const others = running.get(key);
    if (others) return turnAfter(others, waiting.signal).then(() => claim(key, waiting));
    const repeats: (() => void)[] = [];
    running.set(key, repeats);
    const release = (): void => {
      running.delete(key);
      for (const wake of repeats) wake();
    };
    return {
      release,
      finish(reply) {
        remember(key, reply);
        release();
      },
    };
  };
  return { claim };
}

function turnAfter(repeats: (() => void)[], signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', () => reject(signal.reason), { once: true });
    repeats.push(resolve);
  });
}
