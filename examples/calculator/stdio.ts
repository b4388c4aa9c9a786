// The calculator as a program that answers one request on its standard streams, for an `exec:` client.
import { createServer } from '@anywire/core';
import '@anywire/io';
import calculator from './service.ts';

await createServer('stdio:', { services: [calculator] }).handle();
