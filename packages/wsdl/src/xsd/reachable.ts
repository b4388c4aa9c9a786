import type { XsdType } from './model.ts';
import type { SchemaSet } from './schema-set.ts';

/**
 * Resolves every type that a value of `root` is declared to hold, which throws at the first flaw. `sound` holds the
 * types that have passed before, and gains these.
 */
export function checkReachable(schemas: SchemaSet, root: XsdType, sound: Set<XsdType>): void {
  const reached = new Set([root]);
  for (const type of reached) {
    if (sound.has(type)) continue;
    const shape = schemas.shape(type);
    if (shape.kind === 'array') reached.add(shape.item.type);
    for (const child of shape.kind === 'object' ? shape.children : []) {
      if (child.kind === 'element') reached.add(child.element.type);
    }
  }
  for (const type of reached) sound.add(type);
}
