import type { QName } from '@anywire/xml';

/** A qualified name as one string: `{namespace}name`, or the bare name where it has no namespace. */
export function formatName(namespace: string, local: string): string {
  return namespace ? `{${namespace}}${local}` : local;
}

/** The reverse of {@link formatName}. */
export function parseName(name: string): QName {
  const end = name.startsWith('{') ? name.lastIndexOf('}') : -1;
  return { namespace: end < 0 ? '' : name.slice(1, end), local: name.slice(end + 1) };
}

/** Sets a key that came from a peer. `__proto__` becomes a key like any other. */
export function setKey(target: Record<string, unknown>, key: string, value: unknown): void {
  if (key === '__proto__')
    Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
  else target[key] = value;
}

/** Whether a value is an object whose keys can be read. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** False for a Promise, an Error, a RegExp or a typed array, which would arrive as an empty struct. */
export function hasFields(value: object): boolean {
  if (Object.getPrototypeOf(value) === Object.prototype) return true;
  return /^\[object (?:Object|Module)\]$/.test(Object.prototype.toString.call(value));
}
