import type { QName } from '@anywire/xml';
import { type Limits, limitError } from '../limits.ts';
import { formatName } from './names.ts';

/**
 * Spells the names in one received message as `{namespace}name`, each only once. A prefix is a reference to its
 * namespace, so what the spelling adds counts towards `limits.expansion`.
 */
export class QualifiedNames {
  readonly #limits: Limits;
  readonly #known = new Map<string, Map<string, string>>();
  #added = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  format({ namespace, local }: QName): string {
    if (namespace === '') return local;
    const locals = this.#known.get(namespace) ?? new Map<string, string>();
    const known = locals.get(local);
    if (known !== undefined) return known;
    this.charge(namespace.length);
    const name = formatName(namespace, local);
    this.#known.set(namespace, locals.set(local, name));
    return name;
  }

  /** Counts characters of namespaces that were copied in some other way. */
  charge(characters: number): void {
    this.#added += characters;
    if (this.#added > this.#limits.expansion)
      throw limitError('What the prefixes expand to', 'expansion', this.#limits);
  }
}
