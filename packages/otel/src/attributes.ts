import type { Exchange, FormatName } from '@anywire/core';
import { decodeUrlPart } from '@anywire/core/kit';
import type { Attributes } from '@opentelemetry/api';

const rpcSystems: Record<FormatName, string> = { soap11: 'soap', soap12: 'soap', xmlrpc: 'xmlrpc', jsonrpc: 'jsonrpc' };

const messagingSystems: readonly (readonly [RegExp, string])[] = [
  [/^(?:amqps?|mq):/, 'rabbitmq'],
  [/^mqtts?:/, 'mqtt'],
  [/^(?:xmpps?|jabber):/, 'xmpp'],
  [/^(?:mailto|imaps?|pops?):/, 'email'],
];

/** What an exchange's wire and format say. There are few different values, so they suit metrics too. */
export function wireAttributes({ endpoint, format, side }: Exchange): { rpc: Attributes; messaging?: Attributes } {
  const { protocol, hostname, port, pathname, search } = new URL(endpoint);
  const server = { ...(hostname && { 'server.address': hostname }), ...(port && { 'server.port': Number(port) }) };
  const rpc = { 'rpc.system.name': rpcSystems[format], 'url.scheme': protocol.slice(0, -1), ...server };
  const system = messagingSystems.find(([schemes]) => schemes.test(protocol))?.[1];
  if (!system) return { rpc };
  const queue = /[?&;](?:request)?queue=([^&;]*)/i.exec(search)?.[1];
  const destination = decodeUrlPart(queue ?? pathname.replace(/^\//, ''));
  const operation = side === 'client' ? 'send' : 'process';
  const messaging = {
    'messaging.system': system,
    'messaging.operation.name': operation,
    'messaging.operation.type': operation,
    ...(destination && { 'messaging.destination.name': destination }),
    ...server,
  };
  return { rpc, messaging };
}
