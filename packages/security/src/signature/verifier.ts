import type { KeyObject } from 'node:crypto';
import type { Principal } from '@anywire/core';
import { quote } from '@anywire/core/kit';
import { attributeOf, childElements, textOf, type XmlElement } from '@anywire/xml';
import { misuse, sameSecret } from '../checks.ts';
import type { WsSecurityOptions } from '../wsse/options.ts';
import { childrenNamed, ds, optionalChild, refuse, requiredChild, wsu } from '../wsse/vocabulary.ts';
import { digestAlgorithm, signatureAlgorithm, suites } from './algorithms.ts';
import { canonical, elementsIn, exclusiveC14n } from './canonical.ts';
import { type Certificate, readCertificates, requireRsa } from './keys.ts';

interface Trusted {
  readonly key: KeyObject;
  readonly principal: Principal;
  readonly from: number;
  readonly until: number;
}

/** A signature that holds. */
export interface Verified {
  readonly principal: Principal;
  readonly value: Uint8Array;
  readonly signed: ReadonlySet<XmlElement>;
}

const mostPrefixes = 256;

function trusted(content: Certificate, name: string | undefined): Trusted[] {
  return readCertificates(content, 'An entry of trust').map((certificate) => {
    const { publicKey: key, fingerprint256: fingerprint, validFrom, validTo } = certificate;
    const subject = certificate.subject?.replaceAll('\n', ', ') ?? fingerprint;
    requireRsa(key, `The trusted certificate ${subject}`);
    const principal = Object.freeze({ name: name ?? subject, subject, fingerprint });
    return { key, principal, from: Date.parse(validFrom), until: Date.parse(validTo) };
  });
}

const bytesOf = (element: XmlElement): Buffer => Buffer.from(textOf(element), 'base64');

/** The inclusive prefixes of a CanonicalizationMethod or a Transform, which must be the exclusive form. */
function prefixesOf(method: XmlElement): string[] {
  if (attributeOf(method, 'Algorithm') !== exclusiveC14n)
    refuse('UnsupportedAlgorithm', `The only ${method.local} that is accepted is ${exclusiveC14n}`);
  const list = optionalChild(method, 'InclusiveNamespaces', exclusiveC14n);
  const prefixes = (list && attributeOf(list, 'PrefixList')?.match(/\S+/g)) ?? [];
  if (prefixes.length > mostPrefixes) refuse('InvalidSecurity', `A PrefixList has more than ${mostPrefixes} prefixes`);
  return prefixes;
}

/** Elements by id. An unqualified `Id` may be the user's data, so it has to be unique only once it is referred to. */
function indexById(root: XmlElement): Map<string, XmlElement[]> {
  const index = new Map<string, XmlElement[]>();
  const declared = new Set<string>();
  for (const element of elementsIn(root)) {
    for (const { local, namespace, value } of element.attributes) {
      if (local.toLowerCase() !== 'id') continue;
      if (namespace === wsu && declared.has(value)) refuseDuplicate(value);
      if (namespace === wsu) declared.add(value);
      const holders = index.get(value) ?? [];
      if (holders.at(-1) !== element) holders.push(element);
      index.set(value, holders);
    }
  }
  return index;
}

const refuseDuplicate = (id: string): never => refuse('InvalidSecurity', `Two elements have the id ${quote(id)}`);

/** Checks signatures against a fixed set of certificates. What a message says of its own key is never looked at. */
export class Verifier {
  readonly #trusted: readonly Trusted[];
  readonly #allowSha1: boolean;

  constructor(trust: NonNullable<WsSecurityOptions['trust']>, allowSha1: boolean) {
    if (typeof trust === 'string' || trust instanceof Uint8Array) throw misuse('trust takes a list: [certificate]');
    const named = !Array.isArray(trust);
    this.#trusted = Object.entries(trust).flatMap(([name, content]) => trusted(content, named ? name : undefined));
    if (this.#trusted.length === 0) throw misuse('trust needs at least one certificate');
    this.#allowSha1 = allowSha1;
  }

  /** The signature comes before the digests, so that a stranger cannot make it canonicalise a large Body. */
  verify(signature: XmlElement, root: XmlElement): Verified {
    const signedInfo = requiredChild(signature, 'SignedInfo', ds);
    const value = bytesOf(requiredChild(signature, 'SignatureValue', ds));
    const algorithm = signatureAlgorithm(this.#accepted(requiredChild(signedInfo, 'SignatureMethod', ds), 'signature'));
    const material = canonical(signedInfo, prefixesOf(requiredChild(signedInfo, 'CanonicalizationMethod', ds)));
    const signers = this.#trusted.filter(({ key }) =>
      algorithm.verifySignature(material, key, value.toString('base64')),
    );
    if (signers.length === 0) refuse('FailedCheck', 'The signature does not verify with any trusted certificate');
    const signer = signers.find(({ from, until }) => from <= Date.now() && Date.now() <= until);
    if (!signer) refuse('InvalidSecurityToken', "The signer's certificate has expired, or is not valid yet");
    const index = indexById(root);
    const signed = childrenNamed(signedInfo, 'Reference', ds).map((reference) => this.#follow(reference, index));
    return { principal: signer.principal, value, signed: new Set(signed) };
  }

  #follow(reference: XmlElement, index: ReadonlyMap<string, XmlElement[]>): XmlElement {
    const uri = attributeOf(reference, 'URI') ?? '';
    const [element, second] = (uri.startsWith('#') && index.get(uri.slice(1))) || [];
    if (second) refuseDuplicate(uri.slice(1));
    if (!element) refuse('FailedCheck', `The signature refers to ${quote(uri)}, which is no element of this message`);
    const [transform, ...more] = childElements(requiredChild(reference, 'Transforms', ds));
    if (!transform || more.length > 0)
      refuse('UnsupportedAlgorithm', `A Reference needs one Transform, ${exclusiveC14n}`);
    const algorithm = digestAlgorithm(this.#accepted(requiredChild(reference, 'DigestMethod', ds), 'digest'));
    const expected = bytesOf(requiredChild(reference, 'DigestValue', ds)).toString('base64');
    if (!sameSecret(algorithm.getHash(canonical(element, prefixesOf(transform))), expected))
      refuse('FailedCheck', `${element.local} has changed since it was signed`);
    return element;
  }

  #accepted(method: XmlElement, kind: 'digest' | 'signature'): string {
    const uri = attributeOf(method, 'Algorithm') ?? '';
    if (uri === suites.sha1[kind] && !this.#allowSha1)
      refuse('UnsupportedAlgorithm', 'The signature uses SHA-1; sign with SHA-256, or have the receiver set allowSha1');
    if (!Object.values(suites).some((suite) => suite[kind] === uri))
      refuse('UnsupportedAlgorithm', `The ${method.local} ${quote(uri, 100)} is not supported; use RSA and SHA-256`);
    return uri;
  }
}
