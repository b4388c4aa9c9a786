import type { Call } from '../call/call.ts';
import { withParameters } from '../call/parameters.ts';
import type { Handler, Service } from '../call/service.ts';
import { AnywireError } from '../errors.ts';
import { Fault } from '../fault.ts';
import { quote, suggest } from '../text.ts';
import { isRecord } from '../values/names.ts';
import {
  classNameOf,
  classPath,
  creation,
  handleType,
  isHandle,
  type ObjectHandle,
  pathOf,
  release,
} from './handle.ts';
import { substitute } from './substitute.ts';
import { type Entry, ObjectTable, type Retention } from './table.ts';

export type AnyClass = new (...args: never) => object;

/** The classes whose instances stay on the server, while callers get handles to them. */
export interface ObjectOptions extends Retention {
  /** By the names that callers know them by. Each method that a class declares can be called. */
  classes: Readonly<Record<string, AnyClass>>;
  /** The classes that callers may construct; all by default. The others come only from the service's functions. */
  creatable?: readonly string[];
}

function refuse(problem: string): never {
  throw new AnywireError('invalid-argument', `In objects: ${problem}`);
}

function* prototypesOf(object: object): Generator<object> {
  for (let next = Object.getPrototypeOf(object); next; next = Object.getPrototypeOf(next)) yield next;
}

/** Turns a service's objects into handles on their way out, and back on their way in. */
class ObjectHost {
  readonly #table: ObjectTable;
  /** The handles' types, by the prototypes of the classes. */
  readonly #types = new Map<object, string>();

  constructor(namespace: string, options: ObjectOptions) {
    this.#table = new ObjectTable(options);
    for (const [name, made] of Object.entries(options.classes)) {
      if (typeof made !== 'function' || !made.prototype) refuse(`${quote(name)} is not a class`);
      if (!/^[A-Za-z](?:_?[A-Za-z\d])*$/.test(name))
        refuse(`${quote(name)} cannot name a class; use letters and digits`);
      this.#types.set(made.prototype, handleType(namespace, name));
    }
  }

  /** `new`, `DESTROY`, and the methods that the class declares or has from another listed class. */
  operationsOf(className: string, made: AnyClass, creatable: boolean): Map<string, Handler> {
    const operations = new Map<string, Handler>();
    const listed = [made.prototype, ...prototypesOf(made.prototype)].filter((prototype) => this.#types.has(prototype));
    for (const prototype of listed.reverse()) {
      for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
        if (name === 'constructor' || typeof value !== 'function') continue;
        if (name === creation || name === release) refuse(`${className} has a method ${name}, a name that is taken`);
        operations.set(name, this.#method(className, made, name, value));
      }
    }
    const construct: Handler = ({ args }) => {
      this.#table.checkRoom();
      return Reflect.construct(made, args);
    };
    if (creatable) operations.set(creation, this.around(withParameters(construct, made)));
    const destroy = ({ args: [handle], principal }: Call): boolean => {
      if (!this.#isOwn(handle)) throw new Fault('Sender', `${release} takes the handle of a ${className}`);
      return this.#table.release(handle.id, principal?.name);
    };
    return operations.set(
      release,
      withParameters(destroy, destroy, () => ['handle']),
    );
  }

  around(handler: Handler): Handler {
    const run = async (call: Call): Promise<unknown> => {
      const owner = call.principal?.name;
      const borrowed: Entry[] = [];
      const outward = (value: unknown): unknown => this.#toHandles(value, owner);
      try {
        const inward = this.#toObjects([call.args, call.named], owner, borrowed);
        const [args, named] = Array.isArray(inward) ? inward : [];
        const result = outward(await handler(borrowed.length > 0 ? call.with({ args, named }) : call));
        const { out, headers } = call.reply;
        for (const [name, value] of Object.entries(out)) out[name] = outward(value);
        for (const [at, header] of headers.entries()) headers[at] = { ...header, value: outward(header.value) };
        return result;
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        const detail = outward(error.detail);
        throw detail === error.detail ? error : error.with({ detail });
      } finally {
        for (const entry of borrowed) this.#table.giveBack(entry);
      }
    };
    // The handler's own keys name its parameters.
    return Object.assign(run, handler);
  }

  #method(className: string, made: AnyClass, name: string, declared: (...args: never) => unknown): Handler {
    const invoke = this.around(({ args: [object, ...args] }) => {
      if (object instanceof made) return Reflect.apply(Reflect.get(object, name), object, args);
      throw new Fault('Sender', `${name} takes the handle of a ${className} as its first argument`);
    });
    // The reply does not repeat the handle in a header: SOAP::Lite 1.27's client would spoil its copy from that.
    return withParameters(invoke, declared, (names) => ['handle', ...names]);
  }

  #isOwn(value: unknown): value is ObjectHandle {
    return isHandle(value) && [...this.#types.values()].includes(value.$type);
  }

  #toObjects(value: unknown, owner: Entry['owner'], borrowed: Entry[]): unknown {
    return substitute(value, (inner) => {
      if (!this.#isOwn(inner)) return undefined;
      return () => {
        const entry = this.#table.borrow(inner.id, owner);
        if (!entry) {
          const message = `This handle of a ${classNameOf(inner)} is stale: it was released, expired, or is not from this server`;
          throw new Fault('Sender', message, { subcodes: ['StaleHandle'] });
        }
        borrowed.push(entry);
        return entry.object;
      };
    });
  }

  #toHandles(value: unknown, owner: Entry['owner']): unknown {
    return substitute(value, (inner) => {
      for (const prototype of prototypesOf(inner)) {
        const $type = this.#types.get(prototype);
        if ($type) return (): ObjectHandle => ({ $type, id: this.#table.add(inner, owner) });
      }
      return undefined;
    });
  }
}

/** A service's handlers, made to pass its classes by reference, and with `Class.method` for each of their methods. */
export function withObjects(
  namespace: string,
  handlers: ReadonlyMap<string, Handler>,
  options: ObjectOptions,
): Map<string, Handler> {
  if (!isRecord(options.classes)) refuse('classes must list the classes by name, as in { classes: { Cart } }');
  const names = Object.keys(options.classes);
  const { creatable = names } = options;
  for (const name of creatable)
    if (!names.includes(name))
      refuse(`creatable names ${quote(name)}, which is not in classes.${suggest(name, names)}`);
  const host = new ObjectHost(namespace, options);
  const all = new Map(Array.from(handlers, ([name, handler]) => [name, host.around(handler)]));
  for (const [className, made] of Object.entries(options.classes)) {
    for (const [name, handler] of host.operationsOf(className, made, creatable.includes(className)))
      all.set(`${className}.${name}`, handler);
  }
  return all;
}

/** The operation for a request that names a class by its namespace, as SOAP::Lite does. A service's only class need not be named. */
export function classOperation(service: Service, namespace: string, method: string): string | undefined {
  const names = Object.keys(service.options.objects?.classes ?? {});
  const path = pathOf(namespace);
  const className = names.find(
    (name) =>
      path === name ||
      path === classPath(service.namespace, name) ||
      (names.length === 1 && path === pathOf(service.namespace)),
  );
  const operation = `${className}.${method}`;
  return className && service.handlers.has(operation) ? operation : undefined;
}
