import { AnywireError } from '../../errors.ts';
import { type Limits, limitError } from '../../limits.ts';
import { quote } from '../../text.ts';
import { setKey } from '../../values/names.ts';

/** Stands for a value that needs a reference's target, until the whole message has been read. */
export class Deferred {
  /** The id that it refers to, if it is a plain reference. */
  readonly id: string | undefined;
  #compute: (() => unknown) | undefined;
  #value: unknown = this;

  constructor(compute: () => unknown, id?: string) {
    this.#compute = compute;
    this.id = id;
  }

  get value(): unknown {
    const compute = this.#compute;
    this.#compute = undefined;
    if (compute) this.#value = compute();
    if (this.#value !== this) return this.#value;
    throw new AnywireError('malformed', 'A reference leads back to itself with no struct or array on the way');
  }
}

export const force = (value: unknown): unknown => (value instanceof Deferred ? value.value : value);

type Container = unknown[] | Record<string, unknown>;

/** How much had been noted when an element began or ended. */
export interface Mark {
  readonly references: number;
  readonly containers: number;
}

interface Target {
  readonly value: unknown;
  readonly from: Mark;
  readonly to: Mark;
  /** Its characters; once weighed, with those of everything it refers to. */
  size: number;
  /** How many elements are open at its start tag. */
  readonly depth: number;
  /** Once weighed: the levels of nesting that its references add below it. */
  height: number;
  state: 'new' | 'weighing' | 'weighed';
}

/** A message's multi-reference values: noted while it is read, and resolved in a pass of their own. */
export class References {
  readonly #limits: Limits;
  readonly #targets = new Map<string, Target>();
  readonly #references: string[] = [];
  /** For each reference, how many elements are open at it. */
  readonly #depths: number[] = [];
  readonly #containers: (Container | undefined)[] = [];
  readonly #settled = new Set<Target>();

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  get count(): number {
    return this.#references.length;
  }

  mark(): Mark {
    return { references: this.#references.length, containers: this.#containers.length };
  }

  refer(id: string, depth: number): Deferred {
    this.#depths.push(depth);
    this.#references.push(id);
    return new Deferred(() => force(this.#target(id).value), id);
  }

  define(id: string, value: unknown, from: Mark, size: number, depth: number): void {
    if (this.#targets.has(id)) throw new AnywireError('malformed', `Two elements have the id ${quote(id)}`);
    this.#targets.set(id, { value, from, to: this.mark(), size, depth, height: 0, state: 'new' });
  }

  /** Notes a container that may hold a {@link Deferred}. */
  hold(container: Container): void {
    this.#containers.push(container);
  }

  /** Defers `compute` until everything read since `from`, and all that it refers to, is whole. */
  afterwards(from: Mark, compute: () => unknown): Deferred {
    const to = this.mark();
    return new Deferred(() => {
      this.#settleDeeply(from, to);
      return compute();
    });
  }

  /** Replaces every placeholder, having checked what the references would expand to. */
  resolve(): void {
    // A target's first use adds nothing: it was sent once. Each further use adds all that it expands to.
    const used = new Set<string>();
    let expansion = 0;
    for (const id of this.#references) {
      const size = this.#weigh(this.#target(id), 0);
      if (used.has(id)) expansion += size;
      used.add(id);
      if (expansion > this.#limits.expansion)
        throw limitError('What the references expand to', 'expansion', this.#limits);
    }
    this.#settle(0, this.#containers.length);
  }

  #target(id: string): Target {
    const target = this.#targets.get(id);
    if (target) return target;
    throw new AnywireError('malformed', `A reference names the id ${quote(id)}, which no element has`);
  }

  #weigh(target: Target, depth: number): number {
    if (target.state !== 'new') return target.state === 'weighed' ? target.size : 0;
    this.#checkDepth(depth);
    target.state = 'weighing';
    for (let at = target.from.references; at < target.to.references; at++) {
      const next = this.#target(this.#references[at] ?? '');
      const levels = Math.max(1, (this.#depths[at] ?? 0) - target.depth);
      target.size += this.#weigh(next, depth + levels);
      if (next.state === 'weighed') target.height = Math.max(target.height, levels + next.height);
    }
    // A chain whose links come last to first is never deep on the way down.
    this.#checkDepth(target.height);
    target.state = 'weighed';
    return target.size;
  }

  #checkDepth(depth: number): void {
    if (depth > this.#limits.depth) throw limitError('The length of a chain of references', 'depth', this.#limits);
  }

  #settleDeeply(from: Mark, to: Mark): void {
    for (const id of this.#references.slice(from.references, to.references)) {
      const target = this.#target(id);
      if (this.#settled.has(target)) continue;
      this.#settled.add(target);
      this.#settleDeeply(target.from, target.to);
    }
    this.#settle(from.containers, to.containers);
  }

  #settle(from: number, to: number): void {
    for (let at = from; at < to; at++) {
      const container = this.#containers[at];
      this.#containers[at] = undefined;
      if (Array.isArray(container)) for (const [index, item] of container.entries()) container[index] = force(item);
      else if (container) for (const key of Object.keys(container)) setKey(container, key, force(container[key]));
    }
  }
}
