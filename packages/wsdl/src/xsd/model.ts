import type { QName } from '@anywire/xml';

/**
 * The resolved model of a set of schemas. A component is built when first asked for, and is then always the same
 * object. An element's `type` resolves later still, which lets types recurse and keeps a flaw local: reading it may
 * throw an `invalid-contract` error.
 */
export type XsdType = SimpleType | ComplexType;

/** The constraints in force on a simple type, inherited ones included. Values are as the schema writes them. */
export interface Facets {
  /** A QName is given as `{namespace}name`. */
  readonly enumeration?: readonly { readonly value: string; readonly documentation: string | undefined }[];
  /** One entry a derivation step, in XML Schema's syntax; a value must match them all. */
  readonly patterns?: readonly string[];
  readonly length?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly totalDigits?: number;
  readonly fractionDigits?: number;
  readonly minInclusive?: string;
  readonly maxInclusive?: string;
  readonly minExclusive?: string;
  readonly maxExclusive?: string;
  readonly whiteSpace?: string;
}

export interface SimpleType {
  readonly kind: 'simple';
  /** Absent on an anonymous type. */
  readonly name: QName | undefined;
  readonly documentation: string | undefined;
  readonly base: SimpleType | undefined;
  /** The key in core's `scalars` of the nearest built-in ancestor; `anySimpleType` for a list or a union. */
  readonly builtIn: string;
  readonly facets: Facets;
  /** Set on a list. */
  readonly item?: SimpleType;
  /** Set on a union. */
  readonly members?: readonly SimpleType[];
}

export interface ComplexType {
  readonly kind: 'complex';
  readonly name: QName | undefined;
  readonly documentation: string | undefined;
  /** Absent where the base is `anyType`. */
  readonly base?: XsdType;
  readonly derivation?: 'extension' | 'restriction';
  readonly abstract: boolean;
  readonly mixed: boolean;
  /** All its child elements, the base's first. */
  readonly particle?: Particle;
  /** Set where the content is simple. */
  readonly text?: SimpleType;
  /** All its attributes, the base's first. */
  readonly attributes: readonly Attribute[];
  readonly attributeWildcard?: Wildcard;
  /** Set on a SOAP-encoded array. */
  readonly array?: EncodedArray;
  /** Set on the type that stands for an RPC call's parameters, which a peer may name as it likes. */
  readonly positional?: boolean;
}

export interface EncodedArray {
  /** Each item; its name is the one to write. */
  readonly item: ElementDeclaration;
  /** 2 for `[,]`. An array of arrays has rank 1, and an item type that is an array. */
  readonly rank: number;
}

interface Declaration {
  /** As it stands in a message: the namespace is `''` where the form is unqualified. */
  readonly name: QName;
  readonly documentation: string | undefined;
  readonly default?: string;
  readonly fixed?: string;
}

export interface ElementDeclaration extends Declaration {
  readonly type: XsdType;
  readonly nillable: boolean;
  readonly abstract: boolean;
  readonly global: boolean;
}

export interface Attribute extends Declaration {
  readonly type: SimpleType;
  readonly required: boolean;
}

/** The namespaces that `any` or `anyAttribute` admits: those listed, or with `except` all the others. */
export interface Wildcard {
  readonly namespaces: readonly string[];
  readonly except: boolean;
  readonly process: 'strict' | 'lax' | 'skip';
}

export interface Occurs {
  readonly min: number;
  /** `Infinity` for unbounded. */
  readonly max: number;
}

export type Particle = Occurs &
  (
    | { readonly kind: 'element'; readonly element: ElementDeclaration; readonly key?: string }
    | { readonly kind: 'any'; readonly wildcard: Wildcard }
    | { readonly kind: 'sequence' | 'choice' | 'all'; readonly particles: readonly Particle[] }
  );

export function admits(wildcard: Wildcard, namespace: string): boolean {
  return wildcard.namespaces.includes(namespace) !== wildcard.except;
}
