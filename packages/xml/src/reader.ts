import { Code, isAllBlank, isBlank, isNcName } from './chars.ts';
import { quote, XmlError } from './errors.ts';
import { intern, type QName } from './namespaces.ts';
import type { XmlElement } from './nodes.ts';
import { Tokenizer, writtenName } from './tokenizer.ts';

/** An element name prepared once for `XmlReader.tryChild`. It holds nothing of any document. */
export class ExpectedTag implements QName {
  readonly namespace: string;
  readonly local: string;
  /** The UTF-16 code units of `local`. */
  readonly codes: readonly number[];

  constructor(namespace: string, local: string) {
    if (!isNcName(local)) throw new XmlError('malformed', `${quote(local)} cannot be the name of an element`);
    this.namespace = intern(namespace);
    this.local = intern(local);
    this.codes = local.split('').map((unit) => unit.charCodeAt(0));
  }
}

/** The element, as yet with no children, whose start tag a reader stands on. */
export function elementAt(reader: Tokenizer): XmlElement {
  const { namespace, local, prefix, scope } = reader;
  const { line } = reader.position();
  return { kind: 'element', namespace, local, prefix, attributes: reader.attributes(), children: [], scope, line };
}

/**
 * A pull reader over a whole document. It makes no object for a token: the current one is described by the reader's
 * own fields, which are for reading only. Every way of moving makes every check; none may be used after an error.
 */
export class XmlReader extends Tokenizer {
  declare readonly source: string;
  // The last tag that `tryChild` looked at, so that a run of misses finds its local name only once.
  private peekedTag = -1;
  private peekedLocal = 0;
  private peekedPrefix = '';
  /** The first code unit of that local name; -1 for an end tag. */
  private peekedInitial = -1;

  /**
   * Moves to the next start tag and returns true, or consumes the enclosing element's end tag and returns false.
   * Passes blanks, comments and processing instructions; other text throws. At first it moves to the root.
   */
  nextChild(): boolean {
    if (this.depth === 0) {
      let token = this.next();
      while (token !== 'start' && token !== 'eof') token = this.next();
      return token === 'start';
    }
    if (this.selfClosed || !this.seekTag()) {
      this.scanEndTag();
      return false;
    }
    this.scanStartTag(this.offset);
    return true;
  }

  /**
   * Moves to the next child if it has the expected name, whatever its prefix. Otherwise returns false and leaves
   * that child, or the enclosing end tag, to be read next; the fields that describe a tag then mean nothing.
   * This is quicker than `nextChild`, as the name is only compared, never cut out. It does not apply to the root.
   */
  tryChild(expected: ExpectedTag): boolean {
    // Most absent elements end here, and this much is small enough to be inlined.
    if (this.offset === this.peekedTag && this.peekedInitial !== expected.codes[0]) return false;
    return !this.selfClosed && this.compareChild(expected);
  }

  /**
   * On a start tag: returns all its text and consumes its end tag. If it has a child element, moves to that child's
   * start tag instead and returns undefined, with the text that stood before it in `value`.
   */
  readTextOrChild(): string | undefined {
    let text = '';
    if (!this.selfClosed) {
      text = this.scanText();
      if (this.codeAt(this.offset + 1) !== Code.slash) return this.readMixedText(text);
    }
    this.scanEndTag();
    return text;
  }

  /** On a start tag: returns its text and consumes its end tag. A child element throws. */
  readText(): string {
    const { local } = this;
    return (
      this.readTextOrChild() ??
      this.fail(`Expected only text in <${local}>, but found the element <${writtenName(this)}>`, this.tagStart)
    );
  }

  /** On a start tag: moves through its end tag. */
  skip(): void {
    const depth = this.depth;
    while (depth > 0 && this.depth >= depth) {
      // Indentation needs no check, and so need not become a string.
      if (!this.selfClosed) this.offset = this.skipBlanks(this.offset);
      this.next();
    }
  }

  /** On a start tag: returns the element as a tree and consumes its end tag. */
  readElement(): XmlElement {
    const root = elementAt(this);
    const ancestors: XmlElement[] = [];
    for (let parent: XmlElement | undefined = root; parent !== undefined; ) {
      const kind = this.next();
      if (kind === 'start') {
        const child = elementAt(this);
        parent.children.push(child);
        ancestors.push(parent);
        parent = child;
      } else if (kind === 'end' || kind === 'eof') parent = ancestors.pop();
      else if (kind === 'instruction') parent.children.push({ kind, target: this.target, value: this.value });
      else parent.children.push({ kind, value: this.value });
    }
    return root;
  }

  /** Reads to the end of the document. Only then is all of it known to be well formed. */
  finish(): void {
    while (this.next() !== 'eof');
  }

  private compareChild(expected: ExpectedTag): boolean {
    const { codes } = expected;
    if (this.offset !== this.peekedTag) {
      if (this.depth === 0) return false;
      if (!this.seekTag()) {
        this.peekedTag = this.offset;
        this.peekedInitial = -1;
        return false;
      }
      if (this.prefix === '' && this.hasLocalAt(codes, this.offset + 1)) return this.enterIf(expected, '');
      this.peekPrefix();
    }
    return this.hasLocalAt(codes, this.peekedLocal) && this.enterIf(expected, this.peekedPrefix);
  }

  /** Finds where the local name of the tag at `offset` starts. Its prefix is most often that of the tag before. */
  private peekPrefix(): void {
    const start = this.offset + 1;
    let prefix = this.prefix;
    if (prefix === '' || this.codeAt(start + prefix.length) !== Code.colon || !this.hasAt(prefix, start)) {
      this.scanName(start);
      prefix = this.colon < 0 ? '' : this.source.slice(start, this.colon);
    }
    this.peekedTag = this.offset;
    this.peekedPrefix = prefix;
    this.peekedLocal = prefix === '' ? start : start + prefix.length + 1;
    this.peekedInitial = this.codeAt(this.peekedLocal);
  }

  private hasLocalAt(codes: readonly number[], at: number): boolean {
    const after = this.codeAt(at + codes.length);
    return (after === Code.greater || after === Code.slash || isBlank(after)) && this.hasCodesAt(codes, at);
  }

  /** Reads the start tag at `offset`, known to have the expected local name, and steps back if its namespace differs. */
  private enterIf({ local, namespace, codes }: ExpectedTag, prefix: string): boolean {
    const { offset: at, nodeCount } = this;
    const length = prefix === '' ? local.length : prefix.length + 1 + local.length;
    if (length > this.limits.nameLength) this.failLimit('nameLength', 'characters in a name', at + 1);
    this.enter(at, prefix, local, at + 1 + length, codes);
    if (this.namespace === namespace) return true;
    this.depth--;
    this.nodeCount = nodeCount;
    this.selfClosed = false;
    this.offset = at;
    return false;
  }

  private readMixedText(head: string): string | undefined {
    let text = head;
    for (;;) {
      const token = this.next();
      if (token === 'end' || token === 'eof') return text;
      if (token === 'text' || token === 'cdata') text += this.value;
      else if (token === 'start') {
        this.value = text;
        return undefined;
      }
    }
  }

  /** Inside an element: moves `offset` to the next tag. True for a start tag, false for an end tag. */
  private seekTag(): boolean {
    for (;;) {
      const at = this.skipBlanks(this.offset);
      if (this.codeAt(at) === Code.less) {
        const code = this.codeAt(at + 1);
        if (code !== Code.bang && code !== Code.question) {
          this.offset = at;
          return code !== Code.slash;
        }
      }
      this.offset = at;
      const token = this.next();
      if ((token === 'text' || token === 'cdata') && !isAllBlank(this.value)) {
        this.fail('Expected an element, but found text', at);
      }
    }
  }
}
