import {
  ADDRESSING,
  ADDRESSING_2004,
  ENCODING_11,
  ENCODING_12,
  ENVELOPE_11,
  ENVELOPE_12,
  XML,
  XSD,
} from './namespaces.ts';

const element = (name: string, type: string, occurs = ''): string =>
  `<element name="${name}" type="${type}" ${occurs}/>`;
const attribute = (name: string, type: string): string => `<attribute name="${name}" type="${type}"/>`;
const each = (names: string, declare: (name: string) => string): string => names.split(' ').map(declare).join('');
const optional = 'minOccurs="0"';
const many = 'minOccurs="0" maxOccurs="unbounded"';
const otherElements = `<any namespace="##other" processContents="lax" ${many}/>`;
const anyElements = `<any processContents="lax" ${many}/>`;
const otherAttributes = '<anyAttribute namespace="##other" processContents="lax"/>';
const struct = (name: string, content: string, attributes = ''): string =>
  `<complexType name="${name}"><sequence>${content}</sequence>${attributes}</complexType>`;
const text = (name: string, base: string, attributes = otherAttributes): string =>
  `<complexType name="${name}"><simpleContent><extension base="${base}">${attributes}</extension></simpleContent></complexType>`;

const xml = (): string =>
  `${each('lang space base id', (name) => attribute(name, 'string'))}
  <attributeGroup name="specialAttrs">${each('lang space base id', (name) => `<attribute ref="xml:${name}"/>`)}</attributeGroup>`;

const encoding = (): string =>
  `${each('arrayType offset position itemType arraySize root', (name) => attribute(name, 'string'))}
  ${element('Array', 't:Array')}<attributeGroup name="commonAttributes"/><attributeGroup name="arrayAttributes"/>`;

const mime = (): string =>
  attribute('contentType', 'string') +
  attribute('expectedContentTypes', 'string') +
  each('base64Binary hexBinary', (name) => text(name, name, '<attribute ref="t:contentType"/>'));

const endpoints = (uri: string): string =>
  each('EndpointReference ReplyTo From FaultTo', (name) => element(name, 't:EndpointReferenceType')) +
  each('MessageID To Action', (name) => element(name, `t:${uri}`)) +
  text(uri, 'anyURI') +
  struct('ReferenceParametersType', anyElements, otherAttributes);

const addressing = (): string =>
  endpoints('AttributedURIType') +
  struct(
    'EndpointReferenceType',
    `${element('Address', 't:AttributedURIType')}<element ref="t:ReferenceParameters" ${optional}/>
    <element ref="t:Metadata" ${optional}/>${otherElements}`,
    otherAttributes,
  ) +
  element('ReferenceParameters', 't:ReferenceParametersType') +
  element('Metadata', 't:MetadataType') +
  struct('MetadataType', anyElements, otherAttributes) +
  element('RelatesTo', 't:RelatesToType') +
  text('RelatesToType', 'anyURI', attribute('RelationshipType', 'anyURI') + otherAttributes) +
  element('RetryAfter', 't:AttributedUnsignedLongType') +
  text('AttributedUnsignedLongType', 'unsignedLong') +
  element('ProblemHeaderQName', 't:AttributedQNameType') +
  text('AttributedQNameType', 'QName') +
  element('ProblemIRI', 't:AttributedURIType') +
  element('ProblemAction', 't:ProblemActionType') +
  struct('ProblemActionType', `<element ref="t:Action" ${optional}/>${element('SoapAction', 'anyURI', optional)}`) +
  attribute('IsReferenceParameter', 'boolean');

const addressing2004 = (): string =>
  endpoints('AttributedURI') +
  struct(
    'EndpointReferenceType',
    element('Address', 't:AttributedURI') +
      each('ReferenceProperties ReferenceParameters', (name) => element(name, `t:${name}Type`, optional)) +
      element('PortType', 't:AttributedQName', optional) +
      element('ServiceName', 't:ServiceNameType', optional) +
      otherElements,
    otherAttributes,
  ) +
  struct('ReferencePropertiesType', anyElements) +
  text('AttributedQName', 'QName') +
  text('ServiceNameType', 'QName', attribute('PortName', 'NCName') + otherAttributes) +
  element('RelatesTo', 't:Relationship') +
  text('Relationship', 'anyURI', attribute('RelationshipType', 'QName') + otherAttributes) +
  attribute('Action', 'anyURI');

const envelope = (): string =>
  each('mustUnderstand relay', (name) => attribute(name, 'boolean')) +
  each('actor role encodingStyle', (name) => attribute(name, 'string')) +
  each('Envelope Header Body Fault', (name) => element(name, `t:${name}`) + struct(name, anyElements, otherAttributes));

const apache = (): string =>
  struct(
    'mapItem',
    each('key value', (name) => element(name, 'anyType', 'nillable="true"')),
  ) +
  struct('Map', element('item', 't:mapItem', many)) +
  struct('Vector', element('item', 'anyType', many));

const declarations = new Map<string, () => string>([
  [XML, xml],
  // .NET describes a DataSet as an inline schema followed by its rows.
  [
    XSD,
    () =>
      `<element name="schema"><complexType><sequence>${anyElements}</sequence><anyAttribute/></complexType></element>`,
  ],
  [ENCODING_11, encoding],
  [ENCODING_12, encoding],
  [ENVELOPE_11, envelope],
  [ENVELOPE_12, envelope],
  [ADDRESSING, addressing],
  [ADDRESSING_2004, addressing2004],
  ['http://www.w3.org/2005/05/xmlmime', mime],
  ['http://www.w3.org/2004/11/xmlmime', mime],
  [
    'http://www.w3.org/2004/08/xop/include',
    () => element('Include', 't:Include') + struct('Include', otherElements, attribute('href', 'anyURI')),
  ],
  [
    'http://ws-i.org/profiles/basic/1.1/xsd',
    () => '<simpleType name="swaRef"><restriction base="anyURI"/></simpleType>',
  ],
  ['http://xml.apache.org/xml-soap', apache],
]);

/** Whether a namespace's schema is known without fetching it. */
export function isWellKnown(namespace: string): boolean {
  return declarations.has(namespace);
}

/** The schema of a well-known namespace. */
export function wellKnownSchema(namespace: string): string | undefined {
  const content = declarations.get(namespace)?.();
  const prefix = namespace === XML ? '' : `xmlns:t="${namespace}"`;
  return (
    content &&
    `<schema xmlns="${XSD}" ${prefix} targetNamespace="${namespace}" elementFormDefault="qualified">${content}</schema>`
  );
}
