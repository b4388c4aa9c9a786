import { AnywireError, addressing, type Contract, type InterceptorLayers, type UntypedApi } from '@anywire/core';
import { formatName, parseName, printable, quote, suggest } from '@anywire/core/kit';
import type { QName } from '@anywire/xml';
import { operationOf, type WsdlOperation } from './operation.ts';
import type { WsdlOptions } from './options.ts';
import { Codecs } from './wsdl/codecs.ts';
import type { Definitions } from './wsdl/definitions.ts';
import { brokenDocument } from './wsdl/document.ts';
import type { Operation, Policy, Port } from './wsdl/model.ts';
import { noPolicy } from './wsdl/policy.ts';
import { listPorts, type PortEntry } from './wsdl/ports.ts';
import { publish } from './wsdl/publish.ts';
import { unlessFlawed } from './xsd/schema-set.ts';

/** One SOAP port of a WSDL, for `createClient` and `defineService`. */
export interface WsdlContract<Api = UntypedApi> extends Contract<Api> {
  /** The name of the port; undefined for a WSDL that has no binding. */
  readonly port: string | undefined;
  /** The names of all the WSDL's SOAP ports, for the `port` option. */
  readonly ports: readonly string[];
  /** The port's address, if it is an HTTP or WebSocket URL. Other schemes could start a program or write a file. */
  readonly address: string | undefined;
  readonly policy: Policy;
  operation(name: string): WsdlOperation | undefined;
  document(query: string, address: string): string | undefined;
}

function choosePort(
  definitions: Definitions,
  entries: readonly PortEntry[],
  { port, service }: WsdlOptions,
): Port | undefined {
  const { root, documents } = definitions.set;
  const missing = (what: string, name: string, known: readonly string[]): AnywireError => {
    const advice = suggest(name, known) || ` It has ${[...new Set(known)].join(', ') || 'none'}.`;
    return new AnywireError(
      'invalid-argument',
      printable(`${root.source.label} has no SOAP ${what} ${quote(name)}.${advice}`),
    );
  };
  const inService = entries.filter((entry) => service === undefined || entry.service === service);
  if (service !== undefined && inService.length === 0)
    throw missing(
      'service',
      service,
      entries.flatMap((entry) => entry.service ?? []),
    );
  const chosen =
    port === undefined
      ? (inService.find(({ binding }) => binding !== undefined) ?? inService[0])
      : (inService.find(({ name }) => name === port) ?? inService.find(({ binding }) => binding === port));
  if (!chosen && port !== undefined)
    throw missing(
      'port',
      port,
      inService.map(({ name }) => name),
    );
  if (!chosen && documents.some(({ bindings }) => bindings.length > 0))
    throw brokenDocument(root.source, 'none of its bindings is for SOAP 1.1 or 1.2');
  const resolved = chosen?.resolve();
  const names = resolved?.operationNames ?? [];
  // One flawed operation fails alone, but a port on which none can work is refused, for the flaw of its first.
  if (!names.some((name) => unlessFlawed(() => resolved?.operation(name)))) resolved?.operation(names[0] ?? '');
  return resolved;
}

/** Chooses among operations that share an element: by the action, and among overloads by the parameters. */
function settleTie(
  candidates: readonly Operation[],
  action: string | undefined,
  parameters: (() => readonly string[]) | undefined,
): Operation | undefined {
  const byAction = candidates.filter(
    ({ soapAction, input }) => action && (soapAction === action || input.action === action),
  );
  const tied = byAction.length > 0 ? byAction : candidates;
  const sent = tied.length > 1 && tied[0]?.style === 'rpc' ? parameters?.() : undefined;
  const partsOf = ({ input }: Operation): string[] =>
    unlessFlawed(() => input.parts.map(({ element }) => element.name.local)) ?? [];
  const asMany = tied.filter((operation) => sent && partsOf(operation).length === sent.length);
  return asMany.find((operation) => partsOf(operation).every((name) => sent?.includes(name))) ?? asMany[0] ?? tied[0];
}

/** The contract of a loaded WSDL. `definitions` and `model` are for this package's generators. */
export class LoadedContract<Api = UntypedApi> implements WsdlContract<Api> {
  readonly namespace: string;
  readonly format: 'soap11' | 'soap12';
  readonly operationNames: readonly string[];
  readonly interceptors: readonly InterceptorLayers[];
  readonly port: string | undefined;
  readonly ports: readonly string[];
  readonly address: string | undefined;
  readonly policy: Policy;
  readonly #definitions: Definitions;
  readonly #model: Port | undefined;
  readonly #codecs: Codecs;
  readonly #selection: Pick<WsdlOptions, 'port' | 'service'>;
  readonly #operations = new Map<string, WsdlOperation>();
  readonly #byElement: Partial<Record<'input' | 'output', Map<string, Operation[]>>> = {};

  constructor(definitions: Definitions, options: WsdlOptions) {
    const entries = listPorts(definitions);
    const model = choosePort(definitions, entries, options);
    this.#definitions = definitions;
    this.#model = model;
    this.#selection = { port: options.port, service: options.service };
    this.#codecs = new Codecs(definitions.schemas, options.strict);
    this.namespace = model?.portType.namespace ?? '';
    this.format = model?.format ?? 'soap11';
    this.operationNames = model?.operationNames ?? [];
    this.port = model?.name;
    this.ports = entries.flatMap(({ name, binding }) => (binding === undefined ? [] : name));
    this.address = /^(?:http|ws)s?:\/\//i.test(model?.address ?? '') ? model?.address : undefined;
    this.policy = model?.policy ?? noPolicy;
    const hasPolicies = definitions.set.documents.some(({ text }) => text.includes('Policy'));
    const { ignorePolicy = false } = options;
    // An operation may ask for it where its port does not, and operations are only read on first use.
    const addressed = definitions.set.documents.some(
      ({ text }) => text.includes('Addressing') && /[<:](?:Using)?Addressing[\s/>]/.test(text.slice(0)),
    );
    this.interceptors = [
      ...(hasPolicies && ignorePolicy !== true ? [this.#policyGuard(ignorePolicy || [])] : []),
      ...(addressed ? [addressing({ onlyWhereDeclared: true })] : []),
    ];
  }

  get definitions(): Definitions {
    return this.#definitions;
  }

  get model(): Port | undefined {
    return this.#model;
  }

  /** This contract, then one for each other sound port that the `port` and `service` options leave. */
  withOtherPorts(): LoadedContract<unknown>[] {
    const { port, service } = this.#selection;
    const others = (port === undefined ? listPorts(this.#definitions) : [])
      .filter((entry) => service === undefined || entry.service === service)
      .filter((entry) => entry.name !== this.port || entry.service !== this.#model?.service)
      .map((entry) => ({ port: entry.name, service: entry.service }))
      .flatMap((selection) => unlessFlawed(() => new LoadedContract(this.#definitions, selection)) ?? []);
    return [this, ...others];
  }

  operation(name: string): WsdlOperation | undefined {
    const known = this.#operations.get(name);
    if (known || !this.#model) return known;
    const operation = operationOf(this.#model, name, this.#codecs);
    if (operation) this.#operations.set(name, operation);
    return operation;
  }

  match(
    direction: 'input' | 'output',
    element: QName | undefined,
    action: string | undefined,
    parameters?: () => readonly string[],
  ): WsdlOperation | undefined {
    // Most requests name their operation twice over, which spares indexing thousands of others.
    const namesake =
      element && action && !this.#byElement.input && direction === 'input' ? this.#namesake(element) : undefined;
    if (namesake && namesake.soapAction === action) return this.operation(namesake.name);
    this.#byElement[direction] ??= this.#indexByElement(direction);
    const candidates =
      this.#byElement[direction].get(element ? formatName(element.namespace, element.local) : '') ?? [];
    const found = candidates.length > 1 ? settleTie(candidates, action, parameters) : candidates[0];
    return found && this.operation(found.name);
  }

  document(query: string, address: string): string | undefined {
    return publish(this.#definitions, this.#model, query, address);
  }

  /** The operation that is named after its own request element. */
  #namesake({ namespace, local }: QName): Operation | undefined {
    const operation = unlessFlawed(() => this.#model?.operation(local));
    const first = operation?.input.firstElement;
    return first?.local === local && first.namespace === namespace ? operation : undefined;
  }

  #indexByElement(direction: 'input' | 'output'): Map<string, Operation[]> {
    const index = new Map<string, Operation[]>();
    for (const name of this.operationNames) {
      const operation = unlessFlawed(() => this.#model?.operation(name));
      const message = operation?.[direction];
      if (!operation || !message) continue;
      const key = message.firstElement ? formatName(message.firstElement.namespace, message.firstElement.local) : '';
      index.set(key, [...(index.get(key) ?? []), operation]);
    }
    return index;
  }

  /** Refuses a client's call that the service would refuse with a less helpful fault. */
  #policyGuard(ignored: readonly string[]): InterceptorLayers {
    return {
      aroundCall: (next) => async (call) => {
        const asked = call.exchange.side === 'client' ? (this.operation(call.operation)?.policy.unsupported ?? []) : [];
        const unmet = asked.filter((name) => !ignored.includes(name) && !ignored.includes(parseName(name).local));
        if (unmet.length === 0) return next(call);
        const advice = 'Choose another port, or list it in the ignorePolicy option of loadWsdl to call anyway';
        throw new AnywireError(
          'unsupported',
          printable(
            `The WSDL's policy for ${call.operation} asks for ${unmet.join(' and ')}, which Anywire does not support. ${advice}`,
          ),
        );
      },
    };
  }
}
