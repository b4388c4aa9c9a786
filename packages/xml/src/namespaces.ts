import { isNcName } from './chars.ts';
import { quote } from './errors.ts';

/** A name with its namespace, which is `''` when it has none. */
export interface QName {
  namespace: string;
  local: string;
}

/** The declarations of one element, and through `parent` all those around it. Never changes once its tag is read. */
export interface NamespaceScope {
  /** Namespaces by prefix; `''` is the default namespace. */
  readonly declared: ReadonlyMap<string, string>;
  readonly parent: NamespaceScope | undefined;
}

export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';

/** A name as it is written. */
export function writtenName({ prefix, local }: { prefix: string; local: string }): string {
  return prefix === '' ? local : `${prefix}:${local}`;
}

/** What a prefix means where nothing declares it. */
export function builtInNamespace(prefix: string): string | undefined {
  if (prefix === '') return '';
  return prefix === 'xml' ? XML_NAMESPACE : undefined;
}

/** Why Namespaces in XML 1.0 (section 3) forbids a declaration, if it does. */
export function declarationFault(prefix: string, namespace: string): string | undefined {
  if (prefix === 'xmlns' || namespace === XMLNS_NAMESPACE) return 'The prefix xmlns and its namespace are reserved';
  if ((prefix === 'xml') !== (namespace === XML_NAMESPACE)) {
    return `The prefix xml and the namespace ${XML_NAMESPACE} belong only to each other`;
  }
  if (prefix !== '' && namespace === '') return `The prefix ${quote(prefix)} cannot be bound to an empty namespace`;
  return undefined;
}

/** Resolves `prefix:local` or `local`, with any blanks around it. */
export function resolveWith(text: string, scope: { lookup(prefix: string): string | undefined }): QName | undefined {
  const name = text.trim();
  const colon = name.indexOf(':');
  const namespace = scope.lookup(colon < 0 ? '' : name.slice(0, colon));
  return namespace === undefined ? undefined : { namespace, local: name.slice(colon + 1) };
}

/** Every prefix that a scope binds, with its namespace, outermost first; `''` is the default namespace. */
export function namespacesInScope(scope: NamespaceScope): Record<string, string> {
  const chain: NamespaceScope[] = [];
  for (let link: NamespaceScope | undefined = scope; link; link = link.parent) chain.push(link);
  const namespaces: Record<string, string> = Object.create(null);
  for (const link of chain.reverse()) for (const [prefix, namespace] of link.declared) namespaces[prefix] = namespace;
  return namespaces;
}

/** Whether text can be declared as a prefix, `''` included. */
export function isPrefix(text: string): boolean {
  return text === '' || isNcName(text);
}

/**
 * The engine's one shared copy of a string, which it keeps for property keys. Such a copy compares by identity,
 * and does not keep alive the document that it was cut from.
 */
export function intern(text: string): string {
  const holder: Record<string, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0] ?? text;
}

const MOST_EXPECTED = 1000;
const expected = new Map<string, string>();

/** Interns a namespace that a program looks for, and has it ready for the documents that will declare it. */
export function expectNamespace(namespace: string): string {
  const shared = intern(namespace);
  if (expected.size < MOST_EXPECTED) expected.set(shared, shared);
  return shared;
}

/** As `intern`, and quicker for a namespace that is expected. */
export function internNamespace(written: string): string {
  return expected.get(written) ?? intern(written);
}
