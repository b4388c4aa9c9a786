import { Bindings } from './bindings.ts';
import { isNcName } from './chars.ts';
import { quote, XmlError } from './errors.ts';
import { assertWritable, escapeAttribute, escapeText } from './escape.ts';
import { declarationFault, isPrefix, type QName, writtenName, XML_NAMESPACE } from './namespaces.ts';

function refuse(message: string): never {
  throw new XmlError('unwritable', message);
}

function checkName(name: string): void {
  if (!isNcName(name)) refuse(`${quote(name)} cannot be a name in XML`);
}

/** The start tag that can still take attributes and declarations. */
interface OpenTag {
  /** Prefixes that the tag relies on, and so cannot bind anew. */
  readonly used: Set<string>;
  readonly attributes: Set<string>;
}

/**
 * Builds one well-formed element, declaring namespaces as they are needed. Whatever would not read back as it was
 * given throws an `XmlError` with the code `unwritable`, after which the writer must not be used.
 */
export class XmlWriter {
  private output = '';
  private tag: OpenTag | undefined;
  private rooted = false;
  private generated = 0;
  private readonly open: string[] = [];
  private readonly bindings = new Bindings();
  /** The prefix last bound to each namespace, which may since have gone out of scope. */
  private readonly prefixes = new Map([[XML_NAMESPACE, 'xml']]);

  /** Opens an element. With no `prefix` it takes one that is in scope, or else declares the default namespace. */
  start(local: string, namespace = '', prefix?: string): this {
    checkName(local);
    if (this.rooted && this.open.length === 0) refuse('A document can have only one root element');
    this.rooted = true;
    const chosen = prefix ?? (this.bindings.lookup('') === namespace ? '' : (this.prefixInScope(namespace) ?? ''));
    const name = writtenName({ prefix: chosen, local });
    this.append(`<${name}`);
    this.open.push(name);
    this.tag = { used: new Set(), attributes: new Set() };
    return this.declare(chosen, namespace);
  }

  /** Binds a prefix (`''` for the default namespace) on the element just opened, unless it is so bound already. */
  declare(prefix: string, namespace: string): this {
    const { used } = this.openTag();
    if (this.bindings.lookup(prefix) !== namespace) {
      if (!isPrefix(prefix)) refuse(`${quote(prefix)} cannot be a prefix in XML`);
      if (used.has(prefix)) refuse(`The prefix ${quote(prefix)} cannot stand for two namespaces on one element`);
      const fault = declarationFault(prefix, namespace);
      if (fault !== undefined) refuse(fault);
      this.output += ` xmlns${prefix && ':'}${prefix}="${escapeAttribute(namespace)}"`;
      this.bindings.declare(prefix, namespace, this.open.length);
      if (prefix !== '') this.prefixes.set(namespace, prefix);
    }
    used.add(prefix);
    return this;
  }

  /** Adds an attribute to the element just opened. One in a namespace gets `prefix`, or any that serves. */
  attribute(local: string, value: string, namespace = '', prefix?: string): this {
    checkName(local);
    const { attributes } = this.openTag();
    if (namespace === '' && local === 'xmlns') refuse('xmlns is not an attribute; declare the namespace instead');
    const key = `${local} ${namespace}`;
    if (attributes.has(key)) refuse(`The attribute ${local} is given twice`);
    attributes.add(key);
    const name = namespace === '' ? local : this.qualify({ namespace, local }, prefix);
    this.output += ` ${name}="${escapeAttribute(value)}"`;
    return this;
  }

  /** A name as text for the element just opened, such as `xsd:int`. Declares `prefix`, or any, if it has to. */
  qualify({ namespace, local }: QName, prefix?: string): string {
    checkName(local);
    const chosen = namespace === '' ? '' : prefix || (this.prefixInScope(namespace) ?? this.unusedPrefix());
    this.declare(chosen, namespace);
    return writtenName({ prefix: chosen, local });
  }

  /** Adds text. */
  text(text: string): this {
    return this.appendContent(escapeText(text));
  }

  /** Adds text as CDATA, in several sections where it holds `]]>` or a carriage return. */
  cdata(text: string): this {
    assertWritable(text);
    const sections = text.replaceAll(']]>', ']]]]><![CDATA[>').replaceAll('\r', ']]>&#13;<![CDATA[');
    return this.appendContent(`<![CDATA[${sections}]]>`);
  }

  /** Adds a comment. */
  comment(text: string): this {
    assertWritable(text);
    if (text.includes('--') || text.endsWith('-')) refuse('A comment cannot hold "--" or end with "-"');
    return this.append(`<!--${text}-->`);
  }

  /** Adds a processing instruction. */
  instruction(target: string, value = ''): this {
    checkName(target);
    assertWritable(value);
    if (target.toLowerCase() === 'xml') refuse('The target "xml" is reserved for the XML declaration');
    if (value.includes('?>')) refuse('A processing instruction cannot hold "?>"');
    return this.append(`<?${target}${value && ' '}${value}?>`);
  }

  /** Closes the innermost element. */
  end(): this {
    const name = this.open.pop() ?? refuse('No element is open to be ended');
    this.output += this.tag ? '/>' : `</${name}>`;
    this.tag = undefined;
    this.bindings.unwindTo(this.open.length);
    return this;
  }

  /** The finished XML, with no declaration. */
  toString(): string {
    if (!this.rooted) refuse('The document has no root element');
    if (this.open.length > 0) refuse(`The element <${this.open.at(-1)}> is not ended`);
    return this.output;
  }

  private openTag(): OpenTag {
    return this.tag ?? refuse('Attributes and namespaces must come directly after the start of their element');
  }

  private append(markup: string): this {
    this.output += this.tag ? `>${markup}` : markup;
    this.tag = undefined;
    return this;
  }

  private appendContent(markup: string): this {
    if (this.open.length === 0) refuse('Text cannot stand outside the root element');
    return this.append(markup);
  }

  private prefixInScope(namespace: string): string | undefined {
    const prefix = this.prefixes.get(namespace);
    return prefix !== undefined && this.bindings.lookup(prefix) === namespace ? prefix : undefined;
  }

  private unusedPrefix(): string {
    for (;;) {
      const prefix = `ns${++this.generated}`;
      if (this.bindings.lookup(prefix) === undefined) return prefix;
    }
  }
}
