import { createClient } from './client/client.ts';
import type { ClientOptions } from './client/options.ts';
import { AnywireError } from './errors.ts';
import { Fault } from './fault.ts';
import { formatNamed, recognise } from './formats/formats.ts';
import { faultFacts } from './formats/refusal.ts';
import { resolveSettings } from './formats/settings.ts';
import { packageType, unpack } from './packagers/unpacking.ts';
import type { ServerOptions } from './server/options.ts';
import { refusal } from './server/refusal.ts';
import { createServer, type Server } from './server/server.ts';
import { traceMetadata } from './trace/metadata.ts';
import type { Delivery, Message } from './transport/contract.ts';
import { parseEndpoint } from './transport/endpoint.ts';
import { findTransport } from './transport/registry.ts';

/** The options of {@link createBridge}: those of the server on `from`, and of the client to `to`. */
export interface BridgeOptions
  extends Omit<
    ServerOptions,
    'services' | 'dispatch' | 'interceptors' | 'route' | 'replyStore' | 'formats' | 'checkAction'
  > {
  /** The client's options. It shares only `transports`, `limits`, `timeout` and `trace` with the server. */
  target?: ClientOptions;
}

const forwarded = (headers: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => traceMetadata.includes(name) || name.startsWith('x-')));

/** Statuses of HTTP, and SMTP's 552, with which a working target turns down this one message, rather than all of them. */
const finalStatuses: ReadonlySet<number | undefined> = new Set([400, 413, 415, 422, 500, 552]);
/** The limits that say how busy the target is, and not how large the message. */
const passingLimits: ReadonlySet<string | undefined> = new Set(['pendingCalls', 'connections', 'receiveTimeout']);

const wouldFailAgain = ({ code, status, limit, message }: AnywireError): boolean =>
  ['unsupported', 'invalid-value', 'malformed'].includes(code) ||
  (code === 'limit' ? !passingLimits.has(limit) : code !== 'unreachable' && finalStatuses.has(status)) ||
  // A child process, or an HTTP error page, can say so only in words.
  message.includes('limits.messageSize');

/**
 * A server that forwards each message to another URL, bytes and id unchanged, and carries the reply back. The source
 * is acknowledged only once the target has accepted; while the target is down, a durable source keeps its messages.
 */
export function createBridge(
  from: string | URL | readonly (string | URL)[],
  to: string | URL,
  options: BridgeOptions = {},
): Server {
  const { transports, limits, trace, timeout } = options;
  const targetOptions = { transports, limits, trace, timeout, ...options.target };
  const target = createClient(to, targetOptions);
  const { durable, replies } = findTransport(parseEndpoint(to), targetOptions.transports).capabilities;
  const settings = resolveSettings({ limits });

  /** Bindings need facts from inside an envelope, and no wire carries them. */
  async function withFacts(message: Message): Promise<Message> {
    const described = { ...message, headers: forwarded(message.headers) };
    if (!(message.body instanceof Uint8Array)) return described;
    try {
      const unpacked = await unpack(message, settings.limits);
      const { content, mediaType, action } = unpacked;
      const envelope = recognise({ content, mediaType }, settings.limits);
      const format = formatNamed(envelope.format);
      const contentType =
        message.contentType ||
        packageType(unpacked, message.body) ||
        format.contentType(action).replace('; charset=utf-8', '');
      Object.assign(described, { format: format.name, action, contentType });
      const { value } = /fault|error/i.test(content.toString()) ? format.decode(envelope, settings, undefined) : {};
      if (value instanceof Fault) described.fault = message.fault ?? faultFacts(value);
    } catch {
      // Whether it can be read is for its receiver to say.
    }
    return described;
  }

  async function dispatch(
    request: Message,
    { oneWay = false, deadline = Number.POSITIVE_INFINITY }: Delivery = {},
  ): Promise<Message | undefined> {
    const left = oneWay ? Number.POSITIVE_INFINITY : deadline - Date.now();
    if (left <= 0)
      return refusal(
        new Fault('Receiver', "The caller's deadline had passed, so the call was not forwarded"),
        request.contentType,
      );
    try {
      // A target that is not durable would confirm a one-way message and might then lose it, so wait for its outcome.
      const sending = {
        oneWay: !replies || (oneWay && durable),
        timeout: Math.min(left, targetOptions.timeout ?? 30_000),
      };
      const reply = await target.send({ ...(await withFacts(request)), id: request.id || undefined }, sending);
      const described = reply && { ...(await withFacts(reply)), id: request.id };
      return oneWay && !described?.fault ? undefined : described;
    } catch (error) {
      if (error instanceof AnywireError && wouldFailAgain(error)) return refusal(error, request.contentType);
      throw error;
    }
  }

  const server = createServer(from, { ...options, dispatch });
  const closeServer = server.close;
  return Object.assign(server, { close: () => closeServer().finally(() => target.close()) });
}
