import type { ContractOperation, MessageCodec } from '@anywire/core/kit';
import type { Codecs } from './wsdl/codecs.ts';
import { BodyCodec } from './wsdl/message-codec.ts';
import type { MessagePart, Operation, Policy, Port } from './wsdl/model.ts';
import { unlessFlawed } from './xsd/schema-set.ts';

/** An operation of a WSDL's contract. */
export interface WsdlOperation extends ContractOperation {
  /** The port's policy, with what the operation adds. */
  readonly policy: Policy;
  readonly actions: NonNullable<ContractOperation['actions']>;
}

/** Undefined for a name that the port does not have. A flawed operation throws only when a message is read or written. */
export function operationOf(port: Port, name: string, codecs: Codecs): WsdlOperation | undefined {
  try {
    const operation = port.operation(name);
    return operation && compileOperation(codecs, operation);
  } catch (flaw) {
    const refuse = (): never => {
      throw flaw;
    };
    const codec: MessageCodec = { write: refuse, read: refuse, convert: refuse, header: () => undefined };
    const actions = { input: '', output: undefined, faults: new Map() };
    return { name, action: '', policy: port.policy, actions, input: codec, output: codec, faults: new Map() };
  }
}

function compileOperation(
  codecs: Codecs,
  { name, soapAction, input, output, faults, policy }: Operation,
): WsdlOperation {
  let isSound = false;
  // Both directions are checked at once, so that no request is sent whose reply could not be read.
  const check = (): void => {
    if (isSound) return;
    for (const message of [input, output]) if (message) codecs.check(message.type);
    isSound = true;
  };
  // A flaw in a fault costs only the type of its detail, which is then read without one.
  const isUsable = ({ element }: MessagePart): boolean =>
    unlessFlawed(() => {
      codecs.check(element.type);
      return true;
    }) ?? false;
  const typedFaults = faults.flatMap(({ name: fault, detail }) =>
    detail && isUsable(detail) ? [[fault, codecs.element(detail, 'detail')] as const] : [],
  );
  return {
    name,
    action: soapAction,
    mtom: policy.mtom,
    addressing: policy.addressing,
    policy,
    actions: {
      input: input.action,
      output: output?.action,
      faults: new Map(faults.map((fault) => [fault.name, fault.action])),
    },
    input: new BodyCodec(codecs, input, name, check),
    output: output && new BodyCodec(codecs, output, `${name} result`, check),
    faults: new Map(typedFaults),
  };
}
