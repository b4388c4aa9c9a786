import { compilePattern, patternTokens } from '../../xsd/pattern.ts';

/** A piece of a pattern, with the least and the most characters that it matches. */
interface Piece {
  readonly least: number;
  readonly most: number;
  /** A match that is as near to `length` as can be. */
  text(length: number, choose: Choose): string;
}

/** Gives an index below `count`. */
type Choose = (count: number) => number;

const ATTEMPTS = 400;
const MAX_TEXT = 100_000;
const MAX_NESTING = 200;
const readable = [...'A123456789BCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0-_.+/:@,'];
const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));
const total = (numbers: number[]): number => numbers.reduce((sum, each) => sum + each, 0);

function membersOf(source: string): string[] {
  const expression = compilePattern(source);
  const members = readable.filter((character) => expression?.test(character) ?? true);
  // Tabs and line ends come last, after everything that can be seen.
  for (let code = 0x20; members.length === 0 && code < 0x20000; code++) {
    const character = String.fromCodePoint(code);
    if (expression?.test(character) && !/[\p{Cs}\p{Cc}\ufffe\uffff]/u.test(character)) members.push(character);
  }
  return members.length > 0 ? members : [...'\t\n\r'].filter((character) => expression?.test(character));
}

function character(source: string): Piece {
  const members = /^[^.\\[]$/u.test(source) ? [source] : membersOf(source);
  return { least: 1, most: 1, text: (_, choose) => members[choose(members.length)] ?? '' };
}

function sequence(pieces: readonly Piece[]): Piece {
  const least = total(pieces.map((piece) => piece.least));
  return {
    least,
    most: total(pieces.map((piece) => piece.most)),
    text(length, choose) {
      let spare = length - least;
      let text = '';
      for (const piece of pieces) {
        const part = piece.text(clamp(piece.least + spare, piece.least, piece.most), choose);
        spare -= [...part].length - piece.least;
        text += part;
      }
      return text;
    },
  };
}

function alternatives(branches: readonly Piece[]): Piece {
  return {
    least: Math.min(...branches.map(({ least }) => least)),
    most: Math.max(...branches.map(({ most }) => most)),
    text(length, choose) {
      const fitting = branches.filter(({ least, most }) => least <= length && length <= most);
      const among = fitting.length > 0 ? fitting : branches;
      return among[choose(among.length)]?.text(length, choose) ?? '';
    },
  };
}

function repetition(piece: Piece, min: number, max: number): Piece {
  return {
    least: piece.least * min,
    most: piece.most === 0 || max === 0 ? 0 : piece.most * max,
    text(length, choose) {
      const needed = length < Math.max(1, piece.least) ? 0 : Math.max(1, Math.ceil(length / piece.most));
      const count = Math.min(clamp(needed, piece.least === 0 ? 0 : min, max), MAX_TEXT);
      return sequence(Array.from({ length: count }, () => piece)).text(length, choose);
    },
  };
}

function takeClass(tokens: string[]): string {
  let source = '[';
  for (let depth = 1; depth > 0 && tokens.length > 0; ) {
    const token = tokens.pop();
    if (token === '[' && source.endsWith('-')) depth++;
    else if (token === ']') depth--;
    source += token;
  }
  return source;
}

function quantified(piece: Piece, tokens: string[]): Piece {
  const mark = tokens.at(-1) ?? '';
  if (!/^[?*+{]$/.test(mark)) return piece;
  tokens.pop();
  if (mark !== '{') return repetition(piece, mark === '+' ? 1 : 0, mark === '?' ? 1 : Number.POSITIVE_INFINITY);
  const counts = tokens.splice(tokens.lastIndexOf('}')).reverse().slice(0, -1).join('');
  const [min = '', max = min] = counts.split(',');
  return repetition(piece, Number(min), max === '' ? Number.POSITIVE_INFINITY : Number(max));
}

/** Takes tokens from the end of `tokens`, through the `)` that closes the group. */
function takeGroup(tokens: string[], depth: number): Piece {
  const branches: Piece[][] = [[]];
  for (let token = tokens.pop(); token !== undefined && token !== ')' && depth < MAX_NESTING; token = tokens.pop()) {
    if (token === '|') branches.push([]);
    else {
      const piece = token === '(' ? takeGroup(tokens, depth + 1) : character(token === '[' ? takeClass(tokens) : token);
      branches.at(-1)?.push(quantified(piece, tokens));
    }
  }
  return alternatives(branches.map(sequence));
}

/** Texts that match a pattern facet, near the lengths given: the plainest first, then varied, and the same each time. */
export function* textsMatching(pattern: string, minLength: number, maxLength: number): Generator<string> {
  const root = takeGroup(patternTokens(pattern), 0);
  if (!(root.least <= MAX_TEXT)) return;
  const least = Math.max(root.least, minLength);
  const most = Math.min(root.most, maxLength);
  yield root.text(clamp(3, least, most), () => 0);
  let seed = 1;
  const choose: Choose = (count) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % Math.max(1, count);
  };
  for (let attempt = 0; attempt < ATTEMPTS && attempt * least < MAX_TEXT; attempt++)
    yield root.text(clamp(least + choose(2 + (attempt >> 3)), least, most), attempt % 4 === 0 ? () => 0 : choose);
}
