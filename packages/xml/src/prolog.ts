import { Code, NAME_CHARS, NAME_START_CHARS } from './chars.ts';
import { Scanner } from './scanner.ts';
import { endOfUsualDeclaration } from './sniff.ts';
import { encode, unitsBetween } from './utf8.ts';

// The grammar of XML 1.0, sections 2.8, 3.2, 3.3 and 4.7.
const S = '[ \\t\\r\\n]';
// Repeating a class that holds surrogate pairs takes stack, so those repeats are bounded.
const NC_NAME = `[${NAME_START_CHARS}][${NAME_CHARS}]{0,4096}`;
const TOKEN = `[${NAME_CHARS}:]{1,4096}`;
const NAME = `${NC_NAME}(?::${NC_NAME})?`;
const SYSTEM_ID = `(?:"[^"]{0,65536}"|'[^']{0,65536}')`;
const PUBLIC_CHARS = '-()+,./:=?;!*#@$_%a-zA-Z0-9 \\r\\n';
const PUBLIC_ID = `PUBLIC${S}+(?:"[${PUBLIC_CHARS}']*"|'[${PUBLIC_CHARS}]*')`;
const EXTERNAL_ID = `(?:SYSTEM|${PUBLIC_ID})${S}+${SYSTEM_ID}`;

function sticky(pattern: string): RegExp {
  return new RegExp(pattern, 'uy');
}

function setting(name: string, value: string): string {
  return `${S}+${name}${S}*=${S}*(?:"${value}"|'${value}')`;
}

const DECLARATION = new RegExp(
  `^<\\?xml${setting('version', '1\\.[0-9]+')}(?:${setting('encoding', '[A-Za-z][-\\w.]*')})?` +
    `(?:${setting('standalone', '(?:yes|no)')})?${S}*\\?>$`,
);
const DOCTYPE = sticky(`<!DOCTYPE${S}+${NAME}(?:${S}+${EXTERNAL_ID})?${S}*`);
const END = sticky(`${S}*>`);
const NOTATION = sticky(`<!NOTATION${S}+${NC_NAME}${S}+(?:${EXTERNAL_ID}|${PUBLIC_ID})`);
const ELEMENT = sticky(`<!ELEMENT${S}+${NAME}${S}+`);
const SIMPLE_CONTENT = sticky(`EMPTY|ANY|\\(${S}*#PCDATA${S}*\\)\\*?`);
const MIXED = sticky(`\\(${S}*#PCDATA`);
const MIXED_END = sticky(`${S}*\\)\\*`);
const GROUP = sticky(`\\(${S}*`);
const GROUP_END = sticky(`${S}*\\)[?*+]?`);
const PARTICLE = sticky(`${NAME}[?*+]?`);
const SEPARATOR = sticky(`${S}*[|,]${S}*`);
const OR_NAME = sticky(`${S}*\\|${S}*${NAME}`);
const ATTLIST = sticky(`<!ATTLIST${S}+${NAME}`);
const ATTRIBUTE = sticky(`${S}+${NAME}${S}+`);
const SIMPLE_TYPE = sticky('CDATA|IDREFS?|ID|ENTITY|ENTITIES|NMTOKENS?');
const ENUMERATION = sticky(`(?:NOTATION${S}+)?\\(${S}*${TOKEN}`);
const OR_TOKEN = sticky(`${S}*\\|${S}*${TOKEN}`);
const ENUMERATION_END = sticky(`${S}*\\)`);
const NO_DEFAULT = sticky(`${S}+#(?:REQUIRED|IMPLIED)`);
const DEFAULT = sticky(`${S}+(?:#FIXED${S}+)?`);

/** The markup that may stand before the root: the declaration, comments, processing instructions and a DOCTYPE. */
export class PrologScanner extends Scanner {
  /** The content of the current text, CDATA section, comment or processing instruction. */
  value = '';
  /** The target of the current processing instruction. */
  target = '';
  /** A DOCTYPE is matched against the string. This is one place in it, by bytes and by code units. */
  private matched = { offset: 0, index: 0 };

  protected scanDeclaration(): void {
    this.offset = endOfUsualDeclaration(this.bytes, this.offset) ?? this.endOfDeclaration();
  }

  private endOfDeclaration(): number {
    let end = this.offset;
    while (end < this.size && this.bytes[end++] !== Code.greater);
    // Other bytes than ASCII's cannot match, whichever characters they become.
    if (!DECLARATION.test(this.cut(this.offset, end, true))) {
      this.fail('The XML declaration is malformed; write it as <?xml version="1.0" encoding="UTF-8"?>', this.offset);
    }
    return end;
  }

  protected scanComment(): void {
    this.value = this.scanUntil('--', this.offset + '<!--'.length);
    if (this.codeAt(this.offset) !== Code.greater) this.failExpecting('">" after "--" in a comment', this.offset);
    this.offset++;
  }

  protected scanInstruction(): void {
    const start = this.offset;
    const end = this.scanName(start + 2);
    if (this.colon >= 0) this.fail('The target of a processing instruction cannot hold a colon', this.colon);
    this.target = this.cut(start + 2, end, this.isAscii);
    if (this.target.toLowerCase() === 'xml') {
      this.fail('An XML declaration can stand only once, in lower case, at the start of the document', start);
    }
    const content = this.skipBlanks(end);
    if (content === end && !this.hasAt('?>', end)) this.failExpecting('a space or "?>"', end);
    this.value = this.scanUntil('?>', content);
  }

  /** Checks a DOCTYPE's syntax and passes over it. Nothing that it names is fetched, nothing it declares applied. */
  protected skipDoctype(): void {
    const start = this.offset;
    this.require(DOCTYPE);
    if (this.hasAt('[', this.offset)) {
      this.offset = this.skipBlanks(this.offset + 1);
      while (this.codeAt(this.offset) !== Code.closeBracket) {
        this.skipMarkupDeclaration();
        this.offset = this.skipBlanks(this.offset);
      }
      this.offset++;
    }
    this.require(END);
    this.checkCharacters(start, this.offset);
  }

  private skipMarkupDeclaration(): void {
    const at = this.offset;
    if (this.hasAt('<!ENTITY', at) || this.hasAt('%', at)) {
      this.fail('Entities in a DOCTYPE are not supported; write their text in place', at);
    }
    if (this.hasAt('<!--', at)) this.scanComment();
    else if (this.hasAt('<?', at)) this.scanInstruction();
    else {
      if (this.accept(ELEMENT)) this.skipContentModel();
      else if (this.accept(ATTLIST)) while (this.accept(ATTRIBUTE)) this.skipAttributeDefinition();
      else this.require(NOTATION);
      this.require(END);
    }
  }

  private skipContentModel(): void {
    if (this.accept(SIMPLE_CONTENT)) return;
    if (this.accept(MIXED)) this.skipAlternatives(OR_NAME, MIXED_END);
    else this.skipGroups();
  }

  private skipGroups(): void {
    this.require(GROUP);
    // For each open group, the one separator that it uses.
    const separators = [''];
    for (;;) {
      while (this.accept(GROUP)) {
        if (separators.push('') > this.limits.depth) this.failLimit('depth', 'levels of nesting', this.offset);
      }
      this.require(PARTICLE);
      while (separators.length > 0 && this.accept(GROUP_END)) separators.pop();
      if (separators.length === 0) return;
      const at = this.skipBlanks(this.offset);
      const separator = String.fromCharCode(this.codeAt(at));
      this.require(SEPARATOR);
      if ((separators.pop() || separator) !== separator) this.fail('A group in a DOCTYPE cannot mix "," and "|"', at);
      separators.push(separator);
    }
  }

  private skipAttributeDefinition(): void {
    if (!this.accept(SIMPLE_TYPE)) {
      this.require(ENUMERATION);
      this.skipAlternatives(OR_TOKEN, ENUMERATION_END);
    }
    if (this.accept(NO_DEFAULT)) return;
    this.require(DEFAULT);
    this.scanValue(this.offset);
  }

  private skipAlternatives(alternative: RegExp, end: RegExp): void {
    while (!this.accept(end)) this.require(alternative);
  }

  private accept(pattern: RegExp): boolean {
    const index = this.matched.index + unitsBetween(this.bytes, this.matched.offset, this.offset);
    this.matched = { offset: this.offset, index };
    pattern.lastIndex = index;
    const match = pattern.exec(this.source.toString());
    if (match) this.offset += encode(match[0]).length;
    return match !== null;
  }

  private require(pattern: RegExp): void {
    if (!this.accept(pattern)) this.fail('The DOCTYPE is malformed', this.offset);
  }
}
