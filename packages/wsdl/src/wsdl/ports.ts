import { formatName, quote } from '@anywire/core/kit';
import { attributeOf, type QName, textOf, type XmlElement } from '@anywire/xml';
import { LocalNames } from '../xsd/local-names.ts';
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
    return [{ name: port?.name ?? binding?.local ?? '', service: port?.service, binding: binding?.local, resolve }];
  };
  return documents.flatMap(({ ports, bindings }) => [
    ...ports.flatMap((port) => entry(definitions.bindings.find(port.binding), port)),
    ...bindings.flatMap((binding) => (used.has(binding) ? [] : entry(binding))),
  ]);
}

/** A binding's operations by the names that they are called by. An overload gets the next number that makes a free name. */
function boundOperations({ operations }: OperationGroup): Map<string, Declared> {
  const bound = new Map<string, Declared>();
  const overloads: Declared[] = [];
  // Code that runs once is not compiled, and there a for-of makes an object for each step.
  operations.forEach((declared) => {
    if (bound.has(declared.local)) overloads.push(declared);
    else bound.set(declared.local, declared);
  });
  const lastNumbers = new Map<string, number>();
  for (const declared of overloads) {
    let number = (lastNumbers.get(declared.local) ?? 1) + 1;
    while (bound.has(`${declared.local}_${number}`)) number++;
    lastNumbers.set(declared.local, number);
    bound.set(`${declared.local}_${number}`, declared);
  }
  return bound;
}

const nameOf = ({ namespace, local }: QName): QName => ({ namespace, local });

function portTypeOf(definitions: Definitions, binding: OperationGroup): OperationGroup {
  const portType = definitions.portTypes.find(binding.type);
  if (!portType) {
    const problem = `the binding ${quote(binding.local)} refers to the portType ${shown(binding.type)}, which is not declared`;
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
  const abstract = new LocalNames(portType.operations);
  const resolved = new Map<string, Operation>();
  const namesakes = new LocalNames(binding.operations);
  const bound = boundOperations(binding);
  const setting = { definitions, portType: nameOf(portType), style: soap && attributeOf(soap, 'style'), policy };
  return {
    name: port?.name ?? binding.local,
    service: port?.service,
    documentation: (description && textOf(description).trim()) || undefined,
    address: port?.address?.location,
    binding: nameOf(binding),
    portType: nameOf(portType),
    format: soapFormats.get(soap?.namespace ?? '') ?? 'soap11',
    policy,
    operationNames: [...bound.keys()],
    operation(name) {
      const known = resolved.get(name);
      const declared = known ? undefined : bound.get(name);
      if (!declared) return known;
      const overload = name === declared.local ? 0 : namesakes.named(declared.local).indexOf(declared);
      const operation = resolveOperation(setting, name, declared, abstract.named(declared.local), overload);
      resolved.set(name, operation);
      return operation;
    },
  };
}
