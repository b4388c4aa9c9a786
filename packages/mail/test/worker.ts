import { createServer, defineService } from '@anywire/core';
import '../src/index.ts';

// One pass over the mailbox in argv, by a process that dies of the order "poison".
const shop = defineService('urn:Shop', {
  order(item: string): void {
    if (item === 'poison') process.kill(process.pid, 'SIGKILL');
    console.log(item);
  },
});
const server = createServer(process.argv[2] ?? '', { services: [shop] });
await server.handle();
await server.close();
