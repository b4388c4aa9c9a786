import { defaultXmlLimits, type QName, XmlReader } from '@anywire/xml';
import { LocalNames } from './local-names.ts';
import { isSchemaNamespace, XSD } from './namespaces.ts';
import { type SchemaDocument, type SchemaEntry, scanSchema } from './schema-document.ts';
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
  readonly original: Component | undefined;
}

const spaces = new Map<string, Space>([
  ['simpleType', 'type'],
  ['complexType', 'type'],
  ['element', 'element'],
  ['attribute', 'attribute'],
  ['group', 'group'],
  ['attributeGroup', 'attributeGroup'],
]);

/** The declarations of one namespace. A component is made when it is first asked for, and is the same from then on. */
class Table {
  readonly #namespace: string;
  readonly #schemas: SchemaDocument[] = [];
  readonly #found = new Map<SchemaEntry, Component>();
  #names: LocalNames<SchemaEntry> | undefined;

  constructor(namespace: string) {
    this.#namespace = namespace;
  }

  add(schema: SchemaDocument): this {
    this.#schemas.push(schema);
    return this;
  }

  find(space: Space, local: string): Component | undefined {
    this.#names ??= new LocalNames(this.#entries());
    let component: Component | undefined;
    for (const entry of this.#names.named(local)) {
      if (spaces.get(entry.declared.tag) === space && (!component || entry.redefines))
        component = this.#found.get(entry) ?? this.#make(space, entry, component);
    }
    return component;
  }

  /** In the order of their first declarations, of those that are `wanted`. */
  all(space: Space, wanted: (entry: SchemaEntry) => boolean): Component[] {
    const entries = this.#entries().filter((entry) => wanted(entry) && spaces.get(entry.declared.tag) === space);
    return [...new Set(entries.flatMap(({ local }) => this.find(space, local) ?? []))];
  }

  #make(space: Space, entry: SchemaEntry, original: Component | undefined): Component {
    const { local, declared, schema, head } = entry;
    const component = { space, name: { namespace: this.#namespace, local }, declared, schema, head, original };
    this.#found.set(entry, component);
    return component;
  }

  #entries(): SchemaEntry[] {
    return this.#schemas.flatMap(({ entries }) => entries);
  }
}

/** Finds declarations by name. The first of a name wins, as vendors often repeat a schema in several documents. */
export class Components {
  readonly #tables = new Map<string, Table>();
  readonly #wellKnown = new Map<string, Table>();
  #substitutes: Component[] | undefined;

  /** The namespaces of the schemas that were added, in order. */
  get namespaces(): string[] {
    return [...this.#tables.keys()];
  }

  /** The elements that name a substitution group, namespace by namespace. The order decides their keys. */
  get substitutes(): readonly Component[] {
    this.#substitutes ??= this.all('element', ({ head }) => head !== undefined);
    return this.#substitutes;
  }

  /** A schema must be added after those that it redefines, and all before anything is asked for. */
  add(schema: SchemaDocument, namespace: string): void {
    this.#tables.set(namespace, (this.#tables.get(namespace) ?? new Table(namespace)).add(schema));
  }

  find(space: Space, { namespace, local }: QName): Component | undefined {
    return (
      this.#tables.get(namespace)?.find(space, local) ??
      this.#wellKnownTable(isSchemaNamespace(namespace) ? XSD : namespace)?.find(space, local)
    );
  }

  /** Those of a local name, in any namespace. */
  named(space: Space, local: string): Component[] {
    return [...this.#tables.values()].flatMap((table) => table.find(space, local) ?? []);
  }

  all(space: Space, wanted: (entry: SchemaEntry) => boolean = () => true): Component[] {
    return [...this.#tables.values()].flatMap((table) => table.all(space, wanted));
  }

  #wellKnownTable(namespace: string): Table | undefined {
    const known = this.#wellKnown.get(namespace);
    const text = known ? undefined : wellKnownSchema(namespace);
    if (text === undefined) return known;
    const reader = new XmlReader(text);
    reader.nextChild();
    const schema = scanSchema(reader, { label: `the built-in schema of ${namespace}`, limits: defaultXmlLimits });
    const table = new Table(namespace).add(schema);
    this.#wellKnown.set(namespace, table);
    return table;
  }
}
