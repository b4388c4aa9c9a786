/** A random UUID. Browsers offer `randomUUID` only to pages that were served securely. */
export function newId(): string {
  if (typeof crypto.randomUUID === 'function') return crypto.randomUUID();
  const digits = [...crypto.getRandomValues(new Uint8Array(32))];
  return 'xxxxxxxx-xxxx-4xxx-axxx-xxxxxxxxxxxx'.replace(/x/g, () => ((digits.pop() ?? 0) % 16).toString(16));
}
