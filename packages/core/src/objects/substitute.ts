import { isCompound } from '../formats/soap/sharing.ts';
import { Attachment } from '../packagers/attachment.ts';
import { Data } from '../values/data.ts';
import { setKey } from '../values/names.ts';

function membersOf(value: object): unknown[] {
  if (value instanceof Map) return [...value.keys(), ...value.values()];
  if (value instanceof Set) return [...value];
  return value instanceof Attachment ? [] : Object.values(value);
}

/** Gives what makes a value's replacement, or nothing to leave the value. */
type Replacer = (value: object) => (() => unknown) | undefined;

/** The values to replace, and the containers from which one can be reached. */
function leadingTo(root: object, replacer: Replacer): Set<object> {
  const holders = new Map<object, object[]>([[root, []]]);
  const leading = new Set<object>();
  for (const value of holders.keys()) {
    if (replacer(value)) leading.add(value);
    else {
      for (const member of membersOf(value).filter(isCompound)) {
        const known = holders.get(member);
        if (known) known.push(value);
        else holders.set(member, [value]);
      }
    }
  }
  for (const value of leading) for (const holder of holders.get(value) ?? []) leading.add(holder);
  return leading;
}

/** A value with the replacements made inside it. Only what leads to one is copied, and what was shared stays shared. */
export function substitute(root: unknown, replacer: Replacer): unknown {
  if (!isCompound(root)) return root;
  const leading = leadingTo(root, replacer);
  const copies = new Map<object, unknown>();
  const remembered = <Copy>(value: object, copy: Copy): Copy => {
    copies.set(value, copy);
    return copy;
  };
  const visit = (value: unknown): unknown => {
    if (!isCompound(value) || !leading.has(value)) return value;
    const replace = replacer(value);
    if (replace) return replace();
    if (value instanceof Data) return new Data(visit(value.value), value.overrides);
    if (copies.has(value)) return copies.get(value);
    if (value instanceof Map) {
      const map = remembered(value, new Map<unknown, unknown>());
      for (const [key, member] of value) map.set(visit(key), visit(member));
    } else if (Array.isArray(value) || value instanceof Set) {
      const list = remembered<unknown[]>(value, []);
      for (const item of value) list.push(visit(item));
    } else {
      const struct = remembered<Record<string, unknown>>(value, {});
      for (const [key, member] of Object.entries(value)) setKey(struct, key, visit(member));
    }
    return copies.get(value);
  };
  return visit(root);
}
