import { defaultXmlLimits, type QName, XmlReader } from '@anywire/xml';
import { isSchemaNamespace, XSD } from './namespaces.ts';
import { type SchemaDocument, scanSchema } from './schema-document.ts';
import type { Declared } from './source.ts';
import { wellKnownSchema } from './well-known.ts';

/** XML Schema's symbol spaces. */
export type Space = 'type' | 'element' | 'attribute' | 'group' | 'attributeGroup';

/** A top-level declaration, in the namespace that it was loaded into. */
export interface Component {
  readonly space: Space;
  readonly name: QName;
  readonly declared: Declared;
  readonly schema: SchemaDocument;
  readonly head: QName | undefined;
  /** What a redefinition replaces, which is what its own name means inside it. */
  readonly original?: Component;
}

const spaces = new Map<string, Space>([
  ['simpleType', 'type'],
  ['complexType', 'type'],
  ['element', 'element'],
  ['attribute', 'attribute'],
  ['group', 'group'],
  ['attributeGroup', 'attributeGroup'],
]);

type Table = Record<Space, Map<string, Component>>;

/** Finds declarations by name. The first of a name wins, as vendors often repeat a schema in several documents. */
export class Components {
  /** The elements that name a substitution group. */
  readonly substitutes: Component[] = [];
  readonly #tables = new Map<string, Table>();
  readonly #wellKnown = new Map<string, Table>();

  /** The namespaces of the schemas that were added, in order. */
  get namespaces(): string[] {
    return [...this.#tables.keys()];
  }

  /** A schema must be added after those that it redefines. */
  add(schema: SchemaDocument, namespace: string): void {
    this.#tables.set(namespace, this.#fill(this.#tables.get(namespace), schema, namespace));
  }

  find(space: Space, { namespace, local }: QName): Component | undefined {
    return (
      this.#tables.get(namespace)?.[space].get(local) ??
      this.#wellKnownTable(isSchemaNamespace(namespace) ? XSD : namespace)?.[space].get(local)
    );
  }

  /** Those of a local name, in any namespace. */
  named(space: Space, local: string): Component[] {
    return [...this.#tables.values()].flatMap((table) => table[space].get(local) ?? []);
  }

  all(space: Space): Component[] {
    return [...this.#tables.values()].flatMap((table) => [...table[space].values()]);
  }

  #wellKnownTable(namespace: string): Table | undefined {
    const known = this.#wellKnown.get(namespace);
    const text = known ? undefined : wellKnownSchema(namespace);
    if (text === undefined) return known;
    const reader = new XmlReader(text);
    reader.nextChild();
    const schema = scanSchema(reader, { label: `the built-in schema of ${namespace}`, limits: defaultXmlLimits });
    const table = this.#fill(undefined, schema, namespace);
    this.#wellKnown.set(namespace, table);
    return table;
  }

  #fill(existing: Table | undefined, schema: SchemaDocument, namespace: string): Table {
    const table = existing ?? {
      type: new Map(),
      element: new Map(),
      attribute: new Map(),
      group: new Map(),
      attributeGroup: new Map(),
    };
    for (const { declared, head, redefines } of schema.entries) {
      const space = spaces.get(declared.tag);
      if (!space) continue;
      const { local } = declared;
      const component: Component = { space, name: { namespace, local }, declared, schema, head };
      const first: Component | undefined = table[space].get(local);
      if (!first) {
        table[space].set(local, component);
        if (head) this.substitutes.push(component);
      } else if (redefines) table[space].set(local, { ...component, original: first });
    }
    return table;
  }
}
