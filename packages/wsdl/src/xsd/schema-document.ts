import type { QName, XmlReader } from '@anywire/xml';
import { isSchemaNamespace } from './namespaces.ts';
import { Declared, type Source } from './source.ts';

/** A start tag that names another document. */
export interface Link {
  readonly kind: 'import' | 'include' | 'redefine';
  readonly namespace: string | undefined;
  readonly location: string | undefined;
  /** The attribute that holds the location, and the offsets of the tag, so that a host can rewrite it. */
  readonly attribute: string;
  readonly start: number;
  readonly end: number;
}

export interface SchemaEntry {
  readonly local: string;
  readonly declared: Declared;
  readonly schema: SchemaDocument;
  /** The head of an element's substitution group. */
  readonly head: QName | undefined;
  readonly redefines: boolean;
}

/** One `schema` element, indexed but not resolved. */
export interface SchemaDocument {
  /** Absent where the schema takes the namespace of one that includes it. */
  readonly targetNamespace: string | undefined;
  readonly qualifiedElements: boolean;
  readonly qualifiedAttributes: boolean;
  readonly links: Link[];
  readonly entries: SchemaEntry[];
}

/** On a start tag: calls `visit` on each child's start tag, which it must consume. Stray text is passed over. */
export function eachChild(reader: XmlReader, visit: () => void): void {
  for (;;) {
    const token = reader.nextPastBlanks();
    if (token === 'end' || token === 'eof') return;
    if (token === 'start') visit();
  }
}

export function linkAt(reader: XmlReader, kind: Link['kind'], attribute: string): Link {
  const location = reader.attribute(attribute)?.trim() || undefined;
  return {
    kind,
    namespace: reader.attribute('namespace'),
    location,
    attribute,
    start: reader.tagStart,
    end: reader.offset,
  };
}

/** Consumes the `schema` element that the reader is on. */
export function scanSchema(reader: XmlReader, source: Source): SchemaDocument {
  const schema: SchemaDocument = {
    targetNamespace: reader.attribute('targetNamespace') || undefined,
    qualifiedElements: reader.attribute('elementFormDefault')?.trim() === 'qualified',
    qualifiedAttributes: reader.attribute('attributeFormDefault')?.trim() === 'qualified',
    links: [],
    entries: [],
  };
  const scanChildren = (redefines: boolean): void =>
    eachChild(reader, () => {
      const { local } = reader;
      if (!isSchemaNamespace(reader.namespace) || local === 'annotation') reader.skip();
      else if (local === 'import' || local === 'include' || local === 'redefine') {
        schema.links.push(linkAt(reader, local, 'schemaLocation'));
        scanChildren(true);
      } else {
        const group = reader.attribute('substitutionGroup');
        const head = group === undefined ? undefined : reader.resolveQName(group);
        const declared = new Declared(reader, source, local, schema.targetNamespace ?? '');
        schema.entries.push({ local: declared.local, declared, schema, head, redefines });
      }
    });
  scanChildren(false);
  return schema;
}
