// The book shop's one client. A ticket from a login on any wire is good on all the others.
import { createClient, Fault } from '@anywire/core';
import { sendTicket } from '@anywire/security';
import '../all-transports.ts';
import type { WishList } from './service.ts';

const [endpoint, command, word = ''] = process.argv.slice(2);
if (!endpoint) {
  console.error('usage: SHOP_PASSWORD=… client.ts URL register|login NAME     prints a ticket');
  console.error('       SHOP_TICKET=… client.ts URL add|remove BOOK, or list');
  console.error('       client.ts URL search WORDS');
  process.exit(2);
}

const interceptors = [sendTicket(() => process.env.SHOP_TICKET)];
const client = createClient<WishList>(endpoint, { namespace: 'urn:BookShop', interceptors, timeout: 120_000 });
try {
  if (command === 'register' || command === 'login') {
    console.log(await client.call(command, word, process.env.SHOP_PASSWORD ?? ''));
  } else {
    const named = command === 'add' || command === 'remove' || command === 'search';
    const books = await (named ? client.call(command, word) : client.call('list'));
    for (const { id, title, author } of books) console.log(`${id}: ${title}, by ${author}`);
  }
} catch (error) {
  if (!(error instanceof Fault)) throw error;
  console.error(error.message);
  process.exitCode = 1;
} finally {
  await client.close();
}
