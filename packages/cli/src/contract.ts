import type { Contract } from '@anywire/core';
import type { WsdlOptions } from '@anywire/wsdl';
import type { Command } from 'commander';

export interface ContractFlags {
  wsdl?: string;
}

export function addContractFlags(command: Command): Command {
  return command.option('--wsdl <path-or-url>', "the service's WSDL");
}

/** The contract that the flags name, if any. */
export async function loadContract({ wsdl }: ContractFlags, options?: WsdlOptions): Promise<Contract | undefined> {
  return wsdl === undefined ? undefined : (await import('@anywire/wsdl')).loadWsdl(wsdl, options);
}
