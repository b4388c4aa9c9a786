import type { Limits } from '@anywire/core';
import { limitError, scalars } from '@anywire/core/kit';
import { type QName, XmlWriter } from '@anywire/xml';
import { namespaces } from '../stanzas.ts';
import { type Element, localName, textIn } from '../stream/element.ts';
import { soap11, soap12 } from './outline.ts';

const xsd = 'http://www.w3.org/2001/XMLSchema';
const encodings = new Map([
  [soap11, 'http://schemas.xmlsoap.org/soap/encoding/'],
  [soap12, 'http://www.w3.org/2003/05/soap-encoding'],
]);
const rpcSubcodes = ['ProcedureNotPresent', 'BadArguments'];
const soap11Codes = /^(?:Client|Server|MustUnderstand|VersionMismatch)(?:\.|$)/;
/** What an element inherits from the stanza around it when its author gave it no namespace. */
const inherited: readonly string[] = ['jabber:client', 'jabber:server', namespaces.rpc];

interface Place {
  readonly bindings: ReadonlyMap<string, string>;
  readonly parent: Place | undefined;
  readonly local: string;
  readonly namespace: string;
}

function lookUp(place: Place | undefined, prefix: string): string | undefined {
  for (let at = place; at; at = at.parent) {
    const namespace = at.bindings.get(prefix);
    if (namespace !== undefined) return inherited.includes(namespace) ? '' : namespace;
  }
  return prefix === 'xml' ? 'http://www.w3.org/XML/1998/namespace' : undefined;
}

function split(name: string): [prefix: string, local: string] {
  const colon = name.indexOf(':');
  return [name.slice(0, Math.max(colon, 0)), name.slice(colon + 1)];
}

function placeOf(element: Element, parent: Place | undefined): Place {
  const bindings = new Map<string, string>();
  for (const [name, value = ''] of Object.entries(element.attrs)) {
    if (name === 'xmlns' || name.startsWith('xmlns:')) bindings.set(name.slice(6), value);
  }
  const scope = { bindings, parent, local: localName(element), namespace: '' };
  return { ...scope, namespace: lookUp(scope, split(element.name)[0]) ?? '' };
}

/** Writes an envelope out of a stanza as a document of its own, and binds the prefixes that a server has left unbound. */
class Rebuilder {
  readonly writer = new XmlWriter();
  readonly #limits: Limits;
  readonly #envelope: string;

  constructor(envelope: string, limits: Limits) {
    this.#envelope = envelope;
    this.#limits = limits;
  }

  write(element: Element, parent: Place | undefined, depth: number): void {
    if (depth > this.#limits.depth) throw limitError('The nesting of elements', 'depth', this.#limits);
    const { writer } = this;
    const place = placeOf(element, parent);
    // The schema of XEP-0009 misspells it.
    const local = place.local === 'Base64' && !encodings.has(this.#envelope) ? 'base64' : place.local;
    writer.start(local, place.namespace, place.namespace ? split(element.name)[0] : '');
    for (const [prefix, namespace] of place.bindings) {
      if (prefix !== '' && namespace !== namespaces.anywire) writer.declare(prefix, namespace);
    }
    for (const [name, value = ''] of Object.entries(element.attrs)) {
      const [prefix, attribute] = split(name);
      const namespace = prefix && lookUp(place, prefix);
      if (name === 'xmlns' || prefix === 'xmlns' || namespace === namespaces.anywire) continue;
      const namesType = namespace && /^(?:type|itemType|arrayType)$/.test(attribute) && this.#isTyping(namespace);
      writer.attribute(attribute, namesType ? this.#bound(value, place, 'type') : value, namespace ?? '', prefix);
    }
    if (this.#isFaultCode(place)) writer.text(this.#bound(textIn(element), place, 'code'));
    else {
      for (const child of element.children) {
        if (typeof child === 'string') writer.text(child);
        else this.write(child, place, depth + 1);
      }
    }
    writer.end();
  }

  #isTyping(namespace: string): boolean {
    return namespace.endsWith('/XMLSchema-instance') || namespace === encodings.get(this.#envelope);
  }

  #isFaultCode({ local, namespace, parent }: Place): boolean {
    if (parent?.namespace !== this.#envelope) return false;
    return local === 'faultcode' ? parent.local === 'Fault' : local === 'Value' && namespace === soap12;
  }

  /** A name in a value, with a prefix that is bound. */
  #bound(text: string, place: Place, use: 'type' | 'code'): string {
    const [, prefix, local, rest = ''] = /^\s*([^\s:]+):([\p{L}_][\p{L}\p{N}_.-]*)(\[.*)?\s*$/u.exec(text) ?? [];
    if (!prefix || !local) return text;
    const known = lookUp(place, prefix);
    // Prosody names the prefixes of attributes ns1, ns2…, which by chance may be the one that it dropped.
    const byChance = known && /^ns\d+$/.test(prefix) && this.#isAttributeOnly(known);
    if (known !== undefined && !byChance) return text;
    const name: QName = {
      local,
      namespace: use === 'type' ? this.#typeHome(prefix, local, place) : this.#codeHome(prefix, local, place),
    };
    return this.writer.qualify(name, byChance ? undefined : prefix) + rest;
  }

  #isAttributeOnly(namespace: string): boolean {
    return this.#isTyping(namespace) || namespace === this.#envelope;
  }

  #typeHome(prefix: string, local: string, place: Place): string {
    const encoding = encodings.get(this.#envelope) ?? xsd;
    if (/^xsd?$/.test(prefix)) return xsd;
    if (/enc/i.test(prefix) || local === 'Array' || local === 'Struct') return encoding;
    if (scalars.has(local) || local === 'anyType') return xsd;
    if (local === 'Map') return 'http://xml.apache.org/xml-soap';
    // A service's types are nearly always in the namespace of its elements.
    let home: Place | undefined = place;
    while (home && !home.namespace) home = home.parent;
    return home && home.namespace !== this.#envelope ? home.namespace : lostNamespace(prefix);
  }

  #codeHome(prefix: string, local: string, place: Place): string {
    if (place.parent?.local === 'Code' || (this.#envelope === soap11 && soap11Codes.test(local))) return this.#envelope;
    return rpcSubcodes.includes(local) ? 'http://www.w3.org/2003/05/soap-rpc' : lostNamespace(prefix);
  }
}

function lostNamespace(prefix: string): string {
  return `urn:anywire:unbound:${encodeURIComponent(prefix)}`;
}

/** A payload as a document of its own. `ancestors` are the elements around it, outermost first. */
export function rebuild(root: Element, ancestors: readonly Element[], limits: Limits): string {
  const parent = ancestors.reduce<Place | undefined>((outer, element) => placeOf(element, outer), undefined);
  const rebuilder = new Rebuilder(placeOf(root, parent).namespace, limits);
  rebuilder.write(root, parent, 1);
  return rebuilder.writer.toString();
}
