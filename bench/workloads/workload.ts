/** `small` is one item, and `large` is 2,000. */
export type Size = 'small' | 'large';

/** A document/literal service whose one operation answers with its input. */
export interface Workload {
  readonly name: 'orders' | 'shipments';
  readonly namespace: string;
  readonly operation: string;
  /** The keys that stand for attributes, which some libraries want apart. */
  readonly attributes: readonly string[];
  /** The operation's input. */
  value(size: Size): Record<string, unknown[]>;
  /** The same as an envelope that none of the contenders wrote. `element` is the Body's child. */
  envelope(size: Size, element?: string): string;
}

export function items<Item>(size: Size, item: (index: number) => Item): Item[] {
  return Array.from({ length: size === 'small' ? 1 : 2000 }, (_, index) => item(index));
}

/** Goes round a list. */
export const pick = (choices: readonly string[], index: number): string => choices[index % choices.length] ?? '';

export const escaped = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
