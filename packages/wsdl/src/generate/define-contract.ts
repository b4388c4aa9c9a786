import { AnywireError, type Contract, defaultLimits, Fault, type Handler } from '@anywire/core';
import type { ContractOperation } from '@anywire/core/kit';
import { LoadedContract } from '../contract.ts';
import { Definitions } from '../wsdl/definitions.ts';
import { scanDocument } from '../wsdl/document.ts';
import { type ContractDefinition, formsOf, type OperationDefinition } from './code-first/definition.ts';
import { type StandardSchema, validated } from './code-first/standard-schema.ts';
import { convertingElement, convertingMessage } from './code-first/values.ts';
import { type OperationForms, type ServiceForms, wsdlText } from './code-first/wsdl-text.ts';

type Side = 'input' | 'output';

type Value<Operation, Message extends Side, Of extends Side> =
  Operation extends Record<Message, infer Schema extends StandardSchema>
    ? NonNullable<Schema['~standard']['types']>[Of]
    : // biome-ignore lint/suspicious/noConfusingVoidType: lets the parameter be left out, and a handler return nothing
      void;

type Method<Input, Result> = undefined extends Input
  ? (input?: Record<string, never>) => Promise<Result>
  : (input: Input) => Promise<Result>;

/** The operations of a definition. Each side sends what a schema accepts, and receives what it gives. */
export type DefinedApi<Operations> = {
  [Name in keyof Operations]: Method<
    Value<Operations[Name], 'input', 'input'>,
    Value<Operations[Name], 'output', 'output'>
  >;
} & {
  readonly '~served': {
    [Name in keyof Operations]: Method<
      Value<Operations[Name], 'input', 'output'>,
      Value<Operations[Name], 'output', 'input'>
    >;
  };
};

/** A contract that was made from schemas. */
export interface DefinedContract<Api> extends Contract<Api> {
  /** Its WSDL, for a service at `address`. */
  wsdl(address: string): string;
}

function compile(service: ServiceForms, published: boolean): LoadedContract {
  const root = scanDocument(wsdlText(service, published), {
    label: `The contract ${service.name}`,
    limits: defaultLimits,
  });
  return new LoadedContract(new Definitions({ root, documents: [root], targets: new Map() }), {});
}

function converting(
  { name, action, input, output, faults }: ContractOperation,
  forms: OperationForms,
): ContractOperation {
  const details = [...forms.faults].flatMap(([fault, form]) => {
    const codec = faults.get(fault);
    return codec ? [[fault, convertingElement(codec, form)] as const] : [];
  });
  return {
    name,
    action,
    input: convertingMessage(input, name, forms.input, forms.headers),
    output: output && convertingMessage(output, `${name} result`, forms.output, forms.replyHeaders),
    faults: new Map(details),
  };
}

const callersMistake = (problems: string): Error => new Fault('Sender', problems);
const handlersMistake = (problems: string): Error => new AnywireError('invalid-value', problems);

function validating(name: string, namespace: string, definition: OperationDefinition, handler: Handler): Handler {
  const { input, output, headers: declared = {} } = definition;
  return async (call) => {
    const headers = [...call.headers];
    for (const [header, schema] of Object.entries(declared)) {
      const sent = call.header(header, namespace);
      const value = await validated(schema, sent?.value, `header ${header}`, callersMistake);
      // It goes first, so that a namesake from another namespace is never taken for the one that was checked.
      if (sent) headers.splice(headers.indexOf(sent), 1);
      if (value !== undefined) headers.unshift({ ...sent, name: header, namespace, value });
    }
    const args = [input ? await validated(input, call.args[0], name, callersMistake) : {}];
    const result = await handler(call.with({ args, headers }));
    return output && validated(output, result, `${name} result`, handlersMistake);
  };
}

/**
 * A contract from Standard Schemas, for `defineService` and `createClient`. Its service validates requests and results
 * with them, and serves a WSDL that is generated from their JSON Schemas.
 */
export function defineContract<const Operations extends Record<string, OperationDefinition>>(
  definition: ContractDefinition<Operations>,
): DefinedContract<DefinedApi<Operations>> {
  const service = formsOf(definition);
  const structure = compile(service, false);
  const published = compile(service, true);
  const operations = new Map<string, ContractOperation>();
  for (const forms of service.operations) {
    const operation = structure.operation(forms.name);
    if (operation) operations.set(forms.name, converting(operation, forms));
  }
  const { namespace, format, operationNames } = structure;
  return {
    namespace,
    format,
    operationNames,
    operation: (name) => operations.get(name),
    match: (direction, element, action) => operations.get(structure.match(direction, element, action)?.name ?? ''),
    guard: (name, handler) => validating(name, namespace, definition.operations[name] ?? {}, handler),
    document: (query, address) => published.document(query, address),
    wsdl: (address) => published.document('wsdl', address) ?? '',
  };
}
