import { type Call, defineService, Fault, type Service, withCall } from '@anywire/core';
import type { Tickets } from '@anywire/security';
import type { Accounts } from './accounts.ts';

export interface Book {
  id: string;
  title: string;
  author: string;
}

export interface WishList {
  search(words: string): Book[];
  register(name: string, password: string): Promise<string>;
  login(name: string, password: string): Promise<string>;
  add(id: string): Book[];
  remove(id: string): Book[];
  list(): Book[];
}

const catalogue: Book[] = [
  { id: 'emma', title: 'Emma', author: 'Jane Austen' },
  { id: 'kokoro', title: 'こころ', author: 'Natsume Sōseki' },
  { id: 'prozess', title: 'Der Prozeß', author: 'Franz Kafka' },
];

/** The operations that need no ticket. */
export const open = ['search', 'register', 'login'];

export function wishList(accounts: Accounts, tickets: Tickets): Service<WishList> {
  const customer = (call: Call): string => call.principal?.name ?? '';
  const list = (call: Call): Book[] => catalogue.filter(({ id }) => accounts.wishesOf(customer(call)).includes(id));

  // Setting a wish twice changes nothing, so a queue or a mailbox may safely deliver a call again.
  function setWish(call: Call, id: string, wished: boolean): Book[] {
    if (!catalogue.some((book) => book.id === id))
      throw new Fault('Sender', 'We have no such book', { detail: { id } });
    const others = accounts.wishesOf(customer(call)).filter((other) => other !== id);
    accounts.setWishes(customer(call), wished ? [...others, id] : others);
    return list(call);
  }

  return defineService<WishList>('urn:BookShop', {
    search: (words = '') =>
      catalogue.filter(({ title, author }) => `${title} ${author}`.toLowerCase().includes(String(words).toLowerCase())),
    async register(name, password) {
      if (!(await accounts.open(String(name), String(password)))) throw new Fault('Sender', 'That name is taken');
      return tickets.issue(String(name));
    },
    async login(name, password) {
      if (!(await accounts.isPassword(name, String(password)))) throw new Fault('Sender', 'Wrong name or password');
      return tickets.issue(name);
    },
    add: withCall((call, id: string) => setWish(call, id, true)),
    remove: withCall((call, id: string) => setWish(call, id, false)),
    list: withCall(list),
  });
}
