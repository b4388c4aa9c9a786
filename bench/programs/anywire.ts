import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type ClientOptions,
  createClient,
  createServer,
  type Dispatch,
  decodeMessage,
  defineService,
  type Transport,
  type UntypedApi,
} from '@anywire/core';
import '@anywire/http';
import { loadWsdl } from '@anywire/wsdl';
import { economic, wsdlOf } from '../workloads/index.ts';
import { play, type Setting } from './play.ts';

const contentType = 'text/xml; charset=utf-8';
const capabilities = { replies: true, oneWay: true, durable: false, streams: false };
const nothing = async (): Promise<void> => {};

/** JSON-RPC goes without a contract, as Moleculer has none. */
async function describe({ url, workload, format }: Setting): Promise<ClientOptions<UntypedApi>> {
  await import(`@anywire/${new URL(url).protocol.slice(0, -1)}`);
  return format ? { format } : { contract: await loadWsdl(wsdlOf(workload)) };
}

await play({
  async decode({ workload, size }) {
    const contract = await loadWsdl(wsdlOf(workload));
    const bytes = Buffer.from(workload.envelope(size));
    return { work: async () => (await decodeMessage(bytes, { contract, contentType })).value };
  },

  async encode({ workload, size }) {
    let written: unknown;
    const sink: Transport = {
      schemes: ['sink'],
      capabilities,
      client: () => ({
        async sendReceive({ body }) {
          written = body;
          return undefined;
        },
        close: nothing,
      }),
    };
    const contract = await loadWsdl(wsdlOf(workload));
    const client = createClient('sink:', { contract, transports: [sink] });
    const value = workload.value(size);
    return { work: () => client.notify(workload.operation, value).then(() => written) };
  },

  async xmlrpc({ file }) {
    const bytes = readFileSync(file);
    return { work: async () => (await decodeMessage(bytes, { contentType })).value };
  },

  async schemaless({ workload, file }) {
    let serve: Dispatch | undefined;
    const direct: Transport = {
      schemes: ['direct'],
      capabilities,
      server(_url, dispatch) {
        serve = dispatch;
        return { listen: nothing, close: nothing, handle: async () => 0 };
      },
    };
    const services = [defineService(workload.namespace, { [workload.operation]: (...all: unknown[]) => ({ all }) })];
    await createServer('direct:', { services, transports: [direct] }).listen();
    const body = readFileSync(file);
    return { work: async () => (await serve?.({ id: '', contentType, headers: {}, body }))?.body };
  },

  async server(setting) {
    const { url, workload, waiting } = setting;
    const { contract } = await describe(setting);
    const functions = {
      [workload.operation]: (input: unknown) => (waiting ? sleep(waiting.milliseconds, input) : input),
    };
    const service = contract ? defineService(contract, functions) : defineService(workload.namespace, functions);
    const server = createServer(url, { services: [service], concurrency: waiting?.concurrency });
    await server.listen();
    return { url: server.url };
  },

  async client(setting) {
    const { url, workload, size } = setting;
    const client = createClient(url, await describe(setting));
    const value = workload.value(size);
    return { work: () => client.call(workload.operation, value) };
  },

  async firstCall({ url, file }) {
    const contract = await loadWsdl(file);
    const client = createClient(url, { contract });
    return { work: () => client.call(economic.operation, economic.input) };
  },
});
