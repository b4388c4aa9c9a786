/** What goes wrong, and how often. */
export interface Faults {
  /** A worker process is killed with SIGKILL, and another takes its place. */
  kills: number;
  /** The connection of a worker or a client is reset. */
  cuts: number;
  /** The broker restarts, or the cluster loses its leader. */
  upsets: number;
}

export interface Step {
  kind: keyof Faults;
  /** From 0 to 1: picks the victim. */
  choice: number;
}

/** Numbers from 0 to 1, the same for the same seed: a Lehmer generator. */
export function seeded(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = ((Math.abs(seed) * 2_654_435_761) % (modulus - 1)) + 1;
  return () => {
    state = (state * 48_271) % modulus;
    return state / modulus;
  };
}

/** The faults in a random order, each by the number of the call that sets it off. None falls in the first or last tenth. */
export function planFaults(faults: Faults, calls: number, random: () => number): Map<number, Step> {
  const kinds = (['kills', 'cuts', 'upsets'] as const).flatMap((kind) =>
    Array.from({ length: faults[kind] }, () => kind),
  );
  const shuffled = kinds.map((kind) => ({ kind, order: random() })).sort((a, b) => a.order - b.order);
  const gap = (0.8 * calls) / kinds.length;
  const at = (index: number): number => Math.floor(0.1 * calls + gap * (index + random() / 2));
  return new Map(shuffled.map(({ kind }, index) => [at(index), { kind, choice: random() }]));
}
