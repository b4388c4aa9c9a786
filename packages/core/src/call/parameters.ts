import { Fault } from '../fault.ts';
import { quote, suggest } from '../text.ts';
import type { Handler, Target } from './service.ts';

/** A function's parameters, up to any `...rest`. One that is destructured, or whose name cannot be read, is `''`. */
type Parameters = readonly string[];
type Callable = ((...args: never) => unknown) | (new (...args: never) => unknown);

const parametersKey = Symbol.for('anywire.parameters');
const comment = String.raw`\/\*[^]*?\*\/|\/\/.*`;
const tokens = new RegExp(String.raw`${comment}|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[\p{ID_Continue}$]+|=>|\S`, 'gu');
const isName = (token: string): boolean => /^[\p{ID_Start}$_]/u.test(token);

/** Stops at what only a full parser could pass over: a template, a slash or a computed name. */
function scan(source: string): string[] {
  const names: string[] = [];
  let depth = 0;
  let previous = '';
  for (const [token] of source.matchAll(tokens)) {
    if (token.length > 1 && token.startsWith('/')) continue;
    if (token === '`' || token === '/' || (depth === 0 && token === '[')) return depth === 0 ? [] : [...names, ''];
    if (depth === 0 && token === '=>') return [previous];
    if (depth === 1 && (token === ')' || (token === '.' && (previous === '(' || previous === ',')))) return names;
    if (depth === 1 && (previous === '(' || previous === ',')) names.push(isName(token) ? token : '');
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth--;
    previous = token;
  }
  return [];
}

/** The source from a class's constructor on. Only where the class has one of its own can the one mention be trusted. */
function constructorIn(source: string, { length }: Callable): string {
  const [, first = '', second] = source.split(/\bconstructor\s*(?=\()/);
  return length > 0 && second === undefined ? first : '';
}

function parametersOf(fn: Callable): Parameters {
  const source = Function.prototype.toString.call(fn);
  const names = scan(/^class[\s{]/.test(source) ? constructorIn(source, fn) : source);
  return Array.from({ length: Math.max(names.length, fn.length) }, (_, at) => names[at] ?? '');
}

/** Lets a handler take named arguments for the parameters of `fn`, which `adjust` turns into its own. */
export function withParameters(
  handler: Handler,
  fn: Callable,
  adjust = (names: Parameters): Parameters => names,
): Handler {
  let known: Parameters | undefined;
  const parameters = (): Parameters => {
    known ??= adjust(parametersOf(fn));
    return known;
  };
  return Object.assign(handler, { [parametersKey]: parameters });
}

export function parametersOfHandler(handler: Handler): Parameters {
  const parameters: unknown = Reflect.get(handler, parametersKey);
  return typeof parameters === 'function' ? parameters() : [];
}

/** A bundler renames a parameter that shadows another name: `order` becomes `order2` or `order$1`. */
function positionOf(name: string, parameters: Parameters): number {
  const exact = name === '' ? -1 : parameters.indexOf(name);
  if (exact >= 0 || name === '') return exact;
  const [renamed, another] = parameters.filter((known) => known.replace(/\$?\d+$/, '') === name);
  return renamed === undefined || another !== undefined ? -1 : parameters.indexOf(renamed);
}

/**
 * Puts named arguments in the order of the function's parameters. A function with one parameter or none gets them as
 * one object, unless they name that parameter. Any other name that matches nothing is refused.
 */
export function argumentsByName(target: Target, named: Record<string, unknown>): unknown[] {
  const listed = target.description?.params;
  const parameters = listed ?? target.parameters?.() ?? [];
  const names = Object.keys(named);
  if (names.length === 0) return !listed && parameters[0] === '' ? [named] : [];
  const args: unknown[] = [];
  for (const name of names) {
    const at = listed ? listed.indexOf(name) : positionOf(name, parameters);
    if (at >= 0 && !(at in args)) args[at] = named[name];
    else if (!listed && parameters.length <= 1) return [named];
    else {
      const known = parameters.filter(Boolean);
      const advice =
        known.length === 0
          ? ' Pass its parameters by position.'
          : suggest(name, known) || ` It has ${known.join(', ')}.`;
      throw new Fault('Sender', `${target.operation} has no parameter ${quote(name)}.${advice}`);
    }
  }
  return [...args];
}
