export type { WsdlContract, WsdlOperation } from './contract.ts';
export { loadWsdl } from './load-wsdl.ts';
export type { ImportRequest, ResolvedImport, WsdlOptions } from './options.ts';
export type { Policy } from './wsdl/model.ts';
