import { describeValue, isRecord, quote, suggest } from '@anywire/core/kit';
import { isNcName } from '@anywire/xml';
import { type Form, Forms } from './forms.ts';
import { flaw, jsonSchemaOf, type StandardSchema } from './standard-schema.ts';
import type { OperationForms, ServiceForms } from './wsdl-text.ts';

/** An operation, described by schemas. */
export interface OperationDefinition {
  readonly documentation?: string;
  /** An object. Without it the operation takes nothing. */
  readonly input?: StandardSchema;
  /** Any value. Without it the reply is empty. */
  readonly output?: StandardSchema;
  /** There is no reply at all. */
  readonly oneWay?: boolean;
  /** Request headers by name. One whose schema does not accept `undefined` is required. */
  readonly headers?: Readonly<Record<string, StandardSchema>>;
  readonly replyHeaders?: Readonly<Record<string, StandardSchema>>;
  /** The `detail` of each fault, by its `type`. */
  readonly faults?: Readonly<Record<string, StandardSchema>>;
}

/** What {@link defineContract} takes. */
export interface ContractDefinition<Operations = Record<string, OperationDefinition>> {
  /** Names the WSDL's port type. Its service is `NameService`, and its port `NamePort`. */
  readonly name: string;
  readonly namespace: string;
  readonly documentation?: string;
  /** The SOAP version that the WSDL gives; `soap11` by default. A server answers either. */
  readonly format?: 'soap11' | 'soap12';
  readonly operations: Operations;
}

const operationKeys = ['documentation', 'input', 'output', 'oneWay', 'headers', 'replyHeaders', 'faults'];

function checkName(what: string, name: unknown): void {
  if (typeof name !== 'string' || !isNcName(name))
    throw flaw(what, `must be an XML name such as "GetQuote", not ${describeValue(name)}`);
}

function checkOperation(name: string, operation: OperationDefinition): void {
  checkName('The name of an operation', name);
  if (!isRecord(operation))
    throw flaw(name, `must be an object with input and output, not ${describeValue(operation)}`);
  const stray = Object.keys(operation).find((key) => !operationKeys.includes(key));
  if (stray !== undefined) throw flaw(name, `has no option ${quote(stray)}.${suggest(stray, operationKeys)}`);
  if (operation.oneWay && (operation.output ?? operation.faults ?? operation.replyHeaders))
    throw flaw(name, 'is one-way, so it can have no output, faults or reply headers');
}

/** Checks a definition, and works out the XML of all that it names. */
export function formsOf({
  name,
  namespace,
  documentation,
  format = 'soap11',
  operations,
}: ContractDefinition): ServiceForms {
  checkName("The contract's name", name);
  if (typeof namespace !== 'string' || !/^[a-z][\w+.-]*:\S+$/i.test(namespace))
    throw flaw("The contract's namespace", `must be a URI such as "urn:example:shop", not ${describeValue(namespace)}`);
  if (!isRecord(operations) || Object.keys(operations).length === 0) throw flaw(name, 'needs at least one operation');
  const forms = new Forms([name, `${name}Service`]);
  const elements = new Map<string, Form | undefined>();
  const blockSchemas = new Map<string, string>();
  const declare = (element: string, make: () => Form | undefined): Form | undefined => {
    if (elements.has(element))
      throw flaw(quote(element), 'names two different messages, headers or faults; rename one');
    return elements.set(element, make()).get(element);
  };
  const blocks = (schemas: OperationDefinition['faults'] = {}, side: 'input' | 'output'): Map<string, Form> => {
    const declared = new Map<string, Form>();
    for (const [block, schema] of Object.entries(schemas)) {
      checkName('The name of a header or a fault', block);
      const json = jsonSchemaOf(schema, side, block);
      const text = JSON.stringify(json).replaceAll(',"additionalProperties":false', '');
      const form =
        blockSchemas.get(block) === text ? elements.get(block) : declare(block, () => forms.ofRoot(json, block, block));
      blockSchemas.set(block, text);
      if (form) declared.set(block, form);
    }
    return declared;
  };
  const described = Object.entries(operations).map(([title, operation]): OperationForms => {
    checkOperation(title, operation);
    const { input: takes, output: gives, oneWay = false } = operation;
    const [result, response] = [`${title} result`, `${title}Response`];
    const input = declare(title, () => takes && forms.ofRoot(jsonSchemaOf(takes, 'input', title), title, title));
    if (input && input.kind !== 'object') throw flaw(title, 'must take an object, whose keys name its parameters');
    const make = (): Form | undefined =>
      gives && forms.ofRoot(jsonSchemaOf(gives, 'output', result), result, response, 'result');
    return {
      name: title,
      documentation: operation.documentation,
      oneWay,
      input,
      output: oneWay ? undefined : declare(response, make),
      headers: blocks(operation.headers, 'input'),
      replyHeaders: blocks(operation.replyHeaders, 'output'),
      faults: blocks(operation.faults, 'output'),
    };
  });
  return { name, namespace, documentation, format, operations: described, elements, types: forms.named };
}
