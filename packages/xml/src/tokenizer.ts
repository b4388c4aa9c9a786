import { AttributeScanner } from './attributes.ts';
import { Code, isBlank } from './chars.ts';
import type { XmlPosition } from './errors.ts';
import { type QName, writtenName } from './namespaces.ts';
import type { XmlOptions } from './options.ts';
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

/** The structural layer: tags, and the order of a document's parts. */
export class Tokenizer extends AttributeScanner {
  /** The local name of the current start or end tag. */
  local = '';
  /** Its namespace, or `''`. */
  namespace = '';
  /** Its prefix, or `''`. */
  prefix = '';
  /** Where the current tag's prefix stands, and its bytes with the colon. */
  protected prefixStart = 0;
  protected prefixSize = 0;
  /** False while more of the document may follow `source`. */
  protected complete = true;
  /** The last of a document's parts that has begun. */
  protected part: 'nothing' | 'declaration' | 'doctype' | 'root' = 'nothing';
  private readonly refuseDoctype: boolean;
  // The records are reused, so that a tag allocates nothing.
  private readonly open: Name[] = [];

  constructor(text: string | Utf8Text, options?: XmlOptions) {
    super(text, options?.limits);
    this.refuseDoctype = options?.refuseDoctype ?? false;
    this.skipByteOrderMark();
    if (options?.namespaces === undefined) return;
    for (const [prefix, namespace] of Object.entries(options.namespaces)) this.bindings.declare(prefix, namespace, 0);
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

  /** Where the current token starts. */
  position(): XmlPosition {
    return this.locate(this.tagStart);
  }

  /** @internal The innermost open element. On an end tag, that is the parent of the one that ended. */
  protected get innermost(): Name | undefined {
    return this.depth > 0 ? this.open[this.depth - 1] : undefined;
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
    const unclosed = this.innermost;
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

  /** Closes the innermost element, by the `</` at `offset` unless it closed itself. */
  protected scanEndTag(): void {
    if (this.selfClosed) {
      this.selfClosed = false;
      this.depth--;
      return;
    }
    const at = this.offset;
    const name = this.innermost;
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
