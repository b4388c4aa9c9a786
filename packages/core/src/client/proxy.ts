type Invoke = (operation: string, ...args: unknown[]) => Promise<unknown>;

/** Names that the language looks up on any object; a proxy that answered them would be awaited or serialised by a call. */
const notOperations = new Set(['then', 'toJSON']);

/** An object on which every name is a method that makes a call. */
export function operationProxy(call: Invoke): Record<string, (...args: unknown[]) => Promise<unknown>> {
  return new Proxy(
    {},
    {
      get: (_, name) => (typeof name === 'string' && !notOperations.has(name) ? call.bind(undefined, name) : undefined),
    },
  );
}
