import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createClientAsync, listen as serve } from 'soap';
import { economic, type Workload, wsdlOf } from '../workloads/index.ts';
import { listen } from './listen.ts';
import { play } from './play.ts';

/** node-soap takes attributes in an object of their own, and writes a `Date` as an empty element, so it gets text. */
function inItsShape(value: unknown, workload: Workload): unknown {
  if (Array.isArray(value)) return value.map((item) => inItsShape(item, workload));
  if (value instanceof Date) return value.toISOString();
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).map(([key, member]) => [key, inItsShape(member, workload)] as const);
  const attributes = entries.filter(([key]) => workload.attributes.includes(key));
  const elements = Object.fromEntries(entries.filter((entry) => !attributes.includes(entry)));
  return attributes.length > 0 ? { attributes: Object.fromEntries(attributes), ...elements } : elements;
}

await play({
  async decode({ workload, size }) {
    const { wsdl } = await createClientAsync(wsdlOf(workload));
    const bytes = Buffer.from(workload.envelope(size));
    return { work: () => wsdl.xmlToObject(bytes.toString()).Body[workload.operation] };
  },

  async encode({ workload, size }) {
    const client = await createClientAsync(wsdlOf(workload));
    const value = inItsShape(workload.value(size), workload);
    let written: Buffer | undefined;
    // In place of the HTTP client, whose first step would be this one.
    const request = (_url: string, xml: string): void => {
      written = Buffer.from(xml);
    };
    Object.assign(client, { httpClient: { request } });
    return {
      work() {
        client[workload.operation](value, () => {});
        return written;
      },
    };
  },

  async server({ workload }) {
    const name = workload.operation.replace('Echo', '');
    const services = { [`${name}Service`]: { [`${name}Port`]: { [workload.operation]: (input: unknown) => input } } };
    const server = createServer();
    const url = await listen(server);
    const xml = readFileSync(wsdlOf(workload), 'utf8');
    // It could not write back the `Date` that it would read.
    const reading = { customDeserializer: { dateTime: (text: string): string => text } };
    await new Promise((callback) => serve(server, { path: '/echo', services, xml, callback, ...reading }));
    return { url };
  },

  async client({ url, workload, size }) {
    const client = await createClientAsync(wsdlOf(workload), { endpoint: url });
    const value = inItsShape(workload.value(size), workload);
    return { work: async () => (await client[`${workload.operation}Async`](value))[0] };
  },

  async firstCall({ url, file }) {
    const client = await createClientAsync(file, { endpoint: url });
    return { work: async () => (await client[`${economic.operation}Async`](economic.input))[0] };
  },
});
