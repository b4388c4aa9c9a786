import { Bindings } from './bindings.ts';
import { Code } from './chars.ts';
import { quote } from './errors.ts';
import {
  declarationFault,
  internNamespace,
  type NamespaceScope,
  type QName,
  resolveWith,
  writtenName,
} from './namespaces.ts';
import type { XmlAttribute } from './nodes.ts';
import { PrologScanner } from './prolog.ts';

/** Up to this many attributes, comparing each pair is quicker than a set. */
const FEW_ATTRIBUTES = 8;

/** What follows the name in a start tag: attributes, and the namespaces that they declare. */
export class AttributeScanner extends PrologScanner {
  /** How many elements are open: 1 on the root's start tag, 0 on its end tag. */
  depth = 0;
  /** The offset at which the current token starts. */
  tagStart = 0;
  /** How many attributes the last start tag has, namespace declarations apart. */
  attributeCount = 0;
  /** How many nodes have been read, as `limits.nodes` counts them; but see `mostlySkipped`. */
  nodeCount = 0;
  /** The current start tag was `<a/>`, and its end is still to be given. */
  protected selfClosed = false;
  protected readonly bindings = new Bindings();
  // The records are reused, so that a tag allocates nothing.
  private readonly slots: XmlAttribute[] = [];

  /** The namespaces in scope at the current start or end tag. */
  get scope(): NamespaceScope {
    return this.bindings.scope;
  }

  /** The value of an attribute of the last start tag. */
  attribute(local: string, namespace = ''): string | undefined {
    for (let i = 0; i < this.attributeCount; i++) {
      const slot = this.slots[i];
      if (slot?.local === local && slot.namespace === namespace) return slot.value;
    }
    return undefined;
  }

  /** The attributes of the last start tag, in document order, as objects that are the caller's to keep. */
  attributes(): XmlAttribute[] {
    if (this.attributeCount === 0) return [];
    const used = this.slots.slice(0, this.attributeCount);
    return used.map(({ namespace, local, prefix, value }) => ({ namespace, local, prefix, value }));
  }

  /** Resolves a name such as `xsd:int` in the scope of the current start or end tag; undefined for an unbound prefix. */
  resolveQName(text: string): QName | undefined {
    return resolveWith(text, this.bindings);
  }

  protected countNode(at: number): void {
    if (++this.nodeCount > this.limits.nodes) this.failLimit('nodes', 'elements, attributes and other nodes', at);
  }

  protected namespaceOf(prefix: string): string {
    return (
      this.bindings.lookup(prefix) ??
      this.fail(`The prefix ${quote(prefix)} is not declared; add an xmlns:${prefix} attribute`, this.tagStart)
    );
  }

  protected scanAttributes(nameEnd: number): void {
    this.offset = nameEnd;
    for (let count = 0; ; count++) {
      const at = this.skipBlanks(this.offset);
      const code = this.codeAt(at);
      if (code === Code.greater || code === Code.slash) {
        this.selfClosed = code === Code.slash;
        if (this.selfClosed && this.codeAt(at + 1) !== Code.greater) this.failExpecting('">" after "/"', at + 1);
        this.offset = at + (this.selfClosed ? 2 : 1);
        break;
      }
      if (at === this.offset) this.failExpecting('a space, ">" or "/>"', at);
      if (count >= this.limits.attributes) this.failLimit('attributes', 'attributes on one element', at);
      this.countNode(at);
      this.scanAttribute(at);
    }
    if (this.attributeCount > 0) this.resolveAttributes();
  }

  private scanAttribute(at: number): void {
    const end = this.scanName(at);
    const colon = this.colon;
    const local = this.cut(colon < 0 ? at : colon + 1, end, this.isAscii);
    const declares = (colon < 0 ? end : colon) - at === 5 && this.hasAt('xmlns', at);
    const prefix = colon < 0 || declares ? '' : this.cut(at, colon, this.isAscii);
    const equals = this.skipBlanks(end);
    if (this.codeAt(equals) !== Code.equals) this.failExpecting('"=" after the name of an attribute', equals);
    const value = this.scanValue(this.skipBlanks(equals + 1));
    if (declares) {
      this.declare(colon < 0 ? '' : local, value, at);
      return;
    }
    const index = this.attributeCount++;
    const slot = index < this.slots.length ? this.slots[index] : undefined;

    if (slot === undefined) this.slots.push({ namespace: '', local, prefix, value });
    else {
      slot.prefix = prefix;
      slot.local = local;
      slot.value = value;
    }
  }

  private declare(prefix: string, written: string, at: number): void {
    if (written.length > this.limits.nameLength) this.failLimit('nameLength', 'characters in a namespace name', at);
    // Generators declare the same prefix again on element after element.
    const inForce = this.bindings.lookup(prefix);
    const namespace = inForce === written ? inForce : internNamespace(written);
    const fault = declarationFault(prefix, namespace);
    if (fault !== undefined) this.fail(fault, at);
    if (!this.bindings.declare(prefix, namespace, this.depth)) {
      this.fail(`The attribute xmlns${prefix && ':'}${prefix} is given twice`, at);
    }
  }

  private resolveAttributes(): void {
    const seen = this.attributeCount > FEW_ATTRIBUTES ? new Set<string>() : undefined;
    for (let i = 0; i < this.attributeCount; i++) {
      const slot = this.slots[i];
      if (slot === undefined) return;
      slot.namespace = slot.prefix === '' ? '' : this.namespaceOf(slot.prefix);
      const repeated = seen ? seen.add(`${slot.local} ${slot.namespace}`).size <= i : this.occursBefore(slot, i);
      if (repeated) this.fail(`The attribute ${writtenName(slot)} is given twice`, this.tagStart);
    }
  }

  private occursBefore({ local, namespace }: QName, index: number): boolean {
    for (let i = 0; i < index; i++) {
      const earlier = this.slots[i];
      if (earlier?.local === local && earlier.namespace === namespace) return true;
    }
    return false;
  }
}
