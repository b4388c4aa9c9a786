import {
  type ChildField,
  countOccurrences,
  type FieldTerm,
  type GroupTerm,
  type ObjectShape,
  type Term,
} from '../xsd/shape.ts';
import { invalid, under } from './errors.ts';

/** Why some children cannot make up a content model; `key` is the one at fault, or `''`. */
export interface Misfit {
  readonly key: string;
  readonly problem: string;
}

export function refusalOf({ key, problem }: Misfit): unknown {
  return under(invalid(problem), key);
}

export function countMisfit(key: string, count: number, min: number, max: number): Misfit | undefined {
  if (count > max) return { key, problem: `has ${count} items, but may have at most ${max}` };
  if (count >= min) return undefined;
  if (count === 0)
    return { key, problem: max > 1 ? `is required, with at least ${min} item${min > 1 ? 's' : ''}` : 'is required' };
  return { key, problem: `has ${count} item${count > 1 ? 's' : ''}, but must have at least ${min}` };
}

/** SOAP 1.1 section 5.5: an encoded struct may leave out a member that is nil. A call still needs its parameters. */
export function mayOmit(shape: ObjectShape, child: ChildField, encoded: boolean): boolean {
  return encoded && child.kind === 'element' && child.nillable && !shape.type.positional;
}

/** Whether a shape has rules beyond how often each key occurs. */
export function hasGroups({ content, ordered }: ObjectShape): boolean {
  return ordered || content.terms.some((term) => term.kind !== 'field' && (term.kind !== 'all' || term.min === 0));
}

/** The order in which children are written when the value has no `$order`: a field's index for each. */
export function arrange(shape: ObjectShape, counts: readonly number[]): number[] | Misfit {
  for (const { key, index, min, max } of shape.children) {
    const misfit = countMisfit(key, counts[index] ?? 0, min, max);
    if (misfit) return misfit;
  }
  return new Arranger(shape, counts).run();
}

/** Deals the children out to the terms, greedily and without going back beyond the current choice. */
class Arranger {
  readonly #shape: ObjectShape;
  readonly #counts: readonly number[];
  readonly #left: number[];
  readonly #order: number[] = [];
  /** Why the last optional group or branch that had children waiting was passed over. */
  #passedOver: Misfit | undefined;

  constructor(shape: ObjectShape, counts: readonly number[]) {
    this.#shape = shape;
    this.#counts = counts;
    this.#left = [...counts];
  }

  run(): number[] | Misfit {
    const misfit = this.#place(this.#shape.content, 0);
    const extra = this.#left.findIndex((count) => count > 0);
    if (misfit || extra < 0) return misfit ?? this.#order;
    const rival = this.#rivalOf(extra, this.#shape.content);
    if (rival === undefined)
      return this.#passedOver ?? { key: this.#key(extra), problem: 'has more items than the schema has room for' };
    return { key: this.#key(extra), problem: `cannot be given together with "${this.#key(rival)}"; choose one` };
  }

  #key(index: number): string {
    return this.#shape.children[index]?.key ?? '';
  }

  /** A field that was placed in another branch of a choice that holds `index`. */
  #rivalOf(index: number, term: Term): number | undefined {
    if (term.kind === 'field') return undefined;
    const holder = term.terms.find((child) => countOccurrences(child).has(index));
    const inner = holder && this.#rivalOf(index, holder);
    if (!holder || inner !== undefined || term.kind !== 'choice' || term.max > 1) return inner;
    const own = countOccurrences(holder);
    return [...countOccurrences(term).keys()].find((other) => !own.has(other) && this.#order.includes(other));
  }

  #waiting(term: Term): boolean {
    return term.kind === 'field' ? (this.#left[term.index] ?? 0) > 0 : term.terms.some((child) => this.#waiting(child));
  }

  #undo(length: number): void {
    for (const index of this.#order.splice(length)) this.#left[index] = (this.#left[index] ?? 0) + 1;
  }

  /** `laterRounds` is how often the enclosing sequence will come round again, for which a field keeps items back. */
  #place(term: Term, laterRounds: number): Misfit | undefined {
    if (term.kind === 'field') return this.#take(term, laterRounds);
    for (let round = 0; round < term.max && (round < term.min || this.#waiting(term)); round++) {
      const before = this.#order.length;
      const misfit = term.kind === 'choice' ? this.#choose(term) : this.#sequence(term, round);
      if (misfit && round < term.min) return misfit;
      if (misfit) {
        this.#undo(before);
        this.#passedOver = misfit;
      }
      if (this.#order.length === before) break;
    }
    return undefined;
  }

  #shortage({ index, min }: FieldTerm): Misfit | undefined {
    if ((this.#left[index] ?? 0) >= min) return undefined;
    const problem = this.#counts[index] ? 'has too few items for the keys that go with it' : 'is required';
    return { key: this.#key(index), problem };
  }

  #take(term: FieldTerm, laterRounds: number): Misfit | undefined {
    const { index, min, max } = term;
    const left = this.#left[index] ?? 0;
    if (left < min) return this.#shortage(term);
    const count = Math.min(max, Math.max(min, left - laterRounds * min));
    this.#left[index] = left - count;
    for (let taken = 0; taken < count; taken++) this.#order.push(index);
    return undefined;
  }

  #sequence(group: GroupTerm, round: number): Misfit | undefined {
    let rounds = group.min - round;
    for (const term of group.terms) {
      if (term.kind !== 'field') continue;
      // Looking ahead spares placing a long run of items only to take it back.
      const shortage = this.#shortage(term);
      if (shortage) return shortage;
      if (group.max > 1) rounds = Math.max(rounds, Math.ceil((this.#left[term.index] ?? 0) / term.max));
    }
    for (const term of group.terms) {
      const misfit = this.#place(term, Math.max(0, rounds - 1));
      if (misfit) return misfit;
    }
    return undefined;
  }

  /** Takes the branch that places most, or in a repeating choice the first that places any. */
  #choose(choice: GroupTerm): Misfit | undefined {
    const before = this.#order.length;
    let best: { branch: Term; placed: number } | undefined;
    let misfit: Misfit | undefined;
    for (const branch of choice.terms) {
      const isWanted = this.#waiting(branch);
      const failure = this.#place(branch, 0);
      const placed = this.#order.length - before;
      if (!failure && placed > 0 && choice.max > 1) return undefined;
      if (!failure && placed > (best?.placed ?? -1)) best = { branch, placed };
      if (isWanted) misfit ??= failure;
      this.#undo(before);
    }
    this.#passedOver = misfit ?? this.#passedOver;
    if (best) return this.#place(best.branch, 0);
    const keys = [...countOccurrences(choice).keys()].map((index) => `"${this.#key(index)}"`);
    return misfit ?? { key: '', problem: `needs one of ${keys.join(', ')}` };
  }
}

/** Checks children that come in a given order against the content model. */
export function orderMisfit(shape: ObjectShape, order: readonly number[]): Misfit | undefined {
  let furthest = 0;

  const once = (term: Term, starts: ReadonlySet<number>): ReadonlySet<number> => {
    if (term.kind === 'sequence') return term.terms.reduce((from, child) => repeated(child, from), starts);
    const ends = new Set<number>();
    if (term.kind === 'choice')
      for (const branch of term.terms) for (const end of repeated(branch, starts)) ends.add(end);
    else if (term.kind === 'field') {
      for (const start of starts) if (order[start] === term.index) ends.add(start + 1);
    } else for (const start of starts) for (const end of anyOrder(term, start)) ends.add(end);
    for (const end of ends) furthest = Math.max(furthest, end);
    return ends;
  };

  const anyOrder = (group: GroupTerm, start: number): number[] => {
    const allowed = countOccurrences({ ...group, min: 1, max: 1 });
    const counts = new Map<number, number>();
    let end = start;
    for (let index = order[end]; index !== undefined && allowed.has(index); index = order[++end])
      counts.set(index, (counts.get(index) ?? 0) + 1);
    return [...allowed].some(([index, { min, max }]) => countMisfit('', counts.get(index) ?? 0, min, max)) ? [] : [end];
  };

  /** The positions at which a term can end, with all its repetitions, when it begins at one of `starts`. */
  const repeated = (term: Term, starts: ReadonlySet<number>): ReadonlySet<number> => {
    const ends = new Set(term.min === 0 ? starts : []);
    const least = Math.min(term.min, order.length + 1);
    let frontier = starts;
    for (let round = 1; round <= term.max && frontier.size > 0; round++) {
      frontier = once(term, frontier);
      if (round < least) continue;
      frontier = new Set([...frontier].filter((end) => !ends.has(end)));
      for (const end of frontier) ends.add(end);
    }
    return ends;
  };

  if (repeated(shape.content, new Set([0])).has(order.length)) return undefined;
  const counts = shape.children.map(() => 0);
  for (const index of order) counts[index] = (counts[index] ?? 0) + 1;
  const arranged = arrange(shape, counts);
  if (!Array.isArray(arranged)) return arranged;
  const key = shape.children[order[furthest] ?? order.at(-1) ?? 0]?.key ?? '';
  return { key, problem: "is out of the schema's order" };
}
