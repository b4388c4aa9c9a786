import { AnywireError } from '@anywire/core';
import { describeValue, quote, suggest } from '@anywire/core/kit';
import { LoadedContract, type WsdlContract } from '../contract.ts';
import type { Operation, Port } from '../wsdl/model.ts';
import type { XsdType } from '../xsd/model.ts';
import { checkReachable } from '../xsd/reachable.ts';

export type Loaded = LoadedContract<unknown>;

export function loaded(contract: WsdlContract<unknown>): Loaded {
  if (contract instanceof LoadedContract) return contract;
  throw new AnywireError('invalid-argument', `Expected what loadWsdl resolves with, not ${describeValue(contract)}`);
}

/** The operation of this name in the contract's port, or else in the first other port that has it. */
export function findOperation(contract: WsdlContract<unknown>, name: string): [Loaded, Operation] {
  const own = loaded(contract);
  const ports = own.operationNames.includes(name) ? [own] : own.withOtherPorts();
  for (const port of ports) {
    const operation = port.model?.operation(name);
    if (operation) return [port, operation];
  }
  const advice =
    suggest(
      name,
      ports.flatMap(({ operationNames }) => operationNames),
    ) || ' `anywire describe` lists them.';
  throw new AnywireError('invalid-argument', `The WSDL has no operation ${quote(name)}.${advice}`);
}

/** Each operation of a port, or in its place the flaw that makes it unusable. */
export function operationsOf(port: Port, { definitions }: Loaded): [name: string, Operation | AnywireError][] {
  const sound = new Set<XsdType>();
  return port.operationNames.flatMap((name): [string, Operation | AnywireError][] => {
    try {
      const operation = port.operation(name);
      for (const message of [operation?.input, operation?.output])
        if (message) checkReachable(definitions.schemas, message.type, sound);
      return operation ? [[name, operation]] : [];
    } catch (error) {
      if (error instanceof AnywireError && error.code === 'invalid-contract') return [[name, error]];
      throw error;
    }
  });
}
