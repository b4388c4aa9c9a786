import { createServer, defineService } from '@anywire/core';
import '@anywire/io';

const [url, mode] = process.argv.slice(2);
const service = defineService('urn:Spool', {
  wait: () => (mode === 'hang' ? new Promise(() => {}) : 'survived'),
  die: () => process.kill(process.pid, 'SIGKILL'),
});
const server = createServer(url, { services: [service], onError() {} });
await server.handle();
await server.close();
