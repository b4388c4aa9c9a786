// Offers a SOAP service as JSON-RPC. Its arguments: the WSDL, the URL to serve on, and the service's URL if not the WSDL's.
import { createClient, createServer, defineService } from '@anywire/core';
import '@anywire/http';
import { loadWsdl } from '@anywire/wsdl';

const [wsdl = 'carrier.wsdl', url = 'http://localhost:8080/', vendorUrl] = process.argv.slice(2);

const contract = await loadWsdl(wsdl);
const vendor = createClient(vendorUrl ?? contract.address ?? '', { contract });
const forwarding = contract.operationNames.map((name) => [name, (input: unknown) => vendor.call(name, input)]);
const server = createServer(url, { services: [defineService(contract, Object.fromEntries(forwarding))] });
await server.listen();
console.log(`listening on ${server.url}`);
