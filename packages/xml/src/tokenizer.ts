import { Code, isBlank } from './chars.ts';
import { quote, type XmlPosition } from './errors.ts';
import { Bindings, declarationFault, intern, type NamespaceScope, type QName, resolveWith } from './namespaces.ts';
import type { XmlAttribute } from './nodes.ts';
import type { XmlReaderOptions } from './options.ts';
import { PrologScanner } from './prolog.ts';
import { encode } from './utf8.ts';
import type { Utf8Text } from './utf8-text.ts';

/** What a reader stands on. An empty element gives `start` and then `end`. */
export type XmlToken = 'start' | 'end' | 'text' | 'cdata' | 'comment' | 'instruction' | 'eof';

interface Name extends QName {
  prefix: string;
  /** Where it stands in its start tag; -1 if that was in an earlier piece of the document. */
  start: number;
  /** In bytes: the whole name, and its prefix with the colon. */
  size: number;
  prefixSize: number;
}

/** Up to this many attributes, comparing each pair is quicker than a set. */
const FEW_ATTRIBUTES = 8;

/** A name as it is written. */
export function writtenName({ prefix, local }: { prefix: string; local: string }): string {
  return prefix === '' ? local : `${prefix}:${local}`;
}

/** The structural layer: tags, attributes, namespaces and the order of a document's parts. */
export class Tokenizer extends PrologScanner {
  /** The local name of the current start or end tag. */
  local = '';
  /** Its namespace, or `''`. */
  namespace = '';
  /** Its prefix, or `''`. */
  prefix = '';
  /** How many elements are open: 1 on the root's start tag, 0 on its end tag. */
  depth = 0;
  /** The offset at which the current token starts. */
  tagStart = 0;
  /** How many attributes the last start tag has, namespace declarations apart. */
  attributeCount = 0;
  /** How many nodes have been read, as `limits.nodes` counts them. */
  nodeCount = 0;
  /** Where the current tag's prefix stands, and its bytes with the colon. */
  protected prefixStart = 0;
  protected prefixSize = 0;
  /** The current start tag was `<a/>`, and its end is still to be given. */
  protected selfClosed = false;
  /** False while more of the document may follow `source`. */
  protected complete = true;
  /** The last of a document's parts that has begun. */
  protected part: 'nothing' | 'declaration' | 'doctype' | 'root' = 'nothing';
  protected readonly bindings = new Bindings();
  private readonly refuseDoctype: boolean;
  // The records in both lists are reused, so that a tag allocates nothing.
  private readonly open: Name[] = [];
  private readonly slots: XmlAttribute[] = [];

  constructor(text: string | Utf8Text, options?: XmlReaderOptions) {
    super(text, options?.limits);
    this.refuseDoctype = options?.refuseDoctype ?? false;
    this.skipByteOrderMark();
    if (options?.namespaces === undefined) return;
    for (const [prefix, namespace] of Object.entries(options.namespaces)) this.bindings.declare(prefix, namespace, 0);
  }

  /** The namespaces in scope at the current start or end tag. */
  get scope(): NamespaceScope {
    return this.bindings.scope;
  }

  /** Moves to the next token. The declaration, a DOCTYPE and blanks outside the root are checked but not given. */
  next(): XmlToken {
    if (this.selfClosed) {
      this.scanEndTag();
      return 'end';
    }
    if (this.depth === 0) return this.nextOutsideRoot();
    const at = this.offset;
    this.tagStart = at;
    const code = this.codeAt(at);
    if (code === Code.less) return this.scanMarkup(at);
    if (code < 0) return this.endOfSource();
    this.value = this.scanText();
    return 'text';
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

  /** Where the current token starts. */
  position(): XmlPosition {
    return this.locate(this.tagStart);
  }

  protected skipByteOrderMark(): void {
    if (this.hasAt('\xef\xbb\xbf', 0)) this.offset = 3;
  }

  protected override continueWith(piece: string): void {
    super.continueWith(piece);
    this.prefixSize = 0;
    for (let depth = this.depth - 1; depth >= 0; depth--) {
      const name = this.open[depth];
      if (name === undefined || name.start < 0) break;
      name.start = -1;
    }
  }

  private scanMarkup(at: number): XmlToken {
    const code = this.codeAt(at + 1);
    if (code === Code.slash) {
      this.scanEndTag();
      return 'end';
    }
    if (code !== Code.bang && code !== Code.question) {
      this.scanStartTag(at);
      return 'start';
    }
    this.countNode(at);
    if (code === Code.question) {
      this.scanInstruction();
      return 'instruction';
    }
    if (this.hasAt('<!--', at)) {
      this.scanComment();
      return 'comment';
    }
    if (this.depth === 0 || !this.hasAt('<![CDATA[', at)) {
      this.fail(`"<!" must start a comment${this.depth > 0 ? ' or a CDATA section' : ''} here`, at);
    }
    this.value = this.scanUntil(']]>', at + '<![CDATA['.length);
    return 'cdata';
  }

  private countNode(at: number): void {
    if (++this.nodeCount > this.limits.nodes) this.failLimit('nodes', 'elements, attributes and other nodes', at);
  }

  private nextOutsideRoot(): XmlToken {
    const at = this.skipBlanks(this.offset);
    this.offset = at;
    this.tagStart = at;
    if (at === this.size) return this.endOfSource();
    const afterRoot = this.part === 'root';
    if (this.codeAt(at) !== Code.less) this.failExpecting(afterRoot ? 'nothing after the root element' : 'XML', at);
    const code = this.codeAt(at + 1);
    // Real senders put blank lines and comments before the declaration, so it may follow those.
    if (this.part === 'nothing' && this.hasAt('<?xml', at) && isBlank(this.codeAt(at + 5))) {
      this.scanDeclaration();
      this.part = 'declaration';
      return this.nextOutsideRoot();
    }
    if (code === Code.bang && !afterRoot && this.part !== 'doctype' && this.hasAt('<!DOCTYPE', at)) {
      if (this.refuseDoctype) this.fail('A DOCTYPE is not allowed in this document; remove it', at);
      this.skipDoctype();
      this.part = 'doctype';
      return this.nextOutsideRoot();
    }
    if (code !== Code.bang && code !== Code.question && code !== Code.slash) {
      if (afterRoot) this.fail('A document can have only one root element', at);
      this.part = 'root';
    }
    return this.scanMarkup(at);
  }

  private endOfSource(): 'eof' {
    if (!this.complete) return 'eof';
    const unclosed = this.depth > 0 ? this.open[this.depth - 1] : undefined;
    if (unclosed) this.failExpecting(`</${writtenName(unclosed)}>`, this.offset);
    if (this.part !== 'root') this.fail('The document has no root element', this.offset);
    return 'eof';
  }

  /** Reads the start tag whose `<` is at an offset. */
  protected scanStartTag(at: number): void {
    const end = this.scanName(at + 1);
    const prefixSize = this.colon < 0 ? 0 : this.colon - at;
    const prefix = this.prefixAt(at + 1, prefixSize);
    this.enter(at, prefix, prefixSize, this.cut(at + 1 + prefixSize, end, this.isAscii), end);
  }

  /** The prefix of the name last scanned. It is most often that of the tag before, and then needs no new string. */
  protected prefixAt(start: number, size: number): string {
    if (size === 0) return '';
    const isRepeated = size === this.prefixSize && this.repeatsAt(this.prefixStart, size, start);
    return isRepeated ? this.prefix : this.cut(start, start + size - 1, this.isAscii);
  }

  /** Reads the rest of a start tag whose name is known and checked, and opens its element. */
  protected enter(at: number, prefix: string, prefixSize: number, local: string, nameEnd: number): void {
    const outer = this.depth;
    if (outer >= this.limits.depth) this.failLimit('depth', 'levels of nesting', at);
    this.countNode(at);
    // An element's declarations outlive its end tag until here, so that a QName in its text can still be resolved.
    if (this.bindings.depth > outer) this.bindings.unwindTo(outer);
    this.depth = outer + 1;
    this.tagStart = at;
    this.attributeCount = 0;
    if (this.codeAt(nameEnd) === Code.greater) this.offset = nameEnd + 1;
    else this.scanAttributes(nameEnd);
    const namespace = this.namespaceOf(prefix);
    this.prefix = prefix;
    this.local = local;
    this.namespace = namespace;
    this.prefixStart = at + 1;
    this.prefixSize = prefixSize;
    const size = nameEnd - at - 1;
    const name = outer < this.open.length ? this.open[outer] : undefined;
    if (name === undefined) this.open.push({ prefix, local, namespace, start: at + 1, size, prefixSize });
    else {
      name.prefix = prefix;
      name.local = local;
      name.namespace = namespace;
      name.start = at + 1;
      name.size = size;
      name.prefixSize = prefixSize;
    }
  }

  private namespaceOf(prefix: string): string {
    return (
      this.bindings.lookup(prefix) ??
      this.fail(`The prefix ${quote(prefix)} is not declared; add an xmlns:${prefix} attribute`, this.tagStart)
    );
  }

  private scanAttributes(nameEnd: number): void {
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
    const namespace = inForce === written ? inForce : intern(written);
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

  /** Closes the innermost element, by the `</` at `offset` unless it closed itself. */
  protected scanEndTag(): void {
    if (this.selfClosed) {
      this.selfClosed = false;
      this.depth--;
      return;
    }
    const at = this.offset;
    const name = this.depth > 0 ? this.open[this.depth - 1] : undefined;
    if (name === undefined) this.fail('This end tag closes no element', at);
    if (!(name.start < 0 ? this.spells(name, at + 2) : this.repeatsAt(name.start, name.size, at + 2)))
      this.failEndTag(name);
    let end = at + 2 + name.size;
    if (this.codeAt(end) !== Code.greater) {
      end = this.skipBlanks(end);
      if (this.codeAt(end) !== Code.greater) this.failEndTag(name);
    }
    if (this.bindings.depth > this.depth) this.bindings.unwindTo(this.depth);
    this.depth--;
    this.tagStart = at;
    this.offset = end + 1;
    this.prefix = name.prefix;
    this.local = name.local;
    this.namespace = name.namespace;
    this.prefixStart = at + 2;
    this.prefixSize = name.prefixSize;
  }

  private spells(name: Name, at: number): boolean {
    return encode(writtenName(name)).every((byte, index) => this.codeAt(at + index) === byte);
  }

  private failEndTag(name: Name): never {
    const wanted = `</${writtenName(name)}>`;
    const nameEnd = this.scanName(this.offset + 2);
    const end = this.skipBlanks(nameEnd);
    if (this.codeAt(end) !== Code.greater) this.failExpecting(wanted, end);
    this.fail(`Expected ${wanted}, but found ${this.source.slice(this.offset, nameEnd)}>`, this.offset);
  }
}
