import { requirePositive } from '../../limits.ts';
import { type UrlKey, urlKey } from '../endpoint.ts';

/** The settings of a spool, which are also URL keys. Each side reads its own and passes over the other's. */
export interface SpoolOptions {
  /** Server: milliseconds after which a dead worker's request is served again; 30,000 by default. */
  lease?: number;
  /** Server: how many workers may die over one request before it is set aside; 5 by default. */
  deliveryLimit?: number;
  /** Server: which files of other programs are requests, such as `*.xml`; `*` by default. */
  match?: string;
  /** Client: the most milliseconds between two looks for replies; 500 by default. */
  replyInterval?: number;
}

/** The URL keys of a spool, for `readSettings`. */
export const spoolKeys: { [Name in keyof SpoolOptions]-?: UrlKey<NonNullable<SpoolOptions[Name]>> } = {
  lease: urlKey.integer,
  deliveryLimit: urlKey.integer,
  match: urlKey.string,
  replyInterval: urlKey.integer,
};

export function resolveSpoolOptions(options: SpoolOptions): Required<SpoolOptions> {
  const day = 86_400_000;
  return {
    lease: Math.min(requirePositive('lease', options.lease ?? 30_000), day),
    deliveryLimit: requirePositive('deliveryLimit', options.deliveryLimit ?? 5),
    match: options.match ?? '*',
    replyInterval: Math.min(requirePositive('replyInterval', options.replyInterval ?? 500), day),
  };
}
