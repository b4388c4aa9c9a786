import { randomBytes } from 'node:crypto';
import { AnywireError } from '@anywire/core';
import type { Abortable } from '@anywire/core/kit';
import {
  type Channel,
  discard,
  emptied,
  type HttpRequest,
  type HttpResponse,
  isRepeatable,
  type Login,
  type Send,
  withHeader,
} from '../client/hop.ts';
import { parseChallenges } from './challenges.ts';
import { authenticateMessage, negotiateMessage } from './ntlm-messages.ts';

/** NTLMv2, which logs a connection in rather than a request. The body is sent only with the last message. */
export function withNtlm(send: Send, login: Login): Send {
  const [, domain = '', username = login.username] = /^(.*?)\\(.*)$/s.exec(login.username) ?? [];
  const loggedIn = new WeakSet<Channel>();
  // Windows takes the same messages under either name, and a server may offer only one.
  let offeredScheme = 'NTLM';

  async function handshake(channel: Channel, request: HttpRequest, abort: Abortable): Promise<HttpResponse> {
    const scheme = offeredScheme;
    const carrying = (carrier: HttpRequest, message: Buffer): HttpRequest =>
      withHeader(carrier, 'authorization', `${scheme} ${message.toString('base64')}`);
    const response = await channel.exchange(carrying(emptied(request), negotiateMessage), abort);
    if (response.status !== 401) {
      await discard(response);
      return channel.exchange(request, abort);
    }
    const offers = parseChallenges(response.headers['www-authenticate']);
    const token = offers.find((offer) => offer.scheme === scheme.toLowerCase())?.token;
    if (!token) {
      if (scheme !== 'NTLM' || !offers.some((offer) => offer.scheme === 'negotiate')) return response;
      offeredScheme = 'Negotiate';
      return handshake(channel, request, abort);
    }
    if (/close/i.test(response.headers.connection ?? '')) {
      const message = 'NTLM needs one connection for its whole handshake, but the server or a proxy closed it';
      throw new AnywireError('unauthorized', message, { status: 401 });
    }
    const client = { ...login, domain, username, nonce: randomBytes(8), time: Date.now() };
    const answer = authenticateMessage(Buffer.from(token, 'base64'), { ...client, certificate: channel.certificate() });
    return channel.exchange(carrying(request, answer), abort);
  }

  async function converse(channel: Channel, request: HttpRequest, abort: Abortable): Promise<HttpResponse> {
    // A server may want the handshake for every request, and a stream cannot be spent on finding out.
    if (loggedIn.has(channel) && isRepeatable(request)) {
      const response = await channel.exchange(request, abort);
      if (response.status !== 401) return response;
    }
    const response = await handshake(channel, request, abort);
    if (response.status === 401) loggedIn.delete(channel);
    else loggedIn.add(channel);
    return response;
  }

  return (request, abort) => send({ ...request, converse }, abort);
}
