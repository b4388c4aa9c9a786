import '@anywire/amqp';
import { createBridge, createClient, createServer, defineService, Fault } from '@anywire/core';
import '@anywire/http';
import '@anywire/io';
import '@anywire/mqtt';
import { telemetry } from '@anywire/otel';
import { wsSecurity } from '@anywire/security';
import '@anywire/tcp';
import '@anywire/ws';
import { context, propagation, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { CompositePropagator, W3CBaggagePropagator, W3CTraceContextPropagator } from '@opentelemetry/core';
import { MeterProvider, MetricReader } from '@opentelemetry/sdk-metrics';
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { beforeEach, expect, it, onTestFinished } from 'vitest';
import { usePost } from '../../packages/mail/test/post.ts';
import { useChat } from '../../packages/xmpp/test/chat.ts';
import { describeWith, eventually, sharedRabbitMq, startMosquitto, tempDir } from '../support/index.ts';

const exporter = new InMemorySpanExporter();
trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }));
context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
propagation.setGlobalPropagator(
  new CompositePropagator({ propagators: [new W3CTraceContextPropagator(), new W3CBaggagePropagator()] }),
);
beforeEach(() => exporter.reset());

class Reader extends MetricReader {
  async onForceFlush() {}
  async onShutdown() {}
}

const shop = defineService('urn:Shop', {
  async order() {
    await Promise.resolve();
    trace.getTracer('shop').startSpan('pack').end();
    return propagation.getActiveBaggage()?.getEntry('tenant')?.value;
  },
  refuse() {
    throw new Fault('Sender', 'card 4111 is blocked');
  },
});

async function started(server) {
  onTestFinished(() => server.close());
  await server.listen();
  return server;
}

const worker = (url, interceptors = [telemetry()]) =>
  started(createServer(url, { services: [shop], interceptors, pollInterval: 20 }));

function caller(url, options = {}, settings = {}) {
  const client = createClient(url, { namespace: 'urn:Shop', interceptors: [telemetry(settings)], ...options });
  onTestFinished(() => client.close());
  return client;
}

const spans = (count) => eventually(() => exporter.getFinishedSpans().length >= count && exporter.getFinishedSpans());

/** Makes a call, and checks that the client's span, the server's and the handler's are one line of descent. */
async function oneTrace(client) {
  const baggage = propagation.setBaggage(context.active(), propagation.createBaggage({ tenant: { value: 'acme' } }));
  expect(await context.with(baggage, () => client.call('order'))).toBe('acme');
  const all = await spans(3);
  const [calling, serving, inner] = [SpanKind.CLIENT, SpanKind.SERVER, SpanKind.INTERNAL].map((kind) =>
    all.find((span) => span.kind === kind),
  );
  expect(new Set(all.map((span) => span.spanContext().traceId)).size).toBe(1);
  expect(serving.parentSpanContext).toMatchObject({ spanId: calling.spanContext().spanId, isRemote: true });
  expect(inner.parentSpanContext.spanId).toBe(serving.spanContext().spanId);
  return { calling, serving };
}

it.each([
  ['local:otel', '', 'soap11'],
  ['http://127.0.0.1:0/', '', 'jsonrpc'],
  ['tcp://127.0.0.1:0', '', 'soap11'],
  ['tcp://127.0.0.1:0', '?multiplex=true', 'xmlrpc'],
  ['ws://127.0.0.1:0/', '', 'soap12'],
  [`file://${tempDir()}/`, '', 'soap11'],
])('one trace crosses %s%s in %s', async (url, query, format) => {
  await oneTrace(caller((await worker(url)).url + query, { format }));
});

it('crosses a bridge to a bare wire when it is put in the envelope', async () => {
  const bridge = await started(createBridge('http://127.0.0.1:0/', (await worker('tcp://127.0.0.1:0')).url));
  await oneTrace(caller(bridge.url, {}, { inEnvelope: true }));
});

it('marks one-way calls as producer and consumer', async () => {
  await caller((await worker('local:otel')).url).notify('order');
  const kinds = (await spans(3)).map(({ kind }) => kind);
  expect(kinds.toSorted()).toEqual([SpanKind.INTERNAL, SpanKind.PRODUCER, SpanKind.CONSUMER]);
});

it("records durations and failures by code, and neither a fault's text nor a stranger's names", async () => {
  const reader = new Reader();
  const settings = { meterProvider: new MeterProvider({ readers: [reader] }) };
  const client = caller((await worker('local:otel', [telemetry(settings)])).url, {}, settings);
  await client.call('order');
  await expect(client.call('refuse')).rejects.toThrow('blocked');
  await expect(client.call('guess')).rejects.toThrow('no operation');
  await expect(caller('local:nobody', {}, settings).call('order')).rejects.toThrow('Nothing listens');
  const { metrics } = (await reader.collect()).resourceMetrics.scopeMetrics[0];
  const series = metrics.map(({ descriptor, dataPoints }) => [
    `${descriptor.name} ${descriptor.unit}`,
    dataPoints.map(({ attributes, value }) => `${attributes['rpc.method']} ${attributes['error.type']} ${value.count}`),
  ]);
  expect(Object.fromEntries(series)).toEqual({
    'rpc.client.call.duration s': ['order undefined 1', 'refuse Sender 1', 'guess Sender 1', 'order unreachable 1'],
    'rpc.server.call.duration s': ['order undefined 1', 'refuse Sender 1', '_OTHER Sender 1'],
  });
  const failed = (await spans(8)).filter(({ status }) => status.code === SpanStatusCode.ERROR);
  expect(failed).toHaveLength(5);
  expect(JSON.stringify(failed.map(({ status, attributes, events }) => [status, attributes, events]))).not.toContain(
    '4111',
  );
});

it('has a span for a request that authentication refuses', async () => {
  const server = await worker('local:otel', [telemetry(), wsSecurity({ users: { a: 'b' } })]);
  await expect(caller(server.url).call('order')).rejects.toThrow('no Security header');
  expect((await spans(2))[0]).toMatchObject({ kind: SpanKind.SERVER, status: { code: SpanStatusCode.ERROR } });
});

describeWith(['rabbitmq'], 'telemetry over AMQP', () => {
  it('makes one trace of HTTP, a bridge, AMQP and a worker', async () => {
    const url = await (await sharedRabbitMq()).freshUrl();
    const reader = new Reader();
    await worker(url, [telemetry({ meterProvider: new MeterProvider({ readers: [reader] }) })]);
    const { calling, serving } = await oneTrace(caller((await started(createBridge('http://127.0.0.1:0/', url))).url));
    expect(calling.attributes).toMatchObject({ 'rpc.system.name': 'soap', 'server.address': '127.0.0.1' });
    expect(serving.name).toBe('order');
    expect(serving.attributes).toMatchObject({
      'messaging.system': 'rabbitmq',
      'messaging.operation.type': 'process',
      'messaging.destination.name': new URL(url).searchParams.get('queue'),
      'messaging.message.id': calling.attributes['messaging.message.id'],
    });
    const { metrics } = (await reader.collect()).resourceMetrics.scopeMetrics[0];
    expect(metrics.map(({ descriptor }) => descriptor.name)).toContain('messaging.process.duration');
  });
});

describeWith(['mosquitto'], 'telemetry over MQTT', () => {
  it('makes one trace', async () => {
    const broker = await startMosquitto();
    onTestFinished(() => broker.kill());
    const url = `mqtt://127.0.0.1:${broker.port}/orders/requests`;
    await worker(url);
    expect((await oneTrace(caller(url))).calling.attributes['messaging.destination.name']).toBe('orders/requests');
  });
});

describeWith(['dovecot'], 'telemetry over mail', () => {
  const post = usePost();

  it('makes one trace', async () => {
    const [orders, me] = [post.mailbox(), post.mailbox()];
    const server = await worker(`${orders.imap}?smtp=${post.smtp}`);
    const client = caller(`${orders.mailto}&From=${me.address}&replies=${me.imap}`);
    expect((await oneTrace(client)).calling.attributes['messaging.destination.name']).toBe(orders.address);
    await Promise.all([client.close(), server.close()]);
  });
});

describeWith(['prosody'], 'telemetry over XMPP', () => {
  const chat = useChat();

  it.each(['', '?plain'])('makes one trace with xmpp:%s', async (query) => {
    const resource = chat.resource();
    await worker(chat.url('bob', resource));
    await oneTrace(caller(chat.url('alice', `bob@localhost/${resource}${query}`)));
  });
});
