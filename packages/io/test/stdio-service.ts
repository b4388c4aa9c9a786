import { createServer, defineService, withCall } from '@anywire/core';
import '@anywire/io';

const service = defineService('urn:Test', {
  describe: withCall(async (call, text) => {
    call.reply.parts.add({ id: 'back', body: (await call.parts.get('there'))?.body ?? 'none' });
    return { text, id: call.id, trace: call.exchange.metadata.traceparent };
  }),
  echo: (text) => text,
});
await createServer('stdio:', { services: [service] }).listen();
