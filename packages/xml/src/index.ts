export { isNcName } from './chars.ts';
export { decodeText, decodeXml, xmlAsUtf8 } from './decode.ts';
export { XmlError, type XmlErrorCode, type XmlPosition } from './errors.ts';
export { escapeAttribute, escapeText } from './escape.ts';
export { type XmlHandlers, XmlParser } from './events.ts';
export { Markup } from './markup.ts';
export { type NamespaceScope, namespacesInScope, type QName } from './namespaces.ts';
export type { XmlAttribute, XmlElement, XmlNode } from './nodes.ts';
export {
  defaultXmlLimits,
  type XmlLimits,
  type XmlOptions,
  type XmlParseOptions,
  type XmlReaderOptions,
} from './options.ts';
export { ExpectedTag, XmlReader } from './reader.ts';
export { serializeXml } from './serialize.ts';
export { TextBuilder } from './text-builder.ts';
export type { XmlToken } from './tokenizer.ts';
export { attributeOf, childElement, childElements, parseXml, resolveQName, textOf } from './tree.ts';
export { parseXmlStream } from './tree-stream.ts';
export { Utf8Builder } from './utf8-builder.ts';
export { Utf8Text } from './utf8-text.ts';
export { XmlWriter } from './writer.ts';
