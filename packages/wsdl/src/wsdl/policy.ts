import { formatName } from '@anywire/core/kit';
import { childElements, type XmlElement } from '@anywire/xml';
import { ADDRESSING, ADDRESSING_2004 } from '../xsd/namespaces.ts';
import { isTrue } from '../xsd/source.ts';
import type { Policy } from './model.ts';

export const noPolicy: Policy = { addressing: undefined, mtom: undefined, unsupported: [] };

/** Met by a transport's options or by the security package, or asking nothing of a message. */
const attainable = new Set(
  `TransportBinding AsymmetricBinding SupportingTokens SignedSupportingTokens EndorsingSupportingTokens
  SignedEndorsingSupportingTokens SignedEncryptedSupportingTokens EncryptedSupportingTokens SignedParts SignedElements
  RequiredParts RequiredElements UsernameToken Wss10 Wss11 Trust10 Trust13 BasicAuthentication DigestAuthentication
  NtlmAuthentication Anonymous`.split(/\s+/),
);

/** What puts an otherwise attainable assertion out of reach when it stands inside it. */
const unattainableTokens = new Set(
  'IssuedToken SamlToken KerberosToken SpnegoContextToken SecureConversationToken SecurityContextToken RelToken'.split(
    ' ',
  ),
);

function attribute(node: XmlElement, ...names: string[]): string | undefined {
  return node.attributes.find(({ local }) => names.includes(local))?.value;
}

export function mergePolicies(policies: readonly Policy[]): Policy {
  const strongest = <Need extends { required: boolean }>(needs: (Need | undefined)[]): Need | undefined =>
    needs.find((need) => need?.required) ?? needs.find((need) => need !== undefined);
  return {
    addressing: strongest(policies.map(({ addressing }) => addressing)),
    mtom: strongest(policies.map(({ mtom }) => mtom)),
    unsupported: [...new Set(policies.flatMap(({ unsupported }) => unsupported))],
  };
}

/** Reads WS-Policy. Of several alternatives it takes the first that leaves least unsupported. */
export class Policies {
  readonly #named = new Map<string, XmlElement>();
  readonly #read = new Map<XmlElement, Policy>();

  constructor(policies: readonly XmlElement[]) {
    for (const policy of policies) this.#named.set(attribute(policy, 'Id', 'id', 'Name') ?? '', policy);
  }

  /** The policy attached to a part of a WSDL, given its children and its `PolicyURIs`. */
  attached(children: readonly XmlElement[], uris: string | undefined): Policy {
    const inline = children.filter(({ local }) => ['Policy', 'PolicyReference', 'UsingAddressing'].includes(local));
    return mergePolicies([
      ...(uris?.match(/\S+/g) ?? []).map((uri) => this.#referred(uri)),
      // The bare extension element means "required" to WCF and JAX-WS, unless it says otherwise.
      ...inline.map((node) => this.#evaluate(node, attribute(node, 'required') !== 'false')),
    ]);
  }

  of(node: XmlElement): Policy {
    return this.attached(childElements(node), attribute(node, 'PolicyURIs'));
  }

  #referred(uri: string): Policy {
    const node = this.#named.get(uri) ?? this.#named.get(uri.slice(uri.indexOf('#') + 1));
    if (!node) return noPolicy;
    const known = this.#read.get(node);
    if (known) return known;
    this.#read.set(node, noPolicy);
    const policy = this.#evaluate(node, true);
    this.#read.set(node, policy);
    return policy;
  }

  #evaluate(node: XmlElement, needed: boolean): Policy {
    const { local, namespace } = node;
    const required = needed && !isTrue(attribute(node, 'Optional'));
    if (local === 'PolicyReference') return this.#referred(attribute(node, 'URI') ?? '');
    if (local === 'Policy' || local === 'All' || local === 'ExactlyOne') {
      const parts = childElements(node).map((child) => this.#evaluate(child, required));
      if (local !== 'ExactlyOne') return mergePolicies(parts);
      return parts.toSorted((a, b) => a.unsupported.length - b.unsupported.length)[0] ?? noPolicy;
    }
    if (local === 'Addressing' || local === 'UsingAddressing') {
      const version = namespace.startsWith(ADDRESSING_2004) ? ADDRESSING_2004 : ADDRESSING;
      return { ...noPolicy, addressing: { namespace: version, required } };
    }
    if (local === 'OptimizedMimeSerialization' || local === 'MTOM') return { ...noPolicy, mtom: { required } };
    if (!required || isTrue(attribute(node, 'Ignorable')) || attribute(node, 'visibility') === 'private')
      return noPolicy;
    const beyond = attainable.has(local) ? tokensIn(node) : [node];
    return { ...noPolicy, unsupported: beyond.map((name) => formatName(name.namespace, name.local)) };
  }
}

function tokensIn(node: XmlElement): XmlElement[] {
  if (isTrue(attribute(node, 'Optional'))) return [];
  if (unattainableTokens.has(node.local)) return [node];
  const found = childElements(node).map(tokensIn);
  return node.local === 'ExactlyOne' && found.some((tokens) => tokens.length === 0) ? [] : found.flat();
}
