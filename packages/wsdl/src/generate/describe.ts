import { AnywireError, redactUrl } from '@anywire/core';
import type { WsdlContract } from '../contract.ts';
import type { BoundMessage, Operation, Policy } from '../wsdl/model.ts';
import { moduleOf } from './types.ts';
import type { FieldDescription } from './typescript/declarations.ts';
import type { View } from './typescript/scalars.ts';
import { Signatures } from './typescript/signatures.ts';

/** A request or a reply, as a caller sees it. */
export interface MessageDescription {
  readonly fields: readonly FieldDescription[];
  readonly headers: readonly { readonly name: string; readonly namespace: string; readonly type: string }[];
}

/** An operation that can be called. */
export interface OperationSignature {
  readonly name: string;
  readonly documentation: string | undefined;
  readonly action: string;
  readonly style: 'document' | 'rpc';
  readonly use: 'literal' | 'encoded';
  readonly input: MessageDescription;
  /** Absent on a one-way operation. */
  readonly output: MessageDescription | undefined;
  /** `name` is what `Fault.type` holds, and `type` the type of `Fault.detail`. */
  readonly faults: readonly { readonly name: string; readonly type: string }[];
  readonly policy: Policy;
}

/** A SOAP port of a WSDL. */
export interface PortDescription {
  readonly name: string;
  readonly service: string | undefined;
  readonly documentation: string | undefined;
  readonly format: 'soap11' | 'soap12';
  readonly address: string | undefined;
  readonly operations: readonly OperationSignature[];
  /** The operations that a flaw in the WSDL makes unusable. */
  readonly flawed: readonly { readonly name: string; readonly problem: string }[];
}

function signatureOf(signatures: Signatures, operation: Operation): OperationSignature {
  const { name, documentation, soapAction: action, style, input, output, faults, policy } = operation;
  const message = (bound: BoundMessage, view: View): MessageDescription => ({
    fields: signatures.fieldsOf(operation, bound, view),
    headers: bound.headers.map((part) => {
      const { local, namespace } = part.element.name;
      return { name: local, namespace, type: signatures.typeOfPart(part, view) };
    }),
  });
  return {
    name,
    documentation,
    action,
    style,
    use: input.encoded ? 'encoded' : 'literal',
    input: message(input, 'write'),
    output: output && message(output, 'read'),
    faults: faults.map((fault) => ({ name: fault.name, type: signatures.typeOfPart(fault.detail, 'read') })),
    policy,
  };
}

/** The contract's port, and then the others that its `port` and `service` options leave, with their operations. */
export function describeWsdl(contract: WsdlContract<unknown>): PortDescription[] {
  const signatures = new Signatures(contract);
  // Namesakes are numbered as they are met, so they must be met in the order of `generateTypes`.
  moduleOf(signatures);
  return signatures.ports.map(({ port: { name, service, documentation, format, address }, operations }) => ({
    name,
    service,
    documentation,
    format,
    address: address?.includes('@') ? redactUrl(address) : address,
    operations: operations.flatMap(([, each]) => (each instanceof AnywireError ? [] : signatureOf(signatures, each))),
    flawed: operations.flatMap(([operation, each]) =>
      each instanceof AnywireError ? { name: operation, problem: each.message } : [],
    ),
  }));
}
