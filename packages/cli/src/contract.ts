import type { Contract } from '@anywire/core';
import type { Command } from 'commander';

export interface ContractFlags {
  wsdl?: string;
}

export function addContractFlags(command: Command): Command {
  return command.option('--wsdl <path-or-url>', "the service's WSDL");
}

/** The contract that the flags name, if any. */
export async function loadContract({ wsdl }: ContractFlags): Promise<Contract | undefined> {
  return wsdl === undefined ? undefined : (await import('@anywire/wsdl')).loadWsdl(wsdl);
}
