import type { Call } from '../call/call.ts';
import type { ContractOperation } from '../call/contract.ts';
import type { Exchange } from '../call/exchange.ts';
import { parametersOfHandler } from '../call/parameters.ts';
import { type Handler, type HeaderHandler, isService, type Service, type Target } from '../call/service.ts';
import { AnywireError } from '../errors.ts';
import { Fault } from '../fault.ts';
import type { RouteRequest } from '../formats/format.ts';
import { asHeaderValue, namespaceHeader } from '../formats/rpc/calling.ts';
import { rpcNamespace, version11, version12 } from '../formats/soap/namespaces.ts';
import { pathOf } from '../objects/handle.ts';
import { classOperation } from '../objects/hosting.ts';
import { quote, suggest } from '../text.ts';
import { formatName } from '../values/names.ts';

/** Chooses a request's handler ahead of the usual rules, which apply when it returns nothing. It may throw a `Fault`. */
export type Router = (
  request: RouteRequest,
  exchange: Exchange,
) => { service?: Service; namespace?: string; operation?: string } | undefined;

/** How a server finds handlers. */
export interface RoutingOptions {
  route?: Router;
  /** Refuses a SOAP request whose action, if it has one, belongs to another operation than its Body names. */
  checkAction?: boolean;
}

const having = (services: readonly Service[], operation: string): Service[] =>
  services.filter(({ handlers }) => handlers.has(operation));

function noOperation(message: string): Fault {
  return new Fault('Sender', message, { subcodes: [formatName(rpcNamespace, 'ProcedureNotPresent')] });
}

/** One endpoint's services, and the rules that lead from a request to a handler. */
export class Directory {
  readonly services: readonly Service[];
  readonly #options: RoutingOptions;
  readonly #roles: ReadonlySet<string>;
  readonly #targets = new WeakMap<Service, Map<string, Target>>();

  constructor(services: readonly Service[], options: RoutingOptions, roles: readonly string[]) {
    const listed = new Set<string>();
    for (const service of services) {
      if (!isService(service))
        throw new AnywireError(
          'invalid-argument',
          'Each of services must come from defineService(namespace, functions)',
        );
      for (const name of service.contract ? [] : service.handlers.keys()) {
        const key = formatName(service.namespace, name);
        if (listed.has(key)) throw new AnywireError('invalid-argument', `Two services both define ${key}`);
        listed.add(key);
      }
    }
    this.services = services;
    this.#options = options;
    this.#roles = new Set([...version11.ownRoles, ...version12.ownRoles, ...roles]);
  }

  route(request: RouteRequest, exchange: Exchange): Target | Fault {
    const chosen = this.#options.route?.(request, exchange);
    if (!chosen) return this.#find(request, this.services, exchange);
    const { service, namespace = service?.namespace ?? request.namespace, operation = request.operation } = chosen;
    if (service?.handlers.has(operation)) return this.#target(service, operation);
    return this.#find({ ...request, namespace, operation }, service ? [service] : this.services, exchange);
  }

  /** An operation's own name, or where several services have it, `namespace.name`. */
  methodNames(): string[] {
    return this.services.flatMap(({ namespace, handlers }) =>
      Array.from(handlers.keys(), (name) =>
        namespace === '*' || having(this.services, name).length === 1 ? name : `${namespace}.${name}`,
      ),
    );
  }

  #find(request: RouteRequest, services: readonly Service[], exchange: Exchange): Target | Fault {
    const { operation, namespace, action } = request;
    const soap = request.format === 'soap11' || request.format === 'soap12';
    for (const service of services) {
      const { contract, options } = service;
      if (action && options.actions && Object.hasOwn(options.actions, action))
        return this.#target(service, options.actions[action] ?? '');
      const declared = soap
        ? contract?.match('input', operation ? { namespace, local: operation } : undefined, action, request.parameters)
        : undefined;
      if (!declared) continue;
      if (!service.handlers.has(declared.name)) return noOperation(`${declared.name} is not implemented here`);
      return this.#checked(this.#target(service, declared.name), request);
    }
    if (soap && operation === '') return this.#bind('', undefined, () => undefined, services);
    if (soap) {
      const candidates = services.filter(({ contract }) => !contract);
      return this.#checked(this.#byName(candidates, namespace, operation), request);
    }
    // These formats have no namespace, so an Anywire client names its own in a header, which settles a tie.
    const hint = !namespace && services.length > 1 ? exchange.metadata[namespaceHeader] : undefined;
    const meant = hint && having(services, operation).find((known) => asHeaderValue(known.namespace) === hint);
    return meant ? this.#target(meant, operation) : this.#byName(services, namespace, operation);
  }

  #byName(services: readonly Service[], namespace: string, name: string): Target | Fault {
    const owners = having(services, name);
    const path = namespace && pathOf(namespace);
    const service =
      owners.find((known) => known.namespace === namespace) ??
      owners.find((known) => path !== '' && pathOf(known.namespace) === path) ??
      owners.find((known) => known.namespace === '*') ??
      (namespace === '' && owners.length === 1 ? owners[0] : undefined);
    if (service) return this.#target(service, name);
    for (const known of services) {
      const method = classOperation(known, namespace, name);
      if (method) return this.#target(known, method);
    }
    const dot = name.lastIndexOf('.');
    if (namespace === '' && dot > 0 && owners.length === 0) {
      const qualified = this.#byName(
        services.filter((known) => known.namespace !== '*'),
        name.slice(0, dot),
        name.slice(dot + 1),
      );
      if (!(qualified instanceof Fault)) return qualified;
    }
    const where = namespace ? ` in the namespace ${quote(namespace)}` : '';
    const homes = having(this.services, name).map((known) => known.namespace);
    const elsewhere = homes.filter((home) => home !== namespace).map((home) => quote(home));
    const others = this.services.flatMap(({ handlers }) => [...handlers.keys()]).filter((known) => known !== name);
    const advice = elsewhere.length > 0 ? ` There is one in ${elsewhere.join(' and one in ')}.` : suggest(name, others);
    return noOperation(`There is no operation ${quote(name)}${where}.${advice}`);
  }

  #checked(target: Target | Fault, { action, namespace }: RouteRequest): Target | Fault {
    if (!this.#options.checkAction || !action || target instanceof Fault) return target;
    const expected = target.declared
      ? [target.declared.action, target.declared.actions?.input]
      : ['#', '/', ''].map((joint) => namespace + joint + target.operation);
    if (expected.includes(action)) return target;
    return new Fault(
      'Sender',
      `The action ${quote(action)} is not that of ${target.operation}, which is ${quote(expected[0] ?? '')}`,
    );
  }

  #target(service: Service, name: string): Target | Fault {
    let targets = this.#targets.get(service);
    if (!targets) {
      targets = new Map();
      this.#targets.set(service, targets);
    }
    const handler = service.handlers.get(name);
    if (!handler) return noOperation(`There is no operation ${quote(name)}.`);
    const known = targets.get(name);
    if (known) return known;
    // The name that was sent is a slice of its message, and would keep all of that in memory.
    const operation = [...service.handlers.keys()].find((own) => own === name) ?? name;
    const { describe = {} } = service.options;
    const target = {
      ...this.#bind(operation, service.contract?.operation(operation), handler, [service]),
      namespace: service.namespace === '*' ? '' : service.namespace,
      description: Object.hasOwn(describe, operation) ? describe[operation] : undefined,
      parameters: () => parametersOfHandler(handler),
    };
    targets.set(operation, target);
    return target;
  }

  /** A handler together with the header handlers of `owners`, which run first. */
  #bind(
    operation: string,
    declared: ContractOperation | undefined,
    handler: Handler,
    owners: readonly Service[],
  ): Target {
    const processors = new Map<string, HeaderHandler>(
      owners.flatMap(({ options }) => Object.entries(options.headers ?? {})),
    );
    const understood = new Set([...processors.keys(), ...owners.flatMap(({ options }) => options.understands ?? [])]);
    const withHeaders = async (call: Call): Promise<unknown> => {
      for (const header of call.headers) {
        if (this.#roles.has(header.role ?? ''))
          await processors.get(formatName(header.namespace ?? '', header.name))?.(header, call);
      }
      return handler(call);
    };
    return {
      operation,
      declared,
      handler: processors.size > 0 ? withHeaders : handler,
      understands: (name, namespace) =>
        understood.has(formatName(namespace, name)) ||
        understood.has(formatName(namespace, '*')) ||
        declared?.input.header(name, namespace) !== undefined,
    };
  }
}
