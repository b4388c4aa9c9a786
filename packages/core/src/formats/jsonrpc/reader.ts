import { AnywireError, messageOf } from '../../errors.ts';
import { type Limits, limitError } from '../../limits.ts';
import { checkJsonNodes, parseJson } from '../../values/json.ts';
import { scalars } from '../../values/scalars.ts';
import type { FormatSettings } from '../settings.ts';

/** The greatest magnitude of a number in a parsed value, whose depth is checked on the way. */
function greatestNumber(value: unknown, room: number, limits: Limits): number {
  if (typeof value === 'number') return Math.abs(value);
  if (typeof value !== 'object' || value === null) return 0;
  if (room <= 0) throw limitError('The depth of the message', 'depth', limits);
  let greatest = 0;
  for (const member of Array.isArray(value) ? value : Object.values(value)) {
    if (typeof member !== 'string') greatest = Math.max(greatest, greatestNumber(member, room - 1, limits));
  }
  return greatest;
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // The engine's message may quote the text, and with it a secret.
    const position = /at position \d+/.exec(messageOf(error));
    const where = position ? `: the first mistake is ${position[0]}` : '';
    // Python writes these unless it is told not to.
    const isWord = /[:,[]\s?(?:NaN|-?Infinity)\b/.test(text);
    const advice = isWord ? '. It has no NaN or Infinity; send them as strings or as null' : '';
    throw new AnywireError('malformed', `The text is not JSON${where}${advice}`);
  }
}

/** Parses within the limits. Only a text with an integer that a number would round is parsed a second time. */
export function readJson(text: string, settings: FormatSettings): unknown {
  const { limits } = settings;
  checkJsonNodes(text, limits);
  const plain = parse(text);
  if (greatestNumber(plain, limits.depth, limits) <= Number.MAX_SAFE_INTEGER) return plain;
  const exact = parseJson(text, (digits) => scalars.get('integer')?.read(digits, settings));
  if (Number.isFinite(greatestNumber(exact, limits.depth, limits))) return exact;
  throw new AnywireError('malformed', 'A number is beyond the range of a double; send it as a string');
}
