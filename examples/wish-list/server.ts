// A book shop's wish list, served at once on every URL that is given.
import { createServer, redactUrl } from '@anywire/core';
import { createTickets } from '@anywire/security';
import '../all-transports.ts';
import { Accounts } from './accounts.ts';
import { open, wishList } from './service.ts';

const [file, ...urls] = process.argv.slice(2);
const key = process.env.SHOP_KEY;
if (!file || urls.length === 0 || !key) {
  console.error('usage: SHOP_KEY=(32 random characters or more) server.ts ACCOUNTS.json URL…');
  process.exit(2);
}

const tickets = createTickets({ keys: [key], lifetime: 7 * 86_400_000 });
const server = createServer(urls, {
  services: [wishList(new Accounts(file), tickets)],
  interceptors: [tickets.require({ except: open })],
});
await server.listen();
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.close());
for (const url of server.urls) console.log(`listening on ${redactUrl(url)}`);
