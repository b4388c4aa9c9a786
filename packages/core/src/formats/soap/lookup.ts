import { type QName, XmlReader } from '@anywire/xml';
import { type Envelope, Utf8Envelope } from '../../call/envelope.ts';
import { AnywireError } from '../../errors.ts';
import { quote } from '../../text.ts';
import { parseName } from '../../values/names.ts';
import { unreadable } from '../refusal.ts';
import { type FormatOptions, resolveSettings } from '../settings.ts';
import { readEncodingAttributes, seemsToRefer } from './encoding-attributes.ts';
import { force } from './references.ts';
import { ValueReader } from './value-reader.ts';

interface Node extends QName {
  readonly children: Node[];
  readonly reference?: string;
  value?: unknown;
}

/** Reads values as usual, and keeps the elements that they came from. */
class RecordingReader extends ValueReader {
  readonly document: Node = { namespace: '', local: '', children: [] };
  readonly targets = new Map<string, Node>();
  #parent = this.document;

  override read(reader: XmlReader, implied?: QName): unknown {
    const { id, reference } = readEncodingAttributes(reader, this.encoded, this.limits);
    const node: Node = { namespace: reader.namespace, local: reader.local, children: [], reference };
    const parent = this.#parent;
    parent.children.push(node);
    if (id !== undefined) this.targets.set(id, node);
    this.#parent = node;
    node.value = super.read(reader, implied);
    this.#parent = parent;
    return node.value;
  }

  childrenOf(node: Node): Node[] {
    return (node.reference === undefined ? node : (this.targets.get(node.reference) ?? node)).children;
  }

  /** The nodes and all below them, each once, in document order. */
  withDescendants(nodes: readonly Node[]): Node[] {
    const found = new Set<Node>();
    const pending = nodes.toReversed();
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (!found.has(node)) for (const child of this.childrenOf(node).toReversed()) pending.push(child);
      found.add(node);
    }
    return [...found];
  }
}

const stepPattern = /(\/\/?)((?:\{[^}]*\})?[^/[\]{}]*)(?:\[([1-9]\d*)\])?/gy;

/**
 * The values of the elements at a path in an XML envelope, such as `//echo/whatToEcho` or `/Envelope/Body/[1]/[2]`.
 * A step is a name, `{namespace}name` or `*`, with an optional position from 1. References are followed.
 */
export function valuesAt(
  envelope: Envelope | string | undefined,
  path: string,
  options: FormatOptions = {},
): unknown[] {
  const absolute = path.startsWith('/') ? path : `//${path}`;
  const steps = [...absolute.matchAll(stepPattern)];
  if (steps.map(([step]) => step).join('') !== absolute || steps.some(([, , name, position]) => !name && !position)) {
    throw new AnywireError('invalid-argument', `${quote(path)} is not a path such as //echo/whatToEcho`);
  }
  if (envelope === undefined) return [];
  const settings = resolveSettings(options);
  const text = typeof envelope === 'string' ? envelope : Utf8Envelope.contentOf(envelope);
  const values = new RecordingReader(settings);

  try {
    const reader = new XmlReader(text, { limits: settings.limits, refuseDoctype: true });
    values.encoded = seemsToRefer(reader.source);
    reader.nextChild();
    values.read(reader);
    reader.finish();
    values.finish();
  } catch (error) {
    throw unreadable(error, 'the envelope');
  }
  let nodes = [values.document];
  for (const [, axis, name = '', position] of steps) {
    const { namespace, local } = parseName(name || '*');
    const fits = (node: Node): boolean =>
      (local === '*' || node.local === local) && (!name.startsWith('{') || node.namespace === namespace);
    const matches = (axis === '//' ? values.withDescendants(nodes) : nodes).flatMap((parent) => {
      const fitting = values.childrenOf(parent).filter(fits);
      return position ? fitting.slice(Number(position) - 1, Number(position)) : fitting;
    });
    nodes = [...new Set(matches)];
  }
  return nodes.map((node) => force(node.value));
}

/** The first of {@link valuesAt}, or `undefined`. */
export function valueAt(envelope: Envelope | string | undefined, path: string, options?: FormatOptions): unknown {
  return valuesAt(envelope, path, options)[0];
}
