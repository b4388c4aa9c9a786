import { formatName, quote } from '@anywire/core/kit';
import { attributeOf, childElements, type QName, resolveQName, type XmlElement } from '@anywire/xml';
import { anyType, complexType, impliedElement } from '../xsd/built-ins.ts';
import type { ComplexType, ElementDeclaration, XsdType } from '../xsd/model.ts';
import { unlessFlawed } from '../xsd/schema-set.ts';
import type { Declared } from '../xsd/source.ts';
import type { Definitions } from './definitions.ts';
import type { BoundMessage, MessagePart } from './model.ts';

/** One direction of an operation, as the port type and the binding declare it. */
interface Direction {
  readonly declared: Declared;
  readonly message: XmlElement;
  readonly bound: Declared;
  readonly binding: XmlElement | undefined;
  /** For a reply: the operation's `soap:headerfault` elements. */
  readonly headerFaults: readonly XmlElement[];
  /** The wrapper's name in RPC style, unless the binding gives another namespace. */
  readonly rpcName: QName | undefined;
  readonly action: string;
}

interface DeclaredPart {
  readonly name: string;
  /** Known without resolving anything. */
  readonly elementName: QName;
  resolve(): MessagePart;
}

/** The parts of the message that `node`, inside `owner`, names. */
export function partsOf(
  { messages, schemas }: Definitions,
  owner: Declared,
  node: XmlElement,
  encoded: boolean,
): DeclaredPart[] {
  const reference = attributeOf(node, 'message') ?? '';
  const message = messages.find({
    namespace: resolveQName(node, reference)?.namespace ?? '',
    local: reference.trim().replace(/.*:/, ''),
  });
  if (!message) throw owner.flaw(`refers to the message ${quote(reference)}, which is not declared`, node);
  const parts = childElements(message.parse()).filter(({ local }) => local === 'part');
  return parts.map((part) => {
    const [element, type] = [attributeOf(part, 'element'), attributeOf(part, 'type')];
    const name = element === undefined ? message.nameOf(part) : (attributeOf(part, 'name') ?? '');
    const elementName = element === undefined ? { namespace: '', local: name } : message.resolve(part, element);
    const missing = (space: 'type' | 'element', wanted: QName): never => {
      throw message.flaw(schemas.missing(space, wanted), part);
    };
    const typeOf = (): XsdType => {
      const typeName = type === undefined ? undefined : message.resolve(part, type);
      return typeName ? (schemas.type(typeName) ?? missing('type', typeName)) : anyType;
    };
    const declare = (): ElementDeclaration =>
      element === undefined
        ? impliedElement(elementName, typeOf, encoded)
        : (schemas.element(elementName) ?? missing('element', elementName));
    return { name, elementName, resolve: () => ({ name, encoded, element: declare() }) };
  });
}

/** A header or a fault that is declared by its type takes the namespace that its binding gives. */
export function qualified(part: MessagePart, binding: XmlElement | undefined): MessagePart {
  const namespace = binding && attributeOf(binding, 'namespace');
  if (part.element.global || !namespace) return part;
  return { ...part, element: impliedElement({ namespace, local: part.name }, () => part.element.type, true) };
}

/** The binding's extension elements, those inside a MIME binding's parts included. */
function extensionsOf(node: XmlElement | undefined): XmlElement[] {
  return (node ? childElements(node) : []).flatMap((child) =>
    child.local === 'multipartRelated' || child.local === 'part' ? extensionsOf(child) : [child],
  );
}

/** The header faults that a binding's operation declares, in either direction. */
export function headerFaultsOf(operation: XmlElement): XmlElement[] {
  return childElements(operation)
    .flatMap(extensionsOf)
    .flatMap((header) => childElements(header).filter(({ local }) => local === 'headerfault'));
}

function partsType(parts: readonly MessagePart[], positional: boolean): ComplexType {
  const particles = parts.map(
    ({ name, element }) => ({ kind: 'element', element, key: name, min: 1, max: 1 }) as const,
  );
  return complexType({ positional, particle: { kind: 'sequence', min: 1, max: 1, particles } });
}

export function bindMessage(definitions: Definitions, direction: Direction): BoundMessage {
  const { declared, message, bound, rpcName, action } = direction;
  const extensions = extensionsOf(direction.binding);
  const body = extensions.find(({ local }) => local === 'body');
  const isEncoded = (node: XmlElement | undefined): boolean =>
    node !== undefined && attributeOf(node, 'use')?.trim() === 'encoded';
  const encoded = isEncoded(body);
  const messageOf = (owner: Declared, node: XmlElement): string | undefined => {
    const name = unlessFlawed(() => owner.resolve(node, attributeOf(node, 'message') ?? ''));
    return name && formatName(name.namespace, name.local);
  };
  const headerNodes = extensions.filter(({ local }) => local === 'header');
  const elsewhere = [
    ...headerNodes.filter((header) => messageOf(bound, header) === messageOf(declared, message)),
    ...extensions.filter(({ local }) => local === 'content'),
  ].map((node) => attributeOf(node, 'part'));
  const listed = body && attributeOf(body, 'parts')?.split(/\s+/);
  const inBody = partsOf(definitions, declared, message, encoded).filter(
    ({ name }) => listed?.includes(name) ?? !elsewhere.includes(name),
  );
  const wrapperName = rpcName && {
    ...rpcName,
    namespace: (body && attributeOf(body, 'namespace')) ?? rpcName.namespace,
  };

  const header = (node: XmlElement): MessagePart[] => {
    const name = attributeOf(node, 'part');
    const part = unlessFlawed(() =>
      partsOf(definitions, bound, node, isEncoded(node))
        .find((each) => each.name === name)
        ?.resolve(),
    );
    return part ? [qualified(part, node)] : [];
  };

  const resolve = (): Pick<BoundMessage, 'parts' | 'type' | 'wrapper' | 'headers'> => {
    const parts = inBody.map((part) => part.resolve());
    const faults = direction.headerFaults.flatMap(header).map((part) => ({ ...part, reportsFault: true }));
    const headers = [...headerNodes.flatMap(header), ...faults];
    const only = !wrapperName && parts.length === 1 ? parts[0]?.element : undefined;
    const shape = only?.global ? definitions.schemas.shape(only.type) : undefined;
    if (shape?.kind === 'object') return { parts, headers, wrapper: only, type: shape.type };
    if (shape?.kind === 'any') return { parts, headers, wrapper: only, type: anyType };
    const type = partsType(parts, wrapperName !== undefined);
    return { parts, headers, type, wrapper: wrapperName && impliedElement(wrapperName, () => type, false) };
  };
  let resolved: ReturnType<typeof resolve> | undefined;
  const content = (): ReturnType<typeof resolve> => {
    resolved ??= resolve();
    return resolved;
  };
  return {
    encoded,
    action,
    firstElement: wrapperName ?? inBody[0]?.elementName,
    get parts() {
      return content().parts;
    },
    get headers() {
      return content().headers;
    },
    get type() {
      return content().type;
    },
    get wrapper() {
      return content().wrapper;
    },
  };
}
