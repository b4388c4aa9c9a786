export { withArrays } from './arrays.ts';
export type { ContractDefinition, OperationDefinition } from './code-first/definition.ts';
export type { StandardSchema } from './code-first/standard-schema.ts';
export { type DefinedApi, type DefinedContract, defineContract } from './define-contract.ts';
export { describeWsdl, type MessageDescription, type OperationSignature, type PortDescription } from './describe.ts';
export { mockService, type Sample, sampleMessage } from './samples.ts';
export { generateTypes, type TypesOptions } from './types.ts';
export type { FieldDescription } from './typescript/declarations.ts';
