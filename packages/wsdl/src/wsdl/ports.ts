import { formatName, quote } from '@anywire/core/kit';
import { attributeOf, type QName, textOf, type XmlElement } from '@anywire/xml';
import type { Declared } from '../xsd/source.ts';
import type { Definitions } from './definitions.ts';
import { brokenDocument, type DeclaredPort, type OperationGroup, soapFormats } from './document.ts';
import type { Operation, Port } from './model.ts';
import { resolveOperation } from './operations.ts';
import { mergePolicies } from './policy.ts';

/** A port that has been found, but not yet checked. */
export interface PortEntry {
  readonly name: string;
  readonly service: string | undefined;
  /** Undefined where the port names a binding that is not declared; resolving it then throws. */
  readonly binding: string | undefined;
  resolve(): Port;
}

const shown = (name: QName | undefined): string => quote(name ? formatName(name.namespace, name.local) : '', 300);

function soapBinding({ extensions }: OperationGroup): XmlElement | undefined {
  return extensions.find(({ local, namespace }) => local === 'binding' && soapFormats.has(namespace));
}

/** The SOAP ports, then the SOAP bindings that have no port; within that, the root document's come first. */
export function listPorts(definitions: Definitions): PortEntry[] {
  const { documents } = definitions.set;
  const used = new Set(documents.flatMap(({ ports }) => ports.map((port) => definitions.bindings.find(port.binding))));
  const entry = (binding: OperationGroup | undefined, port?: DeclaredPort): PortEntry[] => {
    if (binding ? !soapBinding(binding) : !port?.address) return [];
    let resolved: Port | undefined;
    const resolve = (): Port => {
      if (binding) resolved ??= resolvePort(definitions, binding, port);
      if (resolved) return resolved;
      const problem = `the port ${quote(port?.name ?? '')} refers to the binding ${shown(port?.binding)}, which is not declared`;
      throw brokenDocument(port?.source ?? definitions.set.root.source, problem);
    };
    return [
      { name: port?.name ?? binding?.name.local ?? '', service: port?.service, binding: binding?.name.local, resolve },
    ];
  };
  return documents.flatMap(({ ports, bindings }) => [
    ...ports.flatMap((port) => entry(definitions.bindings.find(port.binding), port)),
    ...bindings.flatMap((binding) => (used.has(binding) ? [] : entry(binding))),
  ]);
}

function byName(operations: readonly Declared[]): Map<string, Declared[]> {
  const groups = new Map<string, Declared[]>();
  for (const operation of operations)
    groups.set(operation.name.local, [...(groups.get(operation.name.local) ?? []), operation]);
  return groups;
}

function portTypeOf(definitions: Definitions, binding: OperationGroup): OperationGroup {
  const portType = definitions.portTypes.find(binding.type);
  if (!portType) {
    const problem = `the binding ${quote(binding.name.local)} refers to the portType ${shown(binding.type)}, which is not declared`;
    throw brokenDocument(binding.source, problem);
  }
  return portType;
}

function resolvePort(definitions: Definitions, binding: OperationGroup, port: DeclaredPort | undefined): Port {
  const portType = portTypeOf(definitions, binding);
  const soap = soapBinding(binding);
  const holders = [port, binding, portType].filter((holder) => holder !== undefined);
  const policy = mergePolicies(
    holders.map(({ extensions, policyUris }) => definitions.policies.attached(extensions, policyUris)),
  );
  const description = holders.flatMap(({ extensions }) => extensions).find(({ local }) => local === 'documentation');
  const abstract = byName(portType.operations);
  const bound = new Map<string, { declared: Declared; overload: number; resolved?: Operation }>();
  for (const [name, namesakes] of byName(binding.operations)) {
    for (const [overload, declared] of namesakes.entries())
      bound.set(overload ? `${name}_${overload + 1}` : name, { declared, overload });
  }
  const setting = { definitions, portType: portType.name, style: soap && attributeOf(soap, 'style'), policy };
  return {
    name: port?.name ?? binding.name.local,
    service: port?.service,
    documentation: (description && textOf(description).trim()) || undefined,
    address: port?.address?.location,
    binding: binding.name,
    portType: portType.name,
    format: soapFormats.get(soap?.namespace ?? '') ?? 'soap11',
    policy,
    operationNames: [...bound.keys()],
    operation(name) {
      const entry = bound.get(name);
      if (!entry) return undefined;
      const candidates = abstract.get(entry.declared.name.local) ?? [];
      entry.resolved ??= resolveOperation(setting, name, entry.declared, candidates, entry.overload);
      return entry.resolved;
    },
  };
}
