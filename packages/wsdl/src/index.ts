export type { WsdlContract } from './contract.ts';
export { loadWsdl } from './load-wsdl.ts';
export type { WsdlOperation } from './operation.ts';
export type { ImportRequest, ResolvedImport, WsdlOptions } from './options.ts';
export type { Policy } from './wsdl/model.ts';
