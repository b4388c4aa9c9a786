import { type Call, Fault, type Interceptor, type Principal } from '@anywire/core';
import { checkOptionNames } from '@anywire/core/kit';
import { misuse } from './checks.ts';

/** Whom a rule is about: principals' names, with `*` for everyone who is authenticated, or a test. */
export type AccessRule =
  readonly string[] | ((principal: Principal | undefined, call: Call) => boolean | Promise<boolean>);

/** Rules by the name of an operation, or `*`. */
export interface AccessOptions {
  /** If given, nobody else may call. `*` stands for the operations that have no rule of their own. */
  allow?: Readonly<Record<string, AccessRule>>;
  /** Wins over `allow`. `*` holds for every operation. */
  deny?: Readonly<Record<string, AccessRule>>;
}

function rulesOf(rules: AccessOptions['allow'] = {}): Map<string, AccessRule> {
  for (const [operation, rule] of Object.entries(rules)) {
    if (typeof rule !== 'function' && !Array.isArray(rule))
      throw misuse(`The rule for ${operation} must be a list of names, or a function`);
  }
  return new Map(Object.entries(rules));
}

async function matches(rule: AccessRule | undefined, call: Call): Promise<boolean> {
  const { principal } = call;
  if (typeof rule === 'function') return rule(principal, call);
  return rule !== undefined && principal !== undefined && (rule.includes('*') || rule.includes(principal.name));
}

/** A server interceptor that allows or denies operations by principal. List it after whatever authenticates. */
export function accessControl(options: AccessOptions): Interceptor {
  checkOptionNames('accessControl', options, ['allow', 'deny']);
  if (!options.allow && !options.deny) throw misuse('accessControl needs allow or deny');
  const [allow, deny] = [options.allow && rulesOf(options.allow), rulesOf(options.deny)];
  return (next) => async (call) => {
    const { operation, principal } = call;
    const denied = (await matches(deny.get('*'), call)) || (await matches(deny.get(operation), call));
    if (!denied && (!allow || (await matches(allow.get(operation) ?? allow.get('*'), call)))) return next(call);
    throw new Fault('Sender', `${principal?.name ?? 'An anonymous caller'} may not call ${operation}`, {
      subcodes: ['{urn:anywire:security}AccessDenied'],
    });
  };
}
