import { type KeyObject, randomUUID } from 'node:crypto';
import type { Envelope } from '@anywire/core';
import { checkOptionNames, readHeaderBlocks } from '@anywire/core/kit';
import {
  attributeOf,
  childElements,
  escapeAttribute,
  parseXml,
  resolveQName,
  type XmlElement,
  type XmlLimits,
} from '@anywire/xml';
import { misuse } from '../checks.ts';
import { isListed } from '../wsse/header-names.ts';
import type { SigningOptions } from '../wsse/options.ts';
import { base64Binary, ds, requiredChild, wsu, x509v3 } from '../wsse/vocabulary.ts';
import { digestAlgorithm, signatureAlgorithm, suites } from './algorithms.ts';
import { canonical, elementsIn, exclusiveC14n } from './canonical.ts';
import { type KeyPair, type Pkcs12, readIdentity } from './keys.ts';

/** Prefixes in values such as `xsi:type="xsd:int"`. Unless a reference lists them, their meaning is not signed. */
function prefixesInValues(root: XmlElement): string[] {
  const prefixes = new Set<string>();
  for (const element of elementsIn(root)) {
    for (const node of [...element.attributes, ...element.children]) {
      const prefix = 'value' in node ? /^\s*([^\s:]{1,64}):/.exec(node.value)?.[1] : undefined;
      if (prefix && prefix !== 'xml' && resolveQName(element, `${prefix}:a`)) prefixes.add(prefix);
    }
  }
  return [...prefixes];
}

/** Gives an element a `wsu:Id` in the tree, and returns the text to add to its start tag for that. */
function identify(element: XmlElement): string {
  if (attributeOf(element, 'Id', wsu) !== undefined) return '';
  let prefix = 'wsu';
  while ((resolveQName(element, `${prefix}:Id`)?.namespace ?? wsu) !== wsu) prefix += '_';
  const declaration = resolveQName(element, `${prefix}:Id`) ? '' : ` xmlns:${prefix}="${wsu}"`;
  const value = `id-${randomUUID()}`;
  element.attributes.push({ namespace: wsu, prefix, local: 'Id', value });
  return `${declaration} ${prefix}:Id="${value}"`;
}

function afterName(text: string, tagStart: number): number {
  const name = /[^\s/>]+/y;
  name.lastIndex = tagStart;
  name.test(text);
  return name.lastIndex;
}

/** Signs envelopes with one key. It only inserts text, so everything else stays as it was written. */
export class Signer {
  readonly #key: KeyObject;
  readonly #certificate: string;
  readonly #suite: (typeof suites)['sha256'];
  readonly #headers: readonly string[] | undefined;

  constructor(options: SigningOptions) {
    const known = ['key', 'cert', 'pfx', 'passphrase', 'headers', 'algorithm'] as const;
    checkOptionNames<Partial<KeyPair & Pkcs12> & Pick<SigningOptions, 'headers' | 'algorithm'>>('sign', options, known);
    const { algorithm = 'sha256', headers } = options;
    if (!Object.hasOwn(suites, algorithm)) throw misuse('sign.algorithm must be sha256, sha512 or sha1');
    const { key, certificate } = readIdentity(options);
    this.#key = key;
    this.#certificate = certificate.raw.toString('base64');
    this.#suite = suites[algorithm];
    this.#headers = headers;
  }

  /** The text of an envelope whose first header is Security, with a signature at the end of that header. */
  sign(envelope: Envelope, limits: XmlLimits): string {
    const headers = readHeaderBlocks(envelope, limits);
    const [security, ...others] = headers?.blocks ?? [];
    if (!headers || !security) throw misuse('Only a SOAP envelope with a Security header can be signed');
    const chosen = others.filter((block) => !this.#headers || isListed(this.#headers, block));
    let { text } = headers;
    const body = { ...requiredChild(parseXml(text, { limits }), 'Body', headers.namespace), start: headers.bodyStart };
    for (const element of [...chosen, body].reverse()) {
      const at = afterName(text, element.start);
      text = text.slice(0, at) + identify(element) + text.slice(at);
    }
    const end = text.lastIndexOf('<', security.end - 1);
    return text.slice(0, end) + this.#signature([body, ...childElements(security), ...chosen]) + text.slice(end);
  }

  #signature(elements: readonly XmlElement[]): string {
    const { signature } = this.#suite;
    const signedInfo = [
      `<ds:SignedInfo xmlns:ds="${ds}"><ds:CanonicalizationMethod Algorithm="${exclusiveC14n}"/>`,
      `<ds:SignatureMethod Algorithm="${signature}"/>`,
      ...elements.map((element) => this.#reference(element)),
      '</ds:SignedInfo>',
    ].join('');
    const value = signatureAlgorithm(signature).getSignature(canonical(parseXml(signedInfo), []), this.#key);
    const id = `X509-${randomUUID()}`;
    return [
      `<wsse:BinarySecurityToken wsu:Id="${id}" EncodingType="${base64Binary}" ValueType="${x509v3}">`,
      `${this.#certificate}</wsse:BinarySecurityToken>`,
      `<ds:Signature xmlns:ds="${ds}">${signedInfo}<ds:SignatureValue>${value}</ds:SignatureValue><ds:KeyInfo>`,
      `<wsse:SecurityTokenReference><wsse:Reference URI="#${id}" ValueType="${x509v3}"/></wsse:SecurityTokenReference>`,
      '</ds:KeyInfo></ds:Signature>',
    ].join('');
  }

  #reference(element: XmlElement): string {
    const { digest } = this.#suite;
    const prefixes = prefixesInValues(element);
    const list = `<ec:InclusiveNamespaces xmlns:ec="${exclusiveC14n}" PrefixList="${prefixes.join(' ')}"/>`;
    return [
      `<ds:Reference URI="#${escapeAttribute(attributeOf(element, 'Id', wsu) ?? '')}"><ds:Transforms>`,
      `<ds:Transform Algorithm="${exclusiveC14n}">${prefixes.length > 0 ? list : ''}</ds:Transform>`,
      `</ds:Transforms><ds:DigestMethod Algorithm="${digest}"/>`,
      `<ds:DigestValue>${digestAlgorithm(digest).getHash(canonical(element, prefixes))}</ds:DigestValue></ds:Reference>`,
    ].join('');
  }
}
