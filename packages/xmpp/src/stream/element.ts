/**
 * An element as @xmpp/client reads it: names as written, and text with no line end normalised. That is what is needed,
 * because a server writes out a carriage return that it was sent as `&#13;` without escaping it.
 */
export interface Element {
  readonly name: string;
  readonly attrs: Record<string, string | undefined>;
  children: (Element | string)[];
}

export function localName({ name }: Element): string {
  return name.slice(name.indexOf(':') + 1);
}

/** The namespace of an element that declares its own, as the child of a stanza must. */
export function declaredNamespace({ name, attrs }: Element): string | undefined {
  const colon = name.indexOf(':');
  return attrs[colon < 0 ? 'xmlns' : `xmlns:${name.slice(0, colon)}`];
}

export function elementsIn(parent: Element | undefined): Element[] {
  return parent?.children.filter((child) => typeof child !== 'string') ?? [];
}

export function childNamed(parent: Element | undefined, local: string): Element | undefined {
  return elementsIn(parent).find((child) => localName(child) === local);
}

export function textIn(element: Element | undefined): string {
  return element?.children.filter((child) => typeof child === 'string').join('') ?? '';
}

/** The value of an attribute whose prefix is declared on the element itself. Servers choose that prefix afresh. */
export function qualifiedAttribute({ attrs }: Element, namespace: string, local: string): string | undefined {
  const name = Object.keys(attrs).find((each) => {
    const [prefix, rest] = each.split(':');
    return rest === local && attrs[`xmlns:${prefix}`] === namespace;
  });
  return name === undefined ? undefined : attrs[name];
}
