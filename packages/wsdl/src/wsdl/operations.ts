import { quote } from '@anywire/core/kit';
import { attributeOf, childElement, childElements, type QName, type XmlElement } from '@anywire/xml';
import { unlessFlawed } from '../xsd/schema-set.ts';
import { type Declared, documentationOf } from '../xsd/source.ts';
import type { Definitions } from './definitions.ts';
import { bindMessage, headerFaultsOf, partsOf, qualified } from './messages.ts';
import type { BoundFault, BoundMessage, Operation, Policy } from './model.ts';
import { mergePolicies } from './policy.ts';

/** What an operation takes from its port. */
interface Setting {
  readonly definitions: Definitions;
  readonly portType: QName;
  readonly style: string | undefined;
  readonly policy: Policy;
}

function inputName(operation: XmlElement): string | undefined {
  const input = childElement(operation, 'input');
  return input && attributeOf(input, 'name');
}

/** The port type's operation that a binding's stands for: among overloads, by the input's name or else by position. */
function pairWith(binding: XmlElement, candidates: readonly Declared[], overload: number): Declared | undefined {
  const name = candidates.length > 1 ? inputName(binding) : undefined;
  const named = name === undefined ? [] : candidates.filter((candidate) => inputName(candidate.parse()) === name);
  return named.length === 1 ? named[0] : (candidates[overload] ?? candidates[0]);
}

function declaredAction(node: XmlElement): string | undefined {
  return node.attributes.find(({ local, namespace }) => local === 'Action' && namespace !== '')?.value.trim();
}

/** WS-Addressing 1.0 Metadata, section 4.4.4. */
function defaultAction({ namespace, local }: QName, ...names: string[]): string {
  const delimiter = /^urn:/i.test(namespace) ? ':' : '/';
  return [delimiter === '/' ? namespace.replace(/\/$/, '') : namespace, local, ...names].join(delimiter);
}

export function resolveOperation(
  { definitions, portType, style: portStyle, policy }: Setting,
  name: string,
  bound: Declared,
  candidates: readonly Declared[],
  overload: number,
): Operation {
  const binding = bound.parse();
  const declared = pairWith(binding, candidates, overload);
  if (!declared) throw bound.flaw(`is not in the portType ${quote(portType.local)}`);
  const node = declared.parse();
  const wireName = declared.nameOf(node);
  const soap = childElement(binding, 'operation');
  const soapAction = (soap && attributeOf(soap, 'soapAction')) ?? '';
  const style = ((soap && attributeOf(soap, 'style')) ?? portStyle)?.trim() === 'rpc' ? 'rpc' : 'document';
  const [input, output] = [childElement(node, 'input'), childElement(node, 'output')];
  if (!input) throw declared.flaw('has no input: a notification cannot be called or hosted');

  const direction = (message: XmlElement, suffix: string, action: string): BoundMessage =>
    bindMessage(definitions, {
      declared,
      message,
      bound,
      binding: childElement(binding, message.local),
      headerFaults: message === output ? headerFaultsOf(binding) : [],
      rpcName:
        style === 'rpc'
          ? { namespace: portType.namespace, local: message === input ? wireName : wireName + suffix }
          : undefined,
      action:
        declaredAction(message) ??
        (action || defaultAction(portType, attributeOf(message, 'name') ?? wireName + suffix)),
    });

  const request = direction(input, output ? 'Request' : '', soapAction);
  const fault = (message: XmlElement): BoundFault => {
    const faultName = attributeOf(message, 'name') ?? '';
    const faultBinding = childElements(binding).find(
      (child) => child.local === 'fault' && attributeOf(child, 'name') === faultName,
    );
    const soapFault = faultBinding && childElement(faultBinding, 'fault');
    const encoded = soapFault ? attributeOf(soapFault, 'use') === 'encoded' : request.encoded;
    const part = unlessFlawed(() => partsOf(definitions, declared, message, encoded)[0]?.resolve());
    return {
      name: faultName,
      documentation: documentationOf(message),
      detail: part && qualified(part, soapFault),
      action: declaredAction(message) ?? defaultAction(portType, wireName, 'Fault', faultName),
    };
  };

  const attachedTo = [
    node,
    binding,
    ...childElements(binding).filter(({ local }) => local === 'input' || local === 'output'),
  ];
  return {
    name,
    documentation: documentationOf(node) ?? documentationOf(binding),
    soapAction,
    style,
    input: request,
    output: output && direction(output, 'Response', ''),
    faults: childElements(node)
      .filter(({ local }) => local === 'fault')
      .map(fault),
    policy: mergePolicies([policy, ...attachedTo.map((holder) => definitions.policies.of(holder))]),
  };
}
