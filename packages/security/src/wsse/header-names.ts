import { formatName } from '@anywire/core/kit';
import type { QName } from '@anywire/xml';

/** Whether a list has `name`, `{namespace}name` or `{namespace}*` for a header. */
export function isListed(names: readonly string[], { namespace, local }: QName): boolean {
  return [local, formatName(namespace, local), formatName(namespace, '*')].some((name) => names.includes(name));
}
