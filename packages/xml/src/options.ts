/** Bounds on what a document may hold. Passing one throws an `XmlError` with the code `limit`. */
export interface XmlLimits {
  /** Elements open at once. */
  depth: number;
  /** Attributes on one element, namespace declarations included. */
  attributes: number;
  /** Characters in a name, its prefix included, or in a namespace name. */
  nameLength: number;
  /** Elements, attributes, comments, CDATA sections and processing instructions in the whole document. */
  nodes: number;
}

/** The limits that hold unless others are given. */
export const defaultXmlLimits: Readonly<XmlLimits> = Object.freeze({
  depth: 256,
  attributes: 1024,
  nameLength: 1024,
  nodes: Number.POSITIVE_INFINITY,
});

/** How a document is read. */
export interface XmlOptions {
  limits?: Partial<XmlLimits>;
  /** Refuses any DOCTYPE, as SOAP requires. By default one that declares no entity is passed over. */
  refuseDoctype?: boolean;
  /** Namespaces by prefix (`''` for the default) that are in scope around the root, for reading a fragment. */
  namespaces?: Readonly<Record<string, string>>;
}

/** How an `XmlReader` reads. */
export interface XmlReaderOptions extends XmlOptions {
  /**
   * Tunes `skip` for a large document that a process reads once and mostly passes over. Every check and limit holds,
   * but `nodeCount` may leave out what was skipped.
   */
  mostlySkipped?: boolean;
}

/** How a document that may come as bytes is read. */
export interface XmlParseOptions extends XmlOptions {
  /** The charset that the content type names. */
  charset?: string;
}
