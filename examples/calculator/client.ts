// Calls the calculator at the endpoint that is its argument, whatever the wire.
import { createClient, Fault } from '@anywire/core';
import '../all-transports.ts';
import type calculator from './service.ts';

const endpoint = process.argv[2] ?? 'http://localhost:8080/';
const client = createClient<typeof calculator>(endpoint, { namespace: 'urn:Calc' });
try {
  console.log('1 / 2 =', await client.proxy.divide(1, 2));
  console.log('summary:', await client.proxy.summarise([2, 4, 9]));
  await client.proxy.divide(1, 0);
} catch (error) {
  if (!(error instanceof Fault)) throw error;
  console.log(`${error.code} fault: ${error.message}`);
} finally {
  await client.close();
}
