import type { QName } from '@anywire/xml';
import type { ComplexType, ElementDeclaration } from '../xsd/model.ts';

/** A way to reach a service. A binding that no service uses is a port too, named after the binding. */
export interface Port {
  readonly name: string;
  readonly service: string | undefined;
  readonly documentation: string | undefined;
  /** As the WSDL writes it: not checked, and never to be opened without a look at its scheme. */
  readonly address: string | undefined;
  readonly binding: QName;
  readonly portType: QName;
  readonly format: 'soap11' | 'soap12';
  /** What the port, its binding and its port type ask for. */
  readonly policy: Policy;
  /** The second operation of an overloaded name is `name_2`. */
  readonly operationNames: readonly string[];
  /** Resolves on first use, and throws an `invalid-contract` error if the operation is flawed. */
  operation(name: string): Operation | undefined;
}

/** What a WSDL's policy asks for. */
export interface Policy {
  /** Set where WS-Addressing is asked for or offered, with the namespace of its headers. */
  readonly addressing: { readonly namespace: string; readonly required: boolean } | undefined;
  /** Set where MTOM is asked for or offered. */
  readonly mtom: { readonly required: boolean } | undefined;
  /** The required assertions that Anywire cannot meet, each `{namespace}name`. */
  readonly unsupported: readonly string[];
}

export interface Operation {
  readonly name: string;
  readonly documentation: string | undefined;
  readonly soapAction: string;
  readonly style: 'document' | 'rpc';
  readonly input: BoundMessage;
  /** Absent on a one-way operation. */
  readonly output: BoundMessage | undefined;
  readonly faults: readonly BoundFault[];
  /** The port's policy, with what the operation and its messages add. */
  readonly policy: Policy;
}

/** A part of a message, as the element that carries it. */
export interface MessagePart {
  readonly name: string;
  readonly element: ElementDeclaration;
  readonly encoded: boolean;
  /** Set on a `soap:headerfault`: a header that only a fault carries. */
  readonly reportsFault?: boolean;
}

/** One direction of an operation. */
export interface BoundMessage {
  readonly encoded: boolean;
  /**
   * The one element of the Body, whose content is the value: an RPC wrapper, or a document's only part where that is
   * an object. Without one, the parts stand in the Body themselves and the value has them by name.
   */
  readonly wrapper: ElementDeclaration | undefined;
  /** The type of the value, wrapped or not. Its shape is an object, unless it is `anyType`. */
  readonly type: ComplexType;
  /** The parts in the Body. */
  readonly parts: readonly MessagePart[];
  /** The declared header blocks. A header goes by its element's name, and also by its part's. */
  readonly headers: readonly MessagePart[];
  /** The name of the Body's first element, which is known even where its type is flawed. */
  readonly firstElement: QName | undefined;
  /** The WS-Addressing action, declared or by default. */
  readonly action: string;
}

export interface BoundFault {
  /** What `Fault.type` holds. */
  readonly name: string;
  readonly documentation: string | undefined;
  /** The element in the fault's detail, whose content is `Fault.detail`. */
  readonly detail: MessagePart | undefined;
  /** The WS-Addressing action, declared or by default. */
  readonly action: string;
}
