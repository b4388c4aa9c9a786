import { data, decodeMessage, Fault, withCall } from '@anywire/core';
import { describe, expect, it } from 'vitest';
import { connect, echo, envelope, failureOf, SOAP11, SOAP12 } from './harness.ts';

const faultIn = async ({ text }) => (await decodeMessage(text)).value;

describe.each(['soap11', 'soap12'])('headers over %s', (format) => {
  const token = { name: 'Token', namespace: 'urn:h', value: { user: 'é', level: 3 }, mustUnderstand: true };

  it('carries them both ways, with their attributes', async () => {
    const reflect = withCall((call) => void call.reply.headers.push(...call.headers));
    const { client } = await connect({ reflect }, { client: { format }, service: { understands: ['{urn:h}Token'] } });
    const routed = {
      name: 'Via',
      namespace: 'urn:h',
      value: 'x',
      role: 'urn:proxy',
      mustUnderstand: true,
      ...(format === 'soap12' && { relay: true }),
    };
    expect((await client.request('reflect', [], { headers: [token, routed] })).headers).toEqual([token, routed]);
  });

  it('refuses a mandatory header that nobody understands, before the handler runs', async () => {
    let runs = 0;
    const { client } = await connect({ run: () => ++runs }, { client: { format }, server: { roles: ['urn:auditor'] } });
    for (const role of [undefined, 'urn:auditor']) {
      const fault = await failureOf(client.request('run', [], { headers: [{ ...token, role }] }));
      expect(fault).toMatchObject({ code: 'MustUnderstand', message: expect.stringContaining('{urn:h}Token') });
    }
    expect((await client.request('run', [], { headers: [{ ...token, role: 'urn:other' }] })).result).toBe(1);
  });

  it('runs header handlers first', async () => {
    const headers = {
      '{urn:h}Token': ({ value }, call) => Object.assign(call.exchange, { principal: { name: value.user } }),
    };
    const { client } = await connect(
      { who: withCall((call) => call.principal.name) },
      { client: { format, headers: [token] }, service: { headers } },
    );
    expect(await client.call('who')).toBe('é');
  });

  it('holds the client to mustUnderstand too', async () => {
    const functions = { run: withCall((call) => call.reply.headers.push(token)) };
    const strict = await connect(functions, { client: { format } });
    expect(await failureOf(strict.client.call('run'))).toMatchObject({
      code: 'not-understood',
      mayHaveBeenDelivered: true,
    });
    const informed = await connect(functions, { client: { format, understands: ['{urn:h}*'] } });
    expect(await informed.client.call('run')).toBe(1);
  });

  it('sends a raw block with its attributes added', async () => {
    const { client } = await connect({ show: withCall((call) => call.headers) }, { client: { format } });
    const headers = [{ name: 'Raw', value: data.xml('<r:Raw xmlns:r="urn:r">1</r:Raw>'), role: 'urn:x' }];
    expect((await client.request('show', [], { headers })).result).toEqual([
      { name: 'Raw', namespace: 'urn:r', value: '1', role: 'urn:x' },
    ]);
  });
});

describe('faults', () => {
  const thrown = async (fault, format) =>
    failureOf((await connect({ fail: () => Promise.reject(fault) }, { client: { format } })).client.call('fail'));
  const headers = [{ name: 'Why', namespace: 'urn:h', value: 'because' }];

  it('keeps every field in SOAP 1.2', async () => {
    const fields = {
      subcodes: ['{urn:a}Low', 'Funds'],
      detail: { short: 5, ids: [1n] },
      actor: 'urn:role',
      node: 'urn:node',
      lang: 'de',
      headers,
    };
    const fault = await thrown(new Fault('Sender', 'zu <wenig>\r\n', fields), 'soap12');
    expect(fault).toBeInstanceOf(Fault);
    expect(fault).toMatchObject({ code: 'Sender', message: 'zu <wenig>\r\n', ...fields });
  });

  it.each([
    [
      new Fault('Client', 'm', { subcodes: ['Auth', 'Expired'], actor: 'urn:a', detail: 'text', headers }),
      { code: 'Sender', subcodes: ['Auth', 'Expired'], actor: 'urn:a', detail: 'text', headers },
    ],
    [new Fault('Sender', 'm', { subcodes: ['{urn:a}Low'] }), { code: '{urn:a}Low', subcodes: ['{urn:a}Low'] }],
    [new Fault('Busy', 'bell \u0007'), { code: 'Busy', message: 'bell \\u0007' }],
    [
      new Fault('Receiver', 'm', { detail: data.xml('<why xmlns="urn:w">so</why>') }),
      { code: 'Receiver', detail: { why: 'so' } },
    ],
  ])('maps case %# to SOAP 1.1', async (fault, expected) => {
    expect(await thrown(fault, 'soap11')).toMatchObject(expected);
  });

  it.each([new Error('password is hunter2'), 'hunter2', undefined, Object.create(null)])(
    'hides what is not a Fault behind an id (%#)',
    async (error) => {
      const { client, errors } = await connect({ fail: () => Promise.reject(error) });
      const fault = await failureOf(client.call('fail'));
      expect(errors).toEqual([expect.objectContaining({ error, operation: 'fail' })]);
      expect(fault.toJSON()).toEqual({
        code: 'Receiver',
        subcodes: [],
        message: `Internal error ${errors[0].errorId}`,
      });
    },
  );

  it('blames the server for a result or a detail that cannot be written', async () => {
    const { client, errors } = await connect({
      result: () => '\u0000',
      detail: () => Promise.reject(new Fault('Sender', 'm', { detail: Symbol() })),
    });
    for (const name of ['result', 'detail'])
      expect(await failureOf(client.call(name))).toMatchObject({ code: 'Receiver' });
    expect(errors.map(({ error }) => error.code)).toEqual(['invalid-value', 'invalid-value']);
  });

  it("does not pass on the headers of another service's fault", async () => {
    const inner = await connect({ fail: () => Promise.reject(new Fault('Sender', 'inner', { headers })) });
    const outer = await connect({ fail: () => inner.client.call('fail') });
    expect(await failureOf(outer.client.call('fail'))).toMatchObject({ message: 'inner', headers: [] });
  });

  it('answers another version with VersionMismatch and the envelopes that would do', async () => {
    const { post } = await connect(echo);
    const reply = await post('<Envelope xmlns="urn:soap9"><Body/></Envelope>', { contentType: 'application/soap+xml' });
    const fault = await faultIn(reply);
    expect(fault.code).toBe('VersionMismatch');
    expect(fault.headers[0].value.SupportedEnvelope).toHaveLength(2);
    const only12 = await connect(echo, { server: { formats: ['soap12'] } });
    expect(await failureOf(only12.client.call('echo'))).toMatchObject({ code: 'VersionMismatch' });
  });

  it.each([
    ['', /is empty/],
    ['hello', /not an envelope: it begins "hello"/],
    ['<!DOCTYPE html><html>', /not an envelope/],
    [envelope('<t:echo><a></t:echo>'), /line 1, column \d+/],
    [`<!DOCTYPE a [<!ENTITY x "y">]>${envelope('<t:echo/>')}`, /DOCTYPE|entit/i],
    [`<s:Envelope xmlns:s="${SOAP11}"/>`, /no Body/],
    [envelope('<t:echo/></s:Body><s:Body>'), /may not follow the Body/],
    [envelope('<t:echo/></s:Body><t:extra/><s:Body>', { version: SOAP12 }), /may not follow the Body/],
    [envelope('<t:echo/>', { header: '<t:h s:mustUnderstand="maybe"/>' }), /not true or false/],
    [envelope(`<t:echo>${'<a>'.repeat(9999)}${'</a>'.repeat(9999)}</t:echo>`), /limits\.depth/],
    [envelope('<s:Fault><faultcode>s:Server</faultcode></s:Fault>'), /a fault, not a request/],
  ])('refuses bad request %#, and serves the next', async (text, message) => {
    const { post, client } = await connect(echo);
    const reply = await post(text);
    expect(await faultIn(reply)).toMatchObject({ code: 'Sender', message: expect.stringMatching(message) });
    expect(reply.fault.refused).toBeDefined();
    expect(await client.call('echo', 1)).toBe(1);
  });

  it('refuses an encoding that it does not know', async () => {
    const { post } = await connect(echo);
    expect((await post(envelope('<t:echo s:encodingStyle="urn:poison"/>', { version: SOAP12 }))).fault.code).toBe(
      'DataEncodingUnknown',
    );
  });
});

describe('actions', () => {
  it.each([
    ['soap11', {}, 'urn:Test#show'],
    ['soap11', { action: (operation, namespace) => `${namespace}/${operation}` }, 'urn:Test/show'],
    ['soap12', { action: 'urn:a "b"' }, 'urn:a "b"'],
  ])('reach the handler in %s', async (format, options, action) => {
    const { client } = await connect({ show: withCall((call) => call.action) }, { client: { format, ...options } });
    expect(await client.call('show')).toBe(action);
  });
});
