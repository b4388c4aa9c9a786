import { printable } from '@anywire/core/kit';

// Every piece of a schema's text reaches generated code through one of these.

const escapeSeparators = (text: string): string =>
  text.replace(/[\u2028\u2029]/g, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`);

export function literal(text: string): string {
  const inner = JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'");
  return `'${escapeSeparators(printable(inner))}'`;
}

export function propertyKey(key: string): string {
  // Bare, `new` would declare a constructor.
  return /^[A-Za-z_$][\w$]*$/.test(key) && key !== 'new' ? key : literal(key);
}

/** A doc comment with its line end, or `''` where there is nothing to say. */
export function comment(paragraphs: readonly (string | undefined)[], indent = ''): string {
  const text = paragraphs.filter(Boolean).join('\n').replace(/\r\n?/g, '\n');
  if (text === '') return '';
  // An `@` could start a tag such as `@ts-ignore` or `@internal`.
  const lines = escapeSeparators(printable(text))
    .replaceAll('*/', '*\\/')
    .replace(/(?<![\w])@/g, '\\@')
    .split('\n');
  if (lines.length === 1) return `${indent}/** ${lines[0]} */\n`;
  return `${indent}/**\n${lines.map((line) => `${indent} * ${line}`.trimEnd()).join('\n')}\n${indent} */\n`;
}

/** Gives out type names, each once. */
export class Names {
  readonly #taken: Set<string>;

  constructor(reserved: Iterable<string>) {
    this.#taken = new Set(reserved);
  }

  /** A name in PascalCase, as near to `wanted` as is still free. */
  take(wanted: string): string {
    const words = wanted.normalize('NFC').split(/[^\p{L}0-9_]+/u);
    const joined = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
    const stem = joined.replace(/\P{ID_Continue}/gu, '').replace(/^(?!\p{ID_Start})/u, '_');
    let name = stem;
    for (let count = 2; this.#taken.has(name); count++) name = `${stem}${count}`;
    this.#taken.add(name);
    return name;
  }
}
