// Patterns for the commonest well-formed content. What one matches needs no further check; what it does not match may
// still be sound, and is left to the tokenizer. The engine compiles a pattern at once, while the tokenizer is slow for
// its first few megabytes.
import type { Bindings } from './bindings.ts';
import type { XmlLimits } from './options.ts';

const MOST_LEVELS = 5;
const MOST_ATTRIBUTES = 16;
/** The bytes that one match may span, which bounds its names and the engine's backtracking. */
export const PLAIN_SPAN = 1024;
/** Each takes a few milliseconds to compile. */
const MOST_PATTERNS = 4;
const MOST_PREFIXES = 32;
const WORTH_COMPILING = 100_000;
const SMALLEST_NODE = '<a/>'.length;

const S = '[ \\t\\r\\n]';
const NAME = '[A-Za-z_][\\w.-]*';
/** Markup, and each byte that starts a character which XML may forbid. */
const SPECIAL = '<&\\0-\\x08\\x0b\\x0c\\x0e-\\x1f\\xed\\xef';

const runWithout = (end: string): string => `[^${SPECIAL}${end}]*(?:&(?:lt|gt|amp|quot|apos);[^${SPECIAL}${end}]*)*`;

const TEXT = runWithout('\\]');
const RESERVED_NAMESPACE = 'http://www.w3.org/(?:XML/1998/namespace|2000/xmlns/)';
/** Of a prefix that is not reserved, to a namespace that is neither reserved nor empty. */
const DECLARATION = `xmlns:(?!xml)${NAME}(?=="(?!"|${RESERVED_NAMESPACE}))`;

/**
 * Each level has two groups: the element's name, and that of the attribute last matched. No text can be matched in
 * two ways, which keeps a failure from taking exponential time.
 */
function element(prefix: string, level: number): string {
  const [name, attribute] = [`\\${level * 2 + 1}`, `\\${level * 2 + 2}`];
  const notRepeated = `(?!(?:${S}+[\\w.:-]+="[^"]*")*?${S}+${attribute}=)`;
  const attributes = `(?:${S}+(${DECLARATION}|(?!xmlns)${NAME})="${runWithout('"')}"${notRepeated}){0,${MOST_ATTRIBUTES}}`;
  const children = level + 1 < MOST_LEVELS ? `(?:${element(prefix, level + 1)}${TEXT})*` : '';
  return `<(${prefix}${NAME})${attributes}${S}*(?:/>|>${TEXT}${children}</${name}>)`;
}

const isLiteral = (prefix: string): boolean => /^[\w-]{1,64}$/.test(prefix);

/** The patterns of one document. They read it as one character a byte, and stop after the last whole element. */
export class PlainContent {
  private readonly bindings: Bindings;
  private rootPrefixes: readonly string[] | undefined = undefined;
  private readonly deepest: number;
  private readonly patterns = new Map<string, RegExp>();

  private constructor(bindings: Bindings, deepest: number) {
    this.bindings = bindings;
    this.deepest = deepest;
  }

  /** Undefined for a small document, and where a match could hide that a limit was passed. */
  static of(size: number, bindings: Bindings, limits: XmlLimits): PlainContent | undefined {
    const isSafe =
      size / SMALLEST_NODE <= limits.nodes && PLAIN_SPAN <= limits.nameLength && MOST_ATTRIBUTES <= limits.attributes;
    return isSafe && size >= WORTH_COMPILING ? new PlainContent(bindings, limits.depth - MOST_LEVELS) : undefined;
  }

  /** For the content of an open element with this prefix, which like the root's prefixes is known to be bound in there. */
  patternFor(prefix: string): RegExp | undefined {
    this.rootPrefixes ??= this.bindings.rootPrefixes().filter(isLiteral).slice(0, MOST_PREFIXES);
    const extra = this.rootPrefixes.includes(prefix) || !isLiteral(prefix) ? '' : prefix;
    if (!this.patterns.has(extra) && this.patterns.size < MOST_PATTERNS) {
      const prefixes = [...this.rootPrefixes, extra].filter(Boolean).map((bound) => `${bound}:|`);
      this.patterns.set(extra, new RegExp(`(?:${TEXT}${element(`(?:${prefixes.join('')})`, 0)})*${S}*`, 'y'));
    }
    return this.patterns.get(extra);
  }

  /** How much of the start of `content`, inside `depth` open elements, is plain. */
  sizeOf(content: string, depth: number, pattern: RegExp): number {
    pattern.lastIndex = 0;
    return depth <= this.deepest && pattern.test(content) ? pattern.lastIndex : 0;
  }
}
