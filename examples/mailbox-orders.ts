// A shop that takes its orders from a mailbox, in a polling loop, until it is interrupted.
//
//   npx tsx examples/mailbox-orders.ts 'imap://orders:secret@localhost/INBOX?smtp=localhost:25' [SECONDS]
//
// A pop: URL works the same way. With smtp= each order is confirmed by a reply.
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer, defineService, Fault } from '@anywire/core';
import { messageOf } from '@anywire/core/kit';
import '@anywire/mail';

const [mailbox, seconds = '10'] = process.argv.slice(2);
if (!mailbox) {
  console.error('usage: mailbox-orders.ts MAILBOX_URL [SECONDS]');
  process.exit(2);
}

const stock = new Map([
  ['tea', 20],
  ['coffee', 5],
]);

const shop = defineService('urn:Shop', {
  order(item: string, quantity: number): string {
    const left = stock.get(item) ?? 0;
    if (!(quantity >= 1 && quantity <= left)) throw new Fault('Sender', `we have ${left} of ${item}`);
    stock.set(item, left - quantity);
    console.log(`order: ${quantity} of ${item}`);
    return `${quantity} of ${item} on the way`;
  },
});

const server = createServer(mailbox, { services: [shop] });
const stop = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop.abort());

while (!stop.signal.aborted) {
  try {
    const served = await server.handle();
    if (served > 0) console.log(`served ${served}`);
  } catch (error) {
    // Nothing is lost: the orders wait in the mailbox for the next round.
    console.error(messageOf(error));
  }
  await sleep(Number(seconds) * 1000, undefined, { signal: stop.signal }).catch(() => {});
}
await server.close();
