import { escapeAttribute } from '@anywire/xml';
import {
  apacheNamespace,
  instanceNamespaces,
  isEncodingNamespace,
  isEnvelopeNamespace,
  rpcNamespace,
  schemaNamespaces,
  xmlNamespace,
} from './namespaces.ts';

function customary(namespace: string): string | undefined {
  if (isEnvelopeNamespace(namespace)) return 'soap';
  if (schemaNamespaces.has(namespace)) return 'xsd';
  if (instanceNamespaces.has(namespace)) return 'xsi';
  if (isEncodingNamespace(namespace)) return 'soapenc';
  if (namespace === apacheNamespace) return 'apache';
  return namespace === rpcNamespace ? 'rpc' : undefined;
}

/** Gives each namespace that a message uses one prefix, to be declared on its Envelope. */
export class Prefixes {
  declarations = '';
  readonly #chosen: ReadonlyMap<string, string>;
  readonly #prefixOf = new Map<string, string>();
  readonly #taken: Set<string>;
  #generated = 0;

  constructor(chosen: ReadonlyMap<string, string>) {
    this.#chosen = chosen;
    this.#taken = new Set(chosen.values());
  }

  /** The name as it is written where no default namespace is in force. */
  qualify(namespace: string, local: string): string {
    if (namespace === '') return local;
    if (namespace === xmlNamespace) return `xml:${local}`;
    return `${this.#prefixOf.get(namespace) ?? this.#declare(namespace, this.#chosen.get(namespace) ?? this.#unused(namespace))}:${local}`;
  }

  /** The prefix that the user asked for on one element, unless another namespace has it. */
  qualifyAs(prefix: string, namespace: string, local: string): string {
    if (!this.#taken.has(prefix) && !/^xml/i.test(prefix)) this.#declare(namespace, prefix);
    return this.qualify(namespace, local);
  }

  #unused(namespace: string): string {
    let prefix = customary(namespace);
    while (prefix === undefined || this.#taken.has(prefix)) prefix = `ns${++this.#generated}`;
    return prefix;
  }

  #declare(namespace: string, prefix: string): string {
    this.#prefixOf.set(namespace, prefix);
    this.#taken.add(prefix);
    this.declarations += ` xmlns:${prefix}="${escapeAttribute(namespace)}"`;
    return prefix;
  }
}
