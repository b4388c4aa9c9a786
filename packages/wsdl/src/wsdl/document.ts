import { AnywireError } from '@anywire/core';
import { formatName, printable } from '@anywire/core/kit';
import { type QName, type Utf8Text, type XmlElement, XmlError, XmlReader } from '@anywire/xml';
import { openFragment, skipFragment } from '../xsd/fragment.ts';
import { isSchemaNamespace } from '../xsd/namespaces.ts';
import { eachChild, type Link, linkAt, type SchemaDocument, scanSchema } from '../xsd/schema-document.ts';
import { Declared, type Source } from '../xsd/source.ts';

/** Some generators forget to make WSDL's namespace the default one. */
const isWsdl = (namespace: string): boolean => namespace === 'http://schemas.xmlsoap.org/wsdl/' || namespace === '';

/** The SOAP version of each binding extension's namespace. */
export const soapFormats: ReadonlyMap<string, 'soap11' | 'soap12'> = new Map([
  ['http://schemas.xmlsoap.org/wsdl/soap/', 'soap11'],
  ['http://schemas.xmlsoap.org/wsdl/soap12/', 'soap12'],
] as const);

/** A `portType` or a `binding`, whose operations are parsed when they are needed. */
export interface OperationGroup extends Readonly<QName> {
  readonly source: Source;
  /** A binding's port type. */
  readonly type: QName | undefined;
  readonly policyUris: string | undefined;
  /** Its children other than operations. */
  readonly extensions: XmlElement[];
  readonly operations: Declared[];
}

export interface DeclaredPort {
  readonly name: string;
  readonly service: string;
  readonly source: Source;
  readonly binding: QName | undefined;
  readonly policyUris: string | undefined;
  /** Its children and those of its service. */
  readonly extensions: XmlElement[];
  address: Link | undefined;
}

/** A WSDL or schema file, checked as XML and indexed, with nothing resolved. */
export interface Document {
  readonly source: Source;
  readonly text: Utf8Text;
  readonly kind: 'wsdl' | 'xsd';
  readonly imports: Link[];
  readonly schemas: SchemaDocument[];
  readonly messages: Declared[];
  readonly portTypes: OperationGroup[];
  readonly bindings: OperationGroup[];
  readonly ports: DeclaredPort[];
  readonly policies: XmlElement[];
}

/** The error for a document that cannot be used at all. */
export function brokenDocument({ label }: Pick<Source, 'label'>, problem: string, cause?: unknown): AnywireError {
  const code = cause instanceof XmlError && cause.code === 'limit' ? 'limit' : 'invalid-contract';
  return new AnywireError(code, printable(`${label}: ${problem}`), { cause, mayHaveBeenDelivered: false });
}

export function linksOf({ imports, schemas }: Document): Link[] {
  return [...imports, ...schemas.flatMap(({ links }) => links)];
}

export function scanDocument(content: string | Utf8Text, source: Source): Document {
  const reader = new XmlReader(content, { limits: source.limits, mostlySkipped: true });
  reader.nextChild();
  const kind = kindOf(reader, source);
  const lists = { imports: [], schemas: [], messages: [], portTypes: [], bindings: [], ports: [], policies: [] };
  const document: Document = { source, text: reader.source, kind, ...lists };
  if (kind === 'xsd') document.schemas.push(scanSchema(reader, source));
  else scanDefinitions(reader, document);
  reader.finish();
  return document;
}

function kindOf({ local, namespace }: XmlReader, source: Source): Document['kind'] {
  if (local === 'definitions' && isWsdl(namespace)) return 'wsdl';
  if (local === 'schema' && isSchemaNamespace(namespace)) return 'xsd';
  if (local === 'description') throw brokenDocument(source, 'this is WSDL 2.0; ask the service for its WSDL 1.1');
  const found =
    local.toLowerCase() === 'html' ? 'a web page (does the URL lack "?wsdl"?)' : `<${formatName(namespace, local)}>`;
  throw brokenDocument(source, `expected a WSDL or a schema, but found ${found}`);
}

function scanDefinitions(reader: XmlReader, document: Document): void {
  const { source } = document;
  const namespace = reader.attribute('targetNamespace') ?? '';
  const scanChild = (): void => {
    const tag = isWsdl(reader.namespace) ? reader.local : undefined;
    if (tag === 'types') eachChild(reader, scanChild);
    else if (tag === 'message') document.messages.push(new Declared(reader, source, 'message', namespace));
    else if (tag === 'portType') document.portTypes.push(scanGroup(reader, source, namespace));
    else if (tag === 'binding') document.bindings.push(scanGroup(reader, source, namespace));
    else if (tag === 'service') scanService(reader, document);
    else if (reader.local === 'schema' && isSchemaNamespace(reader.namespace))
      document.schemas.push(scanSchema(reader, source));
    else if (reader.local === 'Policy') document.policies.push(treeAt(reader, source));
    else {
      if (reader.local === 'import')
        document.imports.push(linkAt(reader, 'import', tag ? 'location' : 'schemaLocation'));
      reader.skip();
    }
  };
  eachChild(reader, scanChild);
}

/** Reading it in place would count the lines of all that stands before it. */
function treeAt(reader: XmlReader, { limits }: Source): XmlElement {
  return openFragment(skipFragment(reader), limits).readElement();
}

function nameIn(reader: XmlReader, attribute: string): QName | undefined {
  const text = reader.attribute(attribute);
  // An undeclared prefix still leaves the local name, by which a WSDL's own parts can be found.
  return text === undefined
    ? undefined
    : (reader.resolveQName(text) ?? { namespace: '', local: text.replace(/.*:/, '') });
}

function policyUrisAt(reader: XmlReader): string | undefined {
  return reader.attributes().find(({ local }) => local === 'PolicyURIs')?.value;
}

function scanGroup(reader: XmlReader, source: Source, namespace: string): OperationGroup {
  const type = nameIn(reader, 'type');
  const group: OperationGroup = {
    namespace,
    local: reader.attribute('name')?.trim() ?? '',
    source,
    type,
    policyUris: policyUrisAt(reader),
    extensions: [],
    operations: [],
  };
  eachChild(reader, () => {
    if (reader.local === 'operation') group.operations.push(new Declared(reader, source, 'operation', namespace));
    else group.extensions.push(treeAt(reader, source));
  });
  return group;
}

function scanService(reader: XmlReader, { ports, source }: Document): void {
  const service = reader.attribute('name')?.trim() ?? '';
  const shared: XmlElement[] = [];
  eachChild(reader, () => {
    if (reader.local !== 'port') {
      shared.push(treeAt(reader, source));
      return;
    }
    const port: DeclaredPort = {
      name: reader.attribute('name')?.trim() ?? '',
      service,
      source,
      binding: nameIn(reader, 'binding'),
      policyUris: policyUrisAt(reader),
      extensions: [...shared],
      address: undefined,
    };
    ports.push(port);
    eachChild(reader, () => {
      if (reader.local === 'address' && soapFormats.has(reader.namespace))
        port.address = linkAt(reader, 'import', 'location');
      port.extensions.push(treeAt(reader, source));
    });
  });
}
