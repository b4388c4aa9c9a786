// Serves the URL in its argument, and dies of the text "poison".
import '@anywire/amqp';
import '@anywire/mqtt';
import { writeSync } from 'node:fs';
import { createServer, defineService } from '@anywire/core';

const service = defineService('urn:Shop', {
  echo(text: string): string {
    writeSync(1, `ran ${text}\n`);
    if (text === 'poison') process.kill(process.pid, 'SIGKILL');
    return text;
  },
});
await createServer(process.argv[2] ?? '', { services: [service] }).listen();
