import { createServer, defineService, withCall } from '@anywire/core';
import '@anywire/http';

const shop = defineService('urn:Shop', {
  echo: (text: string): string => text,
  who: withCall((call): string => call.principal?.name ?? 'nobody'),
});
const server = createServer('cgi:', { services: [shop] });
console.error(await server.handle(), await server.handle());
await server.close();
