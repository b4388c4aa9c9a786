import { Data } from '../../values/data.ts';

/** Whether a value is written as a struct, an array or a map, and so has an identity to keep. */
export function isCompound(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !(value instanceof Date || value instanceof Uint8Array);
}

/** The structs, arrays and maps that can be reached from `roots` in more than one way. */
export function findShared(roots: readonly unknown[]): Set<object> {
  const seen = new Set<object>();
  const shared = new Set<object>();
  const pending = [...roots];
  while (pending.length > 0) {
    const value = pending.pop();
    if (!isCompound(value)) continue;
    if (value instanceof Data) pending.push(value.value);
    else if (seen.has(value)) shared.add(value);
    else {
      seen.add(value);
      const members =
        value instanceof Map
          ? [...value.keys(), ...value.values()]
          : value instanceof Set || Array.isArray(value)
            ? value
            : Object.values(value);
      for (const member of members) if (typeof member === 'object') pending.push(member);
    }
  }
  return shared;
}
