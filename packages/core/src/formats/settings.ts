import { isNcName } from '@anywire/xml';
import { AnywireError } from '../errors.ts';
import { type Limits, resolveLimits } from '../limits.ts';
import { quote } from '../text.ts';
import type { LongAs, ScalarSettings } from '../values/scalars.ts';

/** Carries a type of the user's through SOAP with no schema. */
export interface TypeMapping<Value = unknown> {
  /** Its `xsi:type`, as `{namespace}name`. */
  readonly type: string;
  matches(value: unknown): boolean;
  /** The plain value to send in its place. */
  write(value: Value): unknown;
  /** The reverse: gets the text, or the object of fields. */
  read(plain: unknown): Value;
}

/** How envelopes are read and written, on a client or a server. */
export interface FormatOptions {
  limits?: Partial<Limits>;
  /** With no contract: `encoded` writes types, `literal` does not. A client's default is `encoded`; a server answers in kind. */
  use?: 'encoded' | 'literal';
  /** The XML Schema namespaces to write. A client's default is 2001; a server answers in kind. */
  schemaYear?: 1999 | 2001;
  /** What 64-bit and unbounded integers are read as; `bigint` by default. */
  longAs?: LongAs;
  /** Indents what is written. */
  pretty?: boolean;
  /** The prefix to write for a namespace: the envelope's, and with no contract any other. */
  prefixes?: Readonly<Record<string, string>>;
  types?: readonly TypeMapping[];
  /** The SOAP roles, or actors, that this side plays besides the ultimate receiver and `next`. */
  roles?: readonly string[];
  /** The `mustUnderstand` headers that the user's code deals with, each `{namespace}name` or `{namespace}*`. */
  understands?: readonly string[];
}

export interface FormatSettings extends ScalarSettings {
  readonly use: FormatOptions['use'];
  readonly schemaYear: FormatOptions['schemaYear'];
  readonly pretty: boolean;
  readonly prefixes: ReadonlyMap<string, string>;
  readonly types: readonly TypeMapping[];
  readonly roles: readonly string[];
  readonly understands: ReadonlySet<string>;
}

export function resolveSettings(options: FormatOptions, alsoUnderstands: readonly string[] = []): FormatSettings {
  const prefixes = new Map(Object.entries(options.prefixes ?? {}));
  const taken = new Set(['xml', 'xmlns']);
  for (const prefix of prefixes.values()) {
    if (!isNcName(prefix) || taken.has(prefix)) {
      const problem = `${quote(prefix)} cannot be a prefix: each must be an XML name, and stand for one namespace`;
      throw new AnywireError('invalid-argument', `In prefixes, which maps namespaces to prefixes, ${problem}`);
    }
    taken.add(prefix);
  }
  return {
    limits: resolveLimits(options.limits),
    longAs: options.longAs ?? 'bigint',
    use: options.use,
    schemaYear: options.schemaYear,
    pretty: options.pretty ?? false,
    prefixes,
    types: options.types ?? [],
    roles: options.roles ?? [],
    understands: new Set([...(options.understands ?? []), ...alsoUnderstands]),
  };
}
