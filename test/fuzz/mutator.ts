const tokens = [
  ...['<', '>', '&', '"', '/>', '</a>', '<![CDATA[', ']]>', '<!--', '<?', '&#0;', '&#x110000;', '<!DOCTYPE a [', ':'],
  ...[
    '[',
    ']',
    '{',
    '}',
    ',',
    'null',
    '\\u',
    '\\',
    '%',
    '%00',
    '@',
    '#',
    '=',
    ';',
    '\r\n',
    '\r\n\r\n',
    '\r\n.\r\n',
    '--',
  ],
  ...['\0', '\xFF', '\xFF\xFE', '\xEF\xBB\xBF', '\xED\xA0\x80', '\x7F\xFF\xFF\xFF', '\xFF\xFF\xFF\xFF', '\0\0\0\0'],
];
const values = [
  ...['', '0', '-1', '1e999', '99999999999999999999', '__proto__', 'constructor', 'toString', 'toJSON', 'then'],
  ...['true', 'x:y', '#1', '[,,]', '[0,0]', '[2,99999]', 'e:Array', 'd:anyType', 'cid:x', 'utf-16', 'base64'],
];
const jsonValues = ['null', '{}', '[]', '[[]]', '{"toString":1}', '1.5', 'true', '""'];
/** Pieces that mean something in most of the grammars, so that swapping them gets past the first check. */
const units = [
  /"[^"]*"/g,
  /<[^<>]*\/>/g,
  /<([\w:]+)[^<>]*>[^<]*<\/\1>/g,
  /\s[\w:]+="[^"]*"/g,
  /(?<=>)[^<]+/g,
  /\w+/g,
  /.*\n/g,
];

/** Seeded changes to an input, which is held as text with a byte to a character. */
export class Mutator {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  below(limit: number): number {
    this.#state = (Math.imul(this.#state, 1103515245) + 12345) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * limit);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  mutate(seed: string): string {
    let input = seed;
    for (let changes = 1 + this.below(3); changes > 0; changes--)
      input = this.below(3) === 0 ? this.#changeBytes(input) : this.#changeUnit(input);
    return input;
  }

  /** The bytes in pieces of random sizes. */
  split(bytes: Buffer): Buffer[] {
    const pieces: Buffer[] = [];
    for (let at = 0; at < bytes.length; at += pieces.at(-1)?.length ?? 0)
      pieces.push(bytes.subarray(at, at + 1 + this.below(this.pick([4, 400]))));
    return pieces;
  }

  #changeBytes(input: string): string {
    const at = this.below(input.length + 1);
    const [before, after] = [input.slice(0, at), input.slice(at)];
    return this.pick([
      () => before,
      () => before + after.slice(1 + this.below(16)),
      () => before + String.fromCharCode(this.below(256)) + after.slice(1),
      () => before + this.pick(tokens) + after.slice(this.below(5)),
      () => before + after.slice(0, 1 + this.below(40)).repeat(1 + this.below(300)) + after,
    ])();
  }

  #changeUnit(input: string): string {
    const found = input.length > 20_000 ? [] : [...input.matchAll(this.pick(units))];
    if (found.length === 0) return this.#changeBytes(input);
    const { 0: old, index } = this.pick(found);
    const [other, value] = [this.pick(found)[0], this.pick(values)];
    const odd = old.startsWith('"') ? (this.below(4) === 0 ? this.pick(jsonValues) : `"${value}"`) : value;
    return input.slice(0, index) + this.pick([other, other, odd, old + other, '']) + input.slice(index + old.length);
  }
}
