import { builtInNamespace, type NamespaceScope } from './namespaces.ts';

const EMPTY_SCOPE: NamespaceScope = { declared: new Map(), parent: undefined };

interface Binding {
  readonly prefix: string;
  readonly namespace: string;
  readonly depth: number;
  /** What the prefix meant before. */
  readonly shadowed: Binding | undefined;
  /** The one that was made before it, on the same element or one further out. */
  readonly previous: Binding | undefined;
  /** The scope of an element whose last declaration this is, once someone has asked for it. */
  scope: NamespaceScope | undefined;
}

/** The prefixes in force while a document is read or written. A look-up takes constant time at any depth. */
export class Bindings {
  /** The depth of the innermost element that declares anything. */
  depth = -1;
  private newest: Binding | undefined = undefined;
  private unprefixed: Binding | undefined = undefined;
  private readonly prefixed = new Map<string, Binding | undefined>();
  // The last look-up, since a run of elements mostly has one prefix.
  private lastPrefix = '';
  private lastNamespace: string | undefined = undefined;

  /** Made on demand, as most readers of a message never ask. The innermost element must be done declaring. */
  get scope(): NamespaceScope {
    return this.newest?.scope ?? this.makeScope();
  }

  lookup(prefix: string): string | undefined {
    if (prefix === '') return this.unprefixed?.namespace ?? '';
    if (prefix !== this.lastPrefix) {
      this.lastPrefix = prefix;
      this.lastNamespace = this.prefixed.get(prefix)?.namespace ?? builtInNamespace(prefix);
    }
    return this.lastNamespace;
  }

  /** Those that the root element has in scope, and so are bound all through it. */
  rootPrefixes(): string[] {
    const prefixes = new Set<string>();
    for (let binding = this.newest; binding; binding = binding.previous)
      if (binding.depth <= 1) prefixes.add(binding.prefix);
    return [...prefixes].reverse();
  }

  /** Binds a prefix on the element at `depth`. False if that element has bound it already. */
  declare(prefix: string, namespace: string, depth: number): boolean {
    const shadowed = prefix === '' ? this.unprefixed : this.prefixed.get(prefix);
    if (shadowed?.depth === depth) return false;
    this.newest = { prefix, namespace, depth, shadowed, previous: this.newest, scope: undefined };
    this.depth = depth;
    this.bind(prefix, this.newest);
    return true;
  }

  /** Drops the declarations of every element deeper than `depth`. */
  unwindTo(depth: number): void {
    while (this.newest !== undefined && this.depth > depth) {
      this.bind(this.newest.prefix, this.newest.shadowed);
      this.newest = this.newest.previous;
      this.depth = this.newest?.depth ?? -1;
    }
  }

  private bind(prefix: string, binding: Binding | undefined): void {
    if (prefix === '') this.unprefixed = binding;
    else {
      this.prefixed.set(prefix, binding);
      this.lastPrefix = '';
    }
  }

  private makeScope(): NamespaceScope {
    const pending: Binding[] = [];
    let known = this.newest;
    for (; known && !known.scope; known = known.previous) pending.push(known);
    let scope = known?.scope ?? EMPTY_SCOPE;
    let declared = new Map<string, string>();
    for (let binding = pending.pop(); binding; binding = pending.pop()) {
      declared.set(binding.prefix, binding.namespace);
      if (binding.depth === pending.at(-1)?.depth) continue;
      scope = { declared, parent: scope };
      binding.scope = scope;
      declared = new Map();
    }
    return scope;
  }
}
