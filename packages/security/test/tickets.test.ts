import { createClient, Fault, withCall } from '@anywire/core';
import { accessControl, createTickets, sendTicket } from '@anywire/security';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { connect, failureOf } from '../../core/test/harness.ts';

const [key, newer] = ['k'.repeat(32), 'n'.repeat(32)];
const tickets = createTickets({ keys: [key] });
afterEach(() => vi.useRealTimers());

async function desk(more = [], server = {}) {
  const functions = {
    login(name, password) {
      if (password !== 'pw') throw new Fault('Sender', 'wrong password');
      return tickets.issue({ name, desk: 4 });
    },
    whoami: withCall((call) => call.principal),
    refund: () => 'refunded',
  };
  const interceptors = [tickets.require({ except: ['login'] }), ...more];
  const { url, client } = await connect(functions, { server: { interceptors, ...server } });
  const holding = (ticket, options = {}) =>
    createClient(url, { namespace: 'urn:Test', interceptors: [sendTicket(ticket)], ...options });
  return { client, holding };
}

describe('tickets', () => {
  it.each(['soap11', 'soap12', 'xmlrpc', 'jsonrpc'])(
    'stand for the caller after a login in %s, unseen by traces',
    async (format) => {
      const events = [];
      const trace = (event) => events.push(event);
      const { holding } = await desk([], { trace });
      let ticket: string | undefined;
      const client = holding(() => ticket, { format, trace });
      await expect(client.call('whoami')).rejects.toThrow('log in first');
      ticket = await client.call('login', 'alice', 'pw');
      expect(await client.call('whoami')).toEqual({ name: 'alice', desk: 4 });
      expect(JSON.stringify(events)).not.toContain(ticket.slice(-20));
    },
  );

  it('reads a ticket of version 1', () => {
    vi.setSystemTime('2026-01-01T00:00:00Z');
    expect(
      tickets.verify(
        'v1.eyJwcmluY2lwYWwiOnsibmFtZSI6ImFsaWNlIn0sImV4cGlyZXMiOjE3NjcyMjkyMDAwMDB9.TgvYfZ0tcysBUSJt1L4TGmiiCytPit7WPMSDswuE5XA',
      ),
    ).toEqual({ name: 'alice' });
  });

  it('expire', () => {
    const [usual, brief] = [tickets.issue('alice'), tickets.issue('alice', { lifetime: 1000 })];
    vi.setSystemTime(Date.now() + 1000);
    expect(() => tickets.verify(brief)).toThrow('expired');
    expect(tickets.verify(usual).name).toBe('alice');
    vi.setSystemTime(Date.now() + 3_600_000);
    expect(() => tickets.verify(usual)).toThrow('expired');
  });

  it('are refused when any character is changed or added', () => {
    const ticket = tickets.issue('alice');
    const changed = [...ticket].map(
      (old, at) => ticket.slice(0, at) + (old === 'A' ? 'B' : 'A') + ticket.slice(at + 1),
    );
    for (const text of [...changed, `${ticket}.`, `${ticket}=`, '..'])
      expect(() => tickets.verify(text)).toThrow('not one');
  });

  it('survive a rotation until their key is retired', () => {
    const [both, retired] = [createTickets({ keys: [newer, key] }), createTickets({ keys: [newer] })];
    expect(both.verify(tickets.issue('a')).name).toBe('a');
    expect(retired.verify(both.issue('b')).name).toBe('b');
    expect(() => retired.verify(tickets.issue('a'))).toThrow('not one');
  });

  it.each([[[]], [['short']], [[undefined]], [key]])('need a list of long keys, not %o', (keys) => {
    expect(() => createTickets({ keys })).toThrow('32 bytes');
  });

  it('cannot be fetched with the id of a login, nor can later replies', async () => {
    const { client, holding } = await desk();
    const login = (password) => client.request('login', ['alice', password], { id: 'one' });
    const { result: ticket } = await login('pw');
    await expect(login('guess')).rejects.toThrow('wrong password');
    vi.setSystemTime(Date.now() + 5);
    expect((await login('pw')).result).toBe(ticket);
    await holding(ticket).request('whoami', [], { id: 'two' });
    expect((await holding(tickets.issue('bob')).request('whoami', [], { id: 'two' })).result).toEqual({ name: 'bob' });
  });
});

describe('accessControl', () => {
  it.each([
    [{ allow: { refund: ['alice'] } }, [true, false, false]],
    [{ allow: { refund: ['alice'], '*': ['*'] } }, [true, false, false]],
    [{ allow: { whoami: ['*'] } }, [false, false, false]],
    [{ allow: { '*': () => true }, deny: { refund: ['bob'] } }, [true, false, true]],
    [{ deny: { '*': async (principal) => principal?.name === 'alice' } }, [false, true, true]],
  ])('%o lets alice refund, bob refund, and a stranger log in: %o', async (rules, expected) => {
    const { client, holding } = await desk([accessControl(rules)]);
    const calls = ['alice', 'bob'].map((name) => holding(tickets.issue(name)).call('refund'));
    const outcomes = await Promise.allSettled([...calls, client.call('login', 'eve', 'pw')]);
    expect(outcomes.map(({ status }) => status === 'fulfilled')).toEqual(expected);
  });

  it('says who was refused what, and takes no name for a list', async () => {
    const { holding } = await desk([accessControl({ allow: {} })]);
    expect(await failureOf(holding(tickets.issue('bob')).call('refund'))).toMatchObject({
      message: 'bob may not call refund',
      subcodes: ['{urn:anywire:security}AccessDenied'],
    });
    expect(() => accessControl({ allow: { refund: 'alice' } })).toThrow('a list of names');
  });
});
