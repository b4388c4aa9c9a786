import { AnywireError, type Limits, redactUrl } from '@anywire/core';
import { describeValue, quote, resolveLimits } from '@anywire/core/kit';
import { XmlError, xmlAsUtf8 } from '@anywire/xml';
import type { WsdlOptions } from '../options.ts';
import type { DocumentSet } from '../wsdl/definitions.ts';
import { brokenDocument, type Document, linksOf, scanDocument } from '../wsdl/document.ts';
import type { Link } from '../xsd/schema-document.ts';
import { isWellKnown } from '../xsd/well-known.ts';
import { isRemote, labelOf, type Retrieved, Retriever, toUrl, withoutLogin } from './retrieve.ts';

const DEFAULT_IMPORTS = 1000;
const AT_ONCE = 8;
const standardsBodies = /(?:^|\.)(?:w3\.org|xmlsoap\.org|ws-i\.org|apache\.org)$/;

/** A link that is still to be followed. */
interface Pending {
  readonly link: Link;
  readonly from: Document;
}

/** Most of a document is parsed later, when its giver may have used the memory again. */
function ownCopy(content: string | Uint8Array): string | Uint8Array {
  return typeof content === 'string' ? content : new Uint8Array(content);
}

/** Loads a WSDL and all that it imports. */
export async function loadDocuments(input: string | URL | Uint8Array, options: WsdlOptions): Promise<DocumentSet> {
  if (!(typeof input === 'string' || input instanceof URL || input instanceof Uint8Array) || input === '') {
    throw new AnywireError(
      'invalid-argument',
      `loadWsdl takes a path, a URL or a WSDL's text, not ${describeValue(input)}`,
    );
  }
  const isContent = input instanceof Uint8Array || (typeof input === 'string' && /^\s*</.test(input));
  const location = isContent ? options.location : input;
  const home = location === undefined ? undefined : await toUrl(location);
  const loader = new Loader(home, options);
  try {
    return await loader.load(isContent && !(input instanceof URL) ? input : undefined);
  } finally {
    await loader.retriever.close();
  }
}

class Loader {
  readonly retriever: Retriever;
  readonly #home: URL | undefined;
  readonly #options: WsdlOptions;
  readonly #limits: Limits;
  readonly #maxImports: number;
  readonly #urls = new Map<Document, URL | undefined>();
  /** By URL, location or namespace: whichever names the import best. */
  readonly #requested = new Map<string, Promise<Document | undefined>>();
  readonly #documents = new Set<Document>();
  readonly #targets = new Map<Link, Document>();
  #imports = 0;

  constructor(home: URL | undefined, options: WsdlOptions) {
    const { imports = DEFAULT_IMPORTS, ...limits } = options.limits ?? {};
    if (!(imports >= 0))
      throw new AnywireError('invalid-argument', `limits.imports must be a count, not ${describeValue(imports)}`);
    this.#home = home && withoutLogin(home);
    this.#options = options;
    this.#limits = resolveLimits(limits);
    this.#maxImports = imports;
    this.retriever = new Retriever(home, options, this.#limits);
  }

  async load(content: string | Uint8Array | undefined): Promise<DocumentSet> {
    const home = this.#home;
    const retrieved =
      content === undefined && home
        ? await this.retriever.retrieve(home, '')
        : { content: ownCopy(content ?? ''), url: home };
    const root = this.#scan(retrieved, 'The WSDL');
    if (root.kind !== 'wsdl') throw brokenDocument(root.source, 'this is a schema; load the WSDL that imports it');
    for (const url of [home, retrieved.url]) if (url) this.#requested.set(url.href, Promise.resolve(root));
    const located: Pending[] = [];
    const unlocated: Pending[] = [];
    const add = (document: Document): void => {
      if (this.#documents.has(document)) return;
      this.#documents.add(document);
      for (const link of linksOf(document))
        (link.location === undefined ? unlocated : located).push({ link, from: document });
    };
    add(root);
    for (const [index, supplement] of (this.#options.supplements ?? []).entries())
      add(this.#scan({ content: ownCopy(supplement), url: undefined }, `supplements[${index}]`));
    while (located.length + unlocated.length > 0) {
      // An import with no location usually means a schema that is loaded some other way, so those wait.
      const batch = located.length > 0 ? located.splice(0, AT_ONCE) : unlocated.splice(0, 1);
      for (const document of await Promise.all(batch.map((pending) => this.#follow(pending))))
        if (document) add(document);
    }
    return { root, documents: [...this.#documents], targets: this.#targets };
  }

  #scan({ content, url, charset }: Retrieved, otherLabel: string): Document {
    const source = { label: url ? labelOf(url) : otherLabel, limits: this.#limits };
    try {
      const document = scanDocument(typeof content === 'string' ? content : xmlAsUtf8(content, charset), source);
      this.#urls.set(document, url);
      return document;
    } catch (error) {
      throw error instanceof XmlError ? brokenDocument(source, error.message, error) : error;
    }
  }

  #hasSchemaFor(namespace: string | undefined): boolean {
    return [...this.#documents].some(({ schemas }) => schemas.some((schema) => schema.targetNamespace === namespace));
  }

  async #follow(pending: Pending): Promise<Document | undefined> {
    const { location, namespace } = pending.link;
    if (location === undefined && (!this.#options.resolve || this.#hasSchemaFor(namespace))) return undefined;
    const base = this.#urls.get(pending.from)?.href;
    const url =
      location !== undefined && URL.canParse(location, base) ? withoutLogin(new URL(location, base)) : undefined;
    const key = url?.href ?? location ?? `{${namespace}}`;
    const request = this.#requested.get(key) ?? this.#import(pending, url);
    this.#requested.set(key, request);
    const document = await request;
    if (document) this.#targets.set(pending.link, document);
    return document;
  }

  async #import({ link: { location, namespace }, from }: Pending, url: URL | undefined): Promise<Document | undefined> {
    if (++this.#imports > this.#maxImports) {
      const message = `The number of documents that the WSDL imports exceeds the limit of ${this.#maxImports}; raise limits.imports to allow more`;
      throw new AnywireError('limit', message, { limit: 'imports', mayHaveBeenDelivered: false });
    }
    const why = `, which ${from.source.label} imports`;
    const label = redactUrl(location ?? `The schema of ${namespace}`);
    const supplied = await this.#options.resolve?.({ location, url: url?.href, namespace });
    if (supplied instanceof URL) return this.#scan(await this.retriever.retrieve(supplied, why), label);
    // What the hook supplies for a file's URL may not go on to read files, unless its importer could.
    const mayReadFiles = this.#urls.get(from)?.protocol === 'file:';
    if (supplied !== undefined)
      return this.#scan({ content: ownCopy(supplied), url: isRemote(url) || mayReadFiles ? url : undefined }, label);
    const isBuiltIn = namespace !== undefined && isWellKnown(namespace);
    if (location === undefined || (isBuiltIn && (!url || standardsBodies.test(url.hostname)))) return undefined;
    if (!url)
      throw brokenDocument(
        from.source,
        `cannot import ${quote(label)}; set the location option, or supply it with resolve`,
      );
    if (!isRemote(url) && !mayReadFiles) {
      throw brokenDocument(
        from.source,
        `may not import ${quote(label)}: only a local file can import anything but an http or https URL`,
      );
    }
    const retrieved = await this.retriever.retrieve(url, why).catch((error: unknown) => {
      if (!isBuiltIn) throw error;
    });
    return retrieved ? this.#scan(retrieved, label) : undefined;
  }
}
