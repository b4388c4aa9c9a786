import { AnywireError, type LongAs } from '@anywire/core';
import { arrange } from '../../codec/arrange.ts';
import type { WsdlContract } from '../../contract.ts';
import type { BoundMessage, MessagePart, Operation, Port } from '../../wsdl/model.ts';
import type { SchemaSet } from '../../xsd/schema-set.ts';
import { loaded, operationsOf } from '../ports.ts';
import { Declarations, type FieldDescription } from './declarations.ts';
import type { View } from './scalars.ts';

/** The TypeScript types of a WSDL's messages, under the same names for `describe` and `types`. */
export class Signatures {
  /** The contract's own port first. */
  readonly ports: { readonly port: Port; readonly operations: [name: string, Operation | AnywireError][] }[];
  readonly declarations: Declarations;
  readonly #schemas: SchemaSet;

  constructor(contract: WsdlContract<unknown>, longAs: LongAs = 'bigint') {
    const own = loaded(contract);
    this.#schemas = own.definitions.schemas;
    this.ports = own
      .withOtherPorts()
      .flatMap(({ model: port }) => (port ? [{ port, operations: operationsOf(port, own) }] : []));
    const encoded = this.ports.some(({ operations }) =>
      operations.some(([, operation]) => !(operation instanceof AnywireError) && operation.input.encoded),
    );
    this.declarations = new Declarations(this.#schemas, ['Api', 'SoapHeaders', 'FaultDetails'], encoded, longAs);
  }

  typeOf(operation: Operation, message: BoundMessage, view: View): string {
    return this.declarations.ofType(message.type, view, hintFor(operation, message));
  }

  fieldsOf(operation: Operation, message: BoundMessage, view: View): FieldDescription[] {
    const shape = this.#schemas.shape(message.type);
    return shape.kind === 'object' ? this.declarations.fieldsOf(shape, view, hintFor(operation, message)) : [];
  }

  /** Whether `{}` is a valid value, so that it may be left out. */
  mayBeEmpty({ type }: BoundMessage): boolean {
    const shape = this.#schemas.shape(type);
    if (shape.kind !== 'object') return true;
    const needsNoChild = Array.isArray(arrange(shape, []));
    return needsNoChild && !type.abstract && !shape.text && shape.attributes.every(({ optional }) => optional);
  }

  /** The type of a header or of a fault's detail, which has none if it is flawed. */
  typeOfPart(part: MessagePart | undefined, view: View): string {
    const isSound = part && this.declarations.graph.isSound(() => part.element.type);
    return isSound ? this.declarations.ofElement(part.element, view) : 'unknown';
  }
}

function hintFor(operation: Operation, message: BoundMessage): string {
  if (message.wrapper?.global) return message.wrapper.name.local;
  return `${operation.name} ${message === operation.input ? 'Request' : 'Response'}`;
}
