import { AnywireError, type Envelope, type Exchange } from '@anywire/core';
import { readHeaderBlocks } from '@anywire/core/kit';
import { misuse } from '../checks.ts';
import type { Signer } from '../signature/signer.ts';
import type { WsSecurityOptions } from './options.ts';
import { freshnessOf, writeTimestamp } from './time.ts';
import { writeUsernameToken } from './username-token.ts';
import { wsse, wsu } from './vocabulary.ts';

/** The envelope with the Security header that the options ask for, if they ask for one. */
export function secure(
  envelope: Envelope,
  exchange: Exchange,
  options: WsSecurityOptions,
  signer: Signer | undefined,
): Envelope {
  const { usernameToken, timestamp = signer !== undefined } = options;
  // The order of WS-SecurityPolicy's strict layout.
  const tokens =
    (timestamp ? writeTimestamp(freshnessOf(options, exchange)) : '') +
    (usernameToken ? writeUsernameToken(usernameToken) : '');
  if (!tokens && !signer) return envelope;
  const headers = readHeaderBlocks(envelope, exchange.limits);
  if (!headers) throw new AnywireError('invalid-value', 'WS-Security cannot be added to what is not a SOAP envelope');
  if (headers.named('Security', wsse).length > 0)
    throw misuse('The message already has a Security header; give either that or wsSecurity');
  // A client that sends no Security header need not understand one in the reply.
  const mandatory = exchange.side === 'client' ? ` xmlns:env="${headers.namespace}" env:mustUnderstand="1"` : '';
  const text = headers.prepend(
    `<wsse:Security xmlns:wsse="${wsse}" xmlns:wsu="${wsu}"${mandatory}>${tokens}</wsse:Security>`,
  );
  const secured = { ...envelope, text };
  return signer ? { ...envelope, text: signer.sign(secured, exchange.limits) } : secured;
}
