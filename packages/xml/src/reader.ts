import { Code, isAllBlank, isBlank, isNcName } from './chars.ts';
import { quote, XmlError } from './errors.ts';
import { Markup } from './markup.ts';
import { expectNamespace, intern, type QName, writtenName } from './namespaces.ts';
import type { XmlElement } from './nodes.ts';
import type { XmlReaderOptions } from './options.ts';
import { PLAIN_SPAN, PlainContent } from './plain.ts';
import { Tokenizer, type XmlToken } from './tokenizer.ts';
import type { Utf8Text } from './utf8-text.ts';

/** An element name prepared once for `XmlReader.tryChild`. It holds nothing of any document. */
export class ExpectedTag implements QName {
  readonly namespace: string;
  readonly local: string;
  /** @internal `local`, encoded. */
  readonly markup: Markup;
  /** @internal Its first byte. */
  readonly initial: number;

  constructor(namespace: string, local: string) {
    if (!isNcName(local)) throw new XmlError('malformed', `${quote(local)} cannot be the name of an element`);
    this.namespace = expectNamespace(namespace);
    this.local = intern(local);
    this.markup = new Markup(local);
    this.initial = (this.markup.words[0] ?? 0) & 0xff;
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
  declare readonly source: Utf8Text;
  private readonly plain: PlainContent | undefined;
  // The last tag that `tryChild` looked at, so that a run of misses finds its local name only once.
  private peekedTag = -1;
  private peekedLocal = 0;
  private peekedPrefix = '';
  /** The first byte of that local name; -1 for an end tag. */
  private peekedInitial = -1;

  constructor(text: string | Utf8Text, options?: XmlReaderOptions) {
    super(text, options);
    this.plain = options?.mostlySkipped ? PlainContent.of(this.size, this.bindings, this.limits) : undefined;
  }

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
    if (this.offset === this.peekedTag && this.peekedInitial !== expected.initial) return false;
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
    const { depth, plain, innermost } = this;
    const pattern = innermost && plain?.patternFor(innermost.prefix);
    while (depth > 0 && this.depth >= depth) {
      if (plain && pattern && !this.selfClosed) {
        const ahead = this.cut(this.offset, Math.min(this.offset + PLAIN_SPAN, this.size), true);
        this.offset += plain.sizeOf(ahead, this.depth, pattern);
      }
      this.nextPastBlanks();
    }
  }

  /** As `next`, but it first passes any blanks, also those that start a text. It spares making indentation a string. */
  nextPastBlanks(): XmlToken {
    if (!this.selfClosed) this.offset = this.skipBlanks(this.offset);
    return this.next();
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
    if (this.offset !== this.peekedTag) {
      if (this.depth === 0) return false;
      if (!this.seekTag()) {
        this.peekedTag = this.offset;
        this.peekedInitial = -1;
        return false;
      }
      // A tag most often has the prefix of the one before.
      const local = this.offset + 1 + this.prefixSize;
      const samePrefix = this.repeatsAt(this.prefixStart, this.prefixSize, this.offset + 1);
      if (samePrefix && this.hasLocalAt(expected, local)) return this.enterIf(expected, this.prefix, local);
      this.peekPrefix(samePrefix && this.prefixSize > 0);
    }
    return this.hasLocalAt(expected, this.peekedLocal) && this.enterIf(expected, this.peekedPrefix, this.peekedLocal);
  }

  /** Finds where the local name of the tag at `offset` starts. */
  private peekPrefix(isKnown: boolean): void {
    const start = this.offset + 1;
    let { prefix, prefixSize } = this;
    if (!isKnown) {
      this.scanName(start);
      prefixSize = this.colon < 0 ? 0 : this.colon + 1 - start;
      prefix = this.prefixAt(start, prefixSize);
    }
    this.peekedTag = this.offset;
    this.peekedPrefix = prefix;
    this.peekedLocal = start + prefixSize;
    this.peekedInitial = this.codeAt(this.peekedLocal);
  }

  private hasLocalAt({ markup }: ExpectedTag, at: number): boolean {
    const after = this.codeAt(at + markup.size);
    return (after === Code.greater || after === Code.slash || isBlank(after)) && this.hasMarkupAt(markup, at);
  }

  /** Reads the start tag at `offset`, known to have the expected local name, and steps back if its namespace differs. */
  private enterIf({ local, namespace, markup }: ExpectedTag, prefix: string, localStart: number): boolean {
    const { offset: at, nodeCount } = this;
    const end = localStart + markup.size;
    if (end - at - 1 > this.limits.nameLength) this.checkNameLength(at + 1, end);
    this.enter(at, prefix, localStart - at - 1, local, end);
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
