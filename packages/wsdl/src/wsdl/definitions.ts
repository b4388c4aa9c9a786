import type { QName } from '@anywire/xml';
import { LocalNames } from '../xsd/local-names.ts';
import type { Link, SchemaDocument } from '../xsd/schema-document.ts';
import { SchemaSet } from '../xsd/schema-set.ts';
import type { Declared } from '../xsd/source.ts';
import type { Document, OperationGroup } from './document.ts';
import { Policies } from './policy.ts';

/** A WSDL with everything that it imports. */
export interface DocumentSet {
  readonly root: Document;
  /** The root first. */
  readonly documents: readonly Document[];
  /** The document that each link led to. */
  readonly targets: ReadonlyMap<Link, Document>;
}

/** Named parts of a WSDL. Vendors get their own namespaces wrong, so a local name that is unique is enough. */
class Index<Item extends QName> extends LocalNames<Item> {
  find(wanted: QName | undefined): Item | undefined {
    const namesakes = wanted ? this.named(wanted.local) : [];
    return namesakes.length === 1 ? namesakes[0] : namesakes.find(({ namespace }) => namespace === wanted?.namespace);
  }
}

/** Everything that a set of documents declares, by name. */
export class Definitions {
  readonly set: DocumentSet;
  readonly schemas = new SchemaSet();
  readonly messages: Index<Declared>;
  readonly portTypes: Index<OperationGroup>;
  readonly bindings: Index<OperationGroup>;
  readonly policies: Policies;

  constructor(set: DocumentSet) {
    const { documents } = set;
    this.set = set;
    this.messages = new Index(documents.flatMap(({ messages }) => messages));
    this.portTypes = new Index(documents.flatMap(({ portTypes }) => portTypes));
    this.bindings = new Index(documents.flatMap(({ bindings }) => bindings));
    this.policies = new Policies(documents.flatMap(({ policies }) => policies));
    this.#addSchemas();
  }

  #addSchemas(): void {
    const { documents, targets } = this.set;
    const added = new Map<SchemaDocument, Set<string>>();
    const add = (schema: SchemaDocument, namespace: string): void => {
      const namespaces = added.get(schema) ?? new Set();
      if (namespaces.has(namespace)) return;
      added.set(schema, namespaces.add(namespace));
      for (const link of schema.links) {
        // A schema with no namespace of its own takes that of each one that includes it.
        const adopted = link.kind === 'import' ? (link.namespace ?? '') : namespace;
        for (const linked of targets.get(link)?.schemas ?? []) add(linked, linked.targetNamespace ?? adopted);
      }
      this.schemas.components.add(schema, namespace);
    };
    for (const schema of documents.flatMap(({ schemas }) => schemas)) {
      if (!added.has(schema)) add(schema, schema.targetNamespace ?? '');
    }
  }
}
