/** A map that every copy of this package in the process shares, so that duplicate installs see one registry. */
export function sharedMap<Value>(name: string): Map<string, Value> {
  const key = Symbol.for(`anywire.${name}`);
  const holder = globalThis as { [key: symbol]: Map<string, Value> | undefined };
  holder[key] ??= new Map();
  return holder[key];
}
