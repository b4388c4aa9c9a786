import { AnywireError } from '../errors.ts';
import { type ObjectOptions, withObjects } from '../objects/hosting.ts';
import { quote, suggest } from '../text.ts';
import { describeValue } from '../values/scalars.ts';
import type { Call } from './call.ts';
import type { Contract, ContractOperation, UntypedApi } from './contract.ts';
import type { Header } from './header.ts';
import { withParameters } from './parameters.ts';

/** Runs one call, and returns its result or a promise of it. */
export type Handler = (call: Call) => unknown;

/** Processes one request header, before the operation runs. */
export type HeaderHandler = (header: Header, call: Call) => unknown;

/** What a service tells XML-RPC and JSON-RPC callers about an operation. */
export interface OperationDescription {
  /** The answer to `system.methodHelp`. */
  help?: string;
  /** The answer to `system.methodSignature`: in each, the type of the result and then of the parameters. */
  signatures?: readonly (readonly string[])[];
  /** The parameters' names in order, for named JSON-RPC parameters. By default those in the function's source. */
  params?: readonly string[];
}

/** What a service does besides running its functions. */
export interface ServiceOptions {
  /** Operations by SOAP action, for requests whose Body does not name them. */
  actions?: Readonly<Record<string, string>>;
  /** By `{namespace}name`. Each runs for the headers that are meant for this node, which then count as understood. */
  headers?: Readonly<Record<string, HeaderHandler>>;
  /** The `mustUnderstand` headers that the operations read themselves, each `{namespace}name` or `{namespace}*`. */
  understands?: readonly string[];
  objects?: ObjectOptions;
  /** By the name of the operation. */
  describe?: Readonly<Record<string, OperationDescription>>;
}

/** Operations under one namespace. `Api` types the clients that call it. */
export interface Service<Api = unknown> {
  /** Never set: it only carries the type. */
  readonly api?: Api;
  /** `*` stands for any. */
  readonly namespace: string;
  readonly contract: Contract<unknown> | undefined;
  readonly handlers: ReadonlyMap<string, Handler>;
  readonly options: ServiceOptions;
  /** The same service with only these operations. */
  pick<Name extends keyof Api & string>(...operations: Name[]): Service<Pick<Api, Name>>;
}

/** Where a request was routed. */
export interface Target {
  readonly operation: string;
  readonly declared: ContractOperation | undefined;
  readonly handler: Handler;
  /** That of its service. */
  readonly namespace?: string;
  readonly description?: OperationDescription;
  /** The names of the function's parameters. */
  parameters?(): readonly string[];
  understands(header: string, namespace: string): boolean;
}

/**
 * The handlers of a contract's operations. Those left out are answered with a fault. Where an API's values differ
 * between sending and receiving, its `~served` member has the operations as a handler sees them.
 */
export type ContractHandlers<Api> = string extends keyof Api
  ? Record<string, { handle(input: Record<string, unknown>, call: Call): unknown }['handle']>
  : HandlersOf<Api extends { readonly '~served': infer Served } ? Served : Api>;

type HandlersOf<Api> = {
  [Name in keyof Api]?: Api[Name] extends (input: infer Input) => infer Output
    ? (input: NonNullable<Input>, call: Call) => Awaited<Output> | Promise<Awaited<Output>>
    : never;
};

const takesCall = Symbol.for('anywire.withCall');
const serviceBrand = Symbol.for('anywire.service');

/** Gives a function the {@link Call} before its arguments. To clients it keeps the type without it. */
export function withCall<Args extends unknown[], Result>(
  handler: (call: Call, ...args: Args) => Result,
): (...args: Args) => Result {
  const direct = (): never => {
    throw new AnywireError('invalid-argument', 'A withCall function runs only in a service; call it through a client');
  };
  return Object.assign(direct, { [takesCall]: handler });
}

/** Whether a value came from {@link defineService}. */
export function isService(value: unknown): value is Service {
  return typeof value === 'object' && value !== null && serviceBrand in value;
}

type AnyFunction = (...args: unknown[]) => unknown;

const isFunction = (value: unknown): value is AnyFunction => typeof value === 'function';
const isClass = (value: AnyFunction): boolean => /^class\b/.test(Function.prototype.toString.call(value));

/** An object's own functions and, for an instance, the methods that its own class declares. No getter is run. */
function functionsOf(implementation: object): Map<string, AnyFunction> {
  const prototype: object | null = Object.getPrototypeOf(implementation);
  const maker: unknown = prototype && Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  const owners = prototype && isFunction(maker) && isClass(maker) ? [prototype, implementation] : [implementation];
  const functions = new Map<string, AnyFunction>();
  for (const owner of owners) {
    for (const [name, { value, enumerable, get }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      // A compiled module's exports are enumerable getters.
      const member: unknown = get && enumerable && owner === implementation ? Reflect.get(owner, name) : value;
      if (isFunction(member) && !isClass(member)) functions.set(name, member);
    }
  }
  return functions;
}

function handlerOf(fn: AnyFunction, self: object, hasContract: boolean): Handler {
  const wrapped: unknown = Reflect.get(fn, takesCall);
  if (isFunction(wrapped))
    return withParameters(
      (call) => wrapped.call(self, call, ...call.args),
      wrapped,
      (names) => names.slice(1),
    );
  return hasContract
    ? (call) => fn.call(self, call.args[0], call)
    : withParameters((call) => fn.apply(self, call.args), fn);
}

function unknownOperation(owner: string, name: string, known: Iterable<string>): AnywireError {
  return new AnywireError('invalid-argument', `${owner} has no operation ${quote(name)}.${suggest(name, known)}`);
}

function makeService<Api>(fields: Omit<Service, 'pick' | 'api'>): Service<Api> {
  const service: Service<Api> = {
    ...fields,
    pick(...operations) {
      const missing = operations.find((name) => !fields.handlers.has(name));
      if (missing !== undefined) throw unknownOperation('The service', missing, fields.handlers.keys());
      const picked = new Set<string>(operations);
      return makeService({ ...fields, handlers: new Map([...fields.handlers].filter(([name]) => picked.has(name))) });
    },
  };
  return Object.assign(service, { [serviceBrand]: true });
}

/**
 * A service of plain functions, which get their arguments in wire order. Only an object's own functions can be reached,
 * and for an instance the methods of its own class: nothing inherited. The namespace `*` takes requests in any.
 */
export function defineService<Api extends object>(
  namespace: string,
  functions: Api,
  options?: ServiceOptions,
): Service<Api>;
/** A service that implements a contract. Each handler gets the operation's input and the call. */
export function defineService<Api = UntypedApi>(
  contract: Contract<Api>,
  handlers: NoInfer<ContractHandlers<Api>>,
  options?: ServiceOptions,
): Service<Api>;
export function defineService(
  subject: string | Contract<unknown>,
  implementation: object,
  options: ServiceOptions = {},
): Service {
  if (typeof subject !== 'string' && typeof subject?.operation !== 'function') {
    const hint = subject instanceof Promise ? '; await it first' : '';
    throw new AnywireError(
      'invalid-argument',
      `defineService takes a namespace or a contract first, not ${describeValue(subject)}${hint}`,
    );
  }
  if (typeof implementation !== 'object' || implementation === null) {
    throw new AnywireError('invalid-argument', 'defineService takes an object of functions, or an instance of a class');
  }
  const contract = typeof subject === 'string' ? undefined : subject;
  let handlers = new Map<string, Handler>();
  for (const [name, fn] of functionsOf(implementation)) {
    const handler = handlerOf(fn, implementation, contract !== undefined);
    if (!contract || contract.operationNames.includes(name))
      handlers.set(name, contract?.guard?.(name, handler) ?? handler);
    // An instance or a module may have helpers; in a plain object, a stray name is a mistake.
    else if (Object.getPrototypeOf(implementation) === Object.prototype)
      throw unknownOperation('The contract', name, contract.operationNames);
  }
  if (options.objects) {
    if (typeof subject !== 'string')
      throw new AnywireError(
        'invalid-argument',
        'A contract has no place for handles, so its service cannot take objects',
      );
    handlers = withObjects(subject, handlers, options.objects);
  }
  const unrouted = Object.values(options.actions ?? {}).find((name) => !handlers.has(name));
  if (unrouted !== undefined) throw unknownOperation('In actions: the service', unrouted, handlers.keys());
  const undefinedName = Object.keys(options.describe ?? {}).find((name) => !handlers.has(name));
  if (undefinedName !== undefined) throw unknownOperation('In describe: the service', undefinedName, handlers.keys());
  return makeService({
    namespace: typeof subject === 'string' ? subject : subject.namespace,
    contract,
    handlers,
    options,
  });
}
