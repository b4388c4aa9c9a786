// A server to be run with a small heap. Its argument is more of its options, as JSON.
import { setTimeout } from 'node:timers/promises';
import { addressing, createServer, defineService } from '@anywire/core';
import { messageOf } from '@anywire/core/kit';
import '@anywire/http';
import { loadWsdl } from '@anywire/wsdl';
import { wsdl } from './messages.ts';

class Basket {}

const echo = (value) => value;
const services = [
  defineService('urn:Test', {
    echo,
    ignore: () => {},
    wait: (value) => setTimeout(300, typeof value),
    drain: async (part) => {
      for await (const _ of part);
    },
  }),
  defineService('urn:Objects', { open: () => new Basket() }, { objects: { classes: { Basket } } }),
  defineService(await loadWsdl(wsdl), { List: echo }),
];
const server = createServer('http://127.0.0.1:0/', {
  services,
  interceptors: [addressing()],
  onError: (error) => console.log(`reported: ${messageOf(error)}`),
  ...JSON.parse(process.argv[2] ?? '{}'),
});
await server.listen();
console.log(`listening on ${server.url}`);
