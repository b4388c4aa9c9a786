import { XmlError } from '@anywire/xml';
import { AnywireError } from '../errors.ts';
import { printable } from '../text.ts';

const places = new WeakMap<object, { path: string; problem: string }>();

/** Adds a step to the front of the path in an error from writing a value, as it unwinds. Other errors pass. */
export function errorAt(step: string | number, thrown: unknown): unknown {
  if (!(thrown instanceof AnywireError || thrown instanceof XmlError)) return thrown;
  const { path: rest, problem } = places.get(thrown) ?? { path: '', problem: thrown.message };
  const first = typeof step === 'number' ? `[${step}]` : printable(step.slice(0, 100));
  const tail = rest.length > 200 ? `…${rest.slice(-150)}` : rest;
  const path = tail === '' || tail.startsWith('[') ? first + tail : `${first}.${tail}`;
  const code = thrown.code === 'limit' ? 'limit' : 'invalid-value';
  const error = new AnywireError(code, `Cannot write ${path}: ${problem}`, {
    limit: thrown.limit,
    mayHaveBeenDelivered: false,
  });
  places.set(error, { path, problem });
  return error;
}
