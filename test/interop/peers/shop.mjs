// A module of plain functions, as `anywire serve` takes it.
import { Fault, withCall } from '@anywire/core';

export const echo = (value) => value;
export const kinds = (...values) => values.map((value) => value?.constructor.name ?? 'null').join(' ');
export const isRing = (node) => node.next.next === node;

export function ring() {
  const first = { name: 'first' };
  first.next = { name: 'second', next: first };
  return first;
}

export const greet = withCall((call) => {
  call.reply.headers.push({ name: 'servedBy', namespace: 'urn:Shop', value: 'nó 1' });
  return `olá, ${call.header('locale').value}`;
});

export function refuse() {
  throw new Fault('Sender', 'não há', { detail: { left: 0 }, actor: 'urn:stock' });
}
