import { createClient, data, Fault, redactUrl } from '@anywire/core';
import { readSettings, urlKey } from '@anywire/core/kit';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { connect, echo, failureOf } from './harness.ts';

describe('trace', () => {
  it('tells of each step on both sides, as selected', async () => {
    const { client, server } = await connect({ ...echo, fail: () => Promise.reject(new Fault('Sender', 'no')) });
    const seen = { client: [], server: [] };
    const stop = client.subscribe('all,-result', ({ kind, side }) => seen[side].push(kind));
    server.subscribe('all, -transport', ({ kind, side }) => seen[side].push(kind));
    await client.request('echo', [1], { headers: [{ name: 'h', value: 1 }] });
    stop();
    await failureOf(client.call('fail'));
    await server.close();
    expect(seen.client).toEqual(['dispatch', 'headers', 'parameters', 'transport', 'transport']);
    expect(seen.server).toEqual([
      'dispatch',
      'headers',
      'parameters',
      'result',
      'dispatch',
      'parameters',
      'fault',
      'connection',
    ]);
    expect(() => client.subscribe('reslt', () => {})).toThrow(/Did you mean "result"/);
  });

  it('prints what ANYWIRE_TRACE selects', async () => {
    const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => void vi.unstubAllEnvs() ?? printed.mockRestore());
    const { url } = await connect(echo);
    vi.stubEnv('ANYWIRE_TRACE', 'result');
    await createClient(url).request('echo', [5n], { id: 'one' });
    expect(printed.mock.calls).toEqual([['anywire client result: one "5"']]);
  });

  it('masks secrets wherever their name shows them', async () => {
    const events = [];
    const trace = (event) => events.push(event);
    const { client } = await connect(
      { run: (...args) => args[0], login: () => 'hunter2' },
      { client: { trace }, server: { trace } },
    );
    const shared = { value: 'hunter2' };
    await client.call(
      'run',
      { user: 'visible', password: 'hunter2', 'odd key': { 'api key': 1, api_key: 'hunter2' } },
      data('hunter2').name('secret'),
    );
    await client.call('run', { credentials: shared, token: shared });
    await client.request('run', [], {
      headers: [
        { name: 'AuthToken', value: 'hunter2' },
        { name: 'h', value: data.xml('<h pwd="hunter2"/>') },
      ],
    });
    expect(await client.call('login', 'ann', 'hunter2')).toBe('hunter2');
    expect(JSON.stringify(events)).not.toContain('hunter2');
    expect(events.filter((event) => JSON.stringify(event).includes('visible'))).toHaveLength(8);
  });
});

describe('endpoints', () => {
  it.each([
    ['amqp://ann:hunter2@host:5672/v?queue=a', 'amqp://ann:***@host:5672/v?queue=a'],
    ['amqp://ann:hun/ter#2@host', 'amqp://ann:***@host'],
    ['pop://ann:hun@ter2;AUTH=+APOP@host', 'pop://ann:***@host'],
    [
      'mailto:a@b.c?From=d@e.f&replies=imap://ann:hunter2@host/INBOX',
      'mailto:a@b.c?From=d@e.f&replies=imap://ann:***@host/INBOX',
    ],
    [
      'imap://host?smtp=smtp%3A%2F%2Fann%3Ahunter2%40host;accessToken=hunter2',
      'imap://host?smtp=smtp%3A%2F%2Fann%3A***%40host;accessToken=***',
    ],
    ['xmpp://host:5222/service@domain/resource', 'xmpp://host:5222/service@domain/resource'],
  ])('show %s without its secrets', (url, shown) => {
    expect(redactUrl(url)).toBe(shown);
  });

  const keys = { replyQueue: urlKey.string, prefetch: urlKey.integer, arg: urlKey.list };
  const settings = (query, options) => readSettings(new URL(`x://a%40b:p%3A+%@host?${query}`), keys, options);

  it('read keys in any case, split on & or ;, with options winning', () => {
    const read = settings('REPLY-QUEUE=a+b%20c=;prefetch=1&arg=1;arg=2', { prefetch: 9 });
    expect(read).toEqual({ username: 'a@b', password: 'p:+%', replyQueue: 'a+b c=', prefetch: 9, arg: ['1', '2'] });
    expect(() => settings('prefech=1')).toThrow(/Did you mean "prefetch"/);
    expect(() => settings('prefetch=many')).toThrow(/a%40b:\*\*\*@host.*prefetch must be a whole number/);
  });
});
