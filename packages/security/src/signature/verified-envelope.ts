import { formatName, type HeaderBlocks } from '@anywire/core/kit';
import {
  attributeOf,
  childElements,
  parseXml,
  serializeXml,
  type XmlElement,
  XmlError,
  type XmlLimits,
} from '@anywire/xml';
import { isListed } from '../wsse/header-names.ts';
import { ds, optionalChild, refuse, requiredChild, wsse, wsu } from '../wsse/vocabulary.ts';
import { elementsIn } from './canonical.ts';
import type { Verified, Verifier } from './verifier.ts';

function parse(text: string, limits: XmlLimits): XmlElement {
  try {
    // A node in a tree takes several times the memory of its value, and the sender is not known yet.
    return parseXml(text, { limits: { ...limits, nodes: Math.ceil(limits.nodes / 4) } });
  } catch (error) {
    if (error instanceof XmlError) refuse('InvalidSecurity', `The message cannot be read: ${error.message}`);
    throw error;
  }
}

/**
 * Verifies an envelope that has one Security header, and writes it anew from the elements that were verified. They are
 * found by their place and only then looked up in the signature, so a signed element that was moved counts for nothing.
 */
export function verifyEnvelope(
  headers: HeaderBlocks,
  verifier: Verifier,
  unsignedHeaders: readonly string[],
  limits: XmlLimits,
): Verified & { text: string } {
  const root = parse(headers.text, limits);
  const [header, body] = [
    requiredChild(root, 'Header', headers.namespace),
    requiredChild(root, 'Body', headers.namespace),
  ];
  if (childElements(root).length > 2) refuse('InvalidSecurity', 'Nothing may follow the Body of a signed message');
  const blocks = childElements(header);
  const isForUs = (at: number): boolean => headers.blocks[at]?.forUs ?? false;
  const security = blocks.find(({ local, namespace }, at) => isForUs(at) && local === 'Security' && namespace === wsse);
  const signature = security && optionalChild(security, 'Signature', ds);
  if (!signature) refuse('InvalidSecurity', 'The message is not signed');

  const verified = verifier.verify(signature, root);
  for (const element of [body, optionalChild(security, 'Timestamp', wsu)]) {
    if (element && !verified.signed.has(element))
      refuse('InvalidSecurity', `The signature does not cover the ${element.local}`);
  }
  const kept = blocks.filter((block, at) => {
    if (block === security) return false;
    if (verified.signed.has(block) || isListed(unsignedHeaders, block)) return true;
    if (isForUs(at) && /1|true/.test(attributeOf(block, 'mustUnderstand', headers.namespace) ?? '')) {
      const name = formatName(block.namespace, block.local);
      refuse('InvalidSecurity', `The mandatory header ${name} is not signed, nor in the receiver's unsignedHeaders`);
    }
    return false;
  });
  const envelope: XmlElement = {
    ...root,
    attributes: root.attributes.filter(({ local }) => local === 'encodingStyle'),
    children: [{ ...header, attributes: [], children: kept }, body],
  };
  for (const element of elementsIn(envelope))
    element.children = element.children.filter(({ kind }) => kind !== 'comment');
  return { ...verified, text: serializeXml(envelope) };
}
