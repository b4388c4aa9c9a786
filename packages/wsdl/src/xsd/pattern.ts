const nameStart = '\\p{L}\\p{Nl}_:';
const namePart = `${nameStart}\\p{Nd}\\p{M}.\\-\\u{b7}`;
const classes = new Map([
  ['s', '[ \\t\\n\\r]'],
  ['d', '[\\p{Nd}]'],
  ['w', '[\\p{L}\\p{M}\\p{N}\\p{S}]'],
  ['i', `[${nameStart}]`],
  ['c', `[${namePart}]`],
]);
const controls = new Map([
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
]);
const blocks = new Map([
  ['BasicLatin', [0, 0x7f]],
  ['Latin-1Supplement', [0x80, 0xff]],
  ['LatinExtended-A', [0x100, 0x17f]],
  ['LatinExtended-B', [0x180, 0x24f]],
  ['CombiningDiacriticalMarks', [0x300, 0x36f]],
  ['Greek', [0x370, 0x3ff]],
  ['Cyrillic', [0x400, 0x4ff]],
  ['Hebrew', [0x590, 0x5ff]],
  ['Arabic', [0x600, 0x6ff]],
  ['LatinExtendedAdditional', [0x1e00, 0x1eff]],
  ['GeneralPunctuation', [0x2000, 0x206f]],
  ['CurrencySymbols', [0x20a0, 0x20cf]],
  ['Hiragana', [0x3040, 0x309f]],
  ['Katakana', [0x30a0, 0x30ff]],
  ['CJKUnifiedIdeographs', [0x4e00, 0x9fff]],
]);

const codePoint = (code: number): string => `\\u{${code.toString(16)}}`;
const literal = (character: string): string => codePoint(character.codePointAt(0) ?? 0);

function escapeSequence(token: string): string {
  const letter = token.charAt(1);
  const lower = letter.toLowerCase();
  const negation = letter === lower ? '' : '^';
  if (lower === 'p' && token.length > 2) {
    const name = token.slice(3, -1);
    return `[${negation}${blocks.get(name.slice(2))?.map(codePoint).join('-') ?? `\\p{${name}}`}]`;
  }
  const set = classes.get(lower);
  return set ? `[${negation}${set}]` : literal(controls.get(letter) ?? token.slice(1));
}

function single(token: string): string {
  return token.startsWith('\\') ? escapeSequence(token) : literal(token);
}

/** Takes the tokens of a character class, whose `[` is already taken, from the end of `tokens`. */
function characterClass(tokens: string[]): string {
  const negation = tokens.at(-1) === '^' ? tokens.pop() : '';
  let members = '';
  let subtracted = '';
  for (let token = tokens.pop(); token !== undefined && token !== ']'; token = tokens.pop()) {
    if (token === '-' && tokens.at(-1) === '[') {
      tokens.pop();
      subtracted = `--${characterClass(tokens)}`;
      continue;
    }
    const first = single(token);
    const last = tokens.at(-1) === '-' ? tokens.at(-2) : undefined;
    const isRange = last !== undefined && last !== ']' && last !== '[' && !`${first}${single(last)}`.includes('[');
    if (isRange) tokens.length -= 2;
    members += isRange ? `${first}-${single(last)}` : first;
  }
  return `[[${negation}${members}]${subtracted}]`;
}

/** A pattern's characters and escapes, the last first. */
export function patternTokens(pattern: string): string[] {
  return (pattern.match(/\\[pP]\{[^}]*\}|\\?./gsu) ?? []).reverse();
}

/** A pattern facet as a regular expression, or undefined for one that JavaScript cannot express. */
export function compilePattern(pattern: string): RegExp | undefined {
  const tokens = patternTokens(pattern);
  let source = '';
  let inQuantifier = false;
  try {
    for (let token = tokens.pop(); token !== undefined; token = tokens.pop()) {
      inQuantifier ||= token === '{';
      if (inQuantifier || '()|?*+'.includes(token)) source += token;
      else if (token === '[') source += characterClass(tokens);
      else source += token === '.' ? '[^\\n\\r]' : single(token);
      inQuantifier &&= token !== '}';
    }
    return new RegExp(`^(?:${source})$`, 'v');
  } catch {
    return undefined;
  }
}
