import type { Envelope, Exchange, Principal } from '@anywire/core';
import { type HeaderBlock, type HeaderBlocks, readHeaderBlocks, toBase64 } from '@anywire/core/kit';
import { verifyEnvelope } from '../signature/verified-envelope.ts';
import type { Verifier } from '../signature/verifier.ts';
import type { WsSecurityOptions } from './options.ts';
import type { Proof } from './replays.ts';
import { checkTimestamp, freshnessOf } from './time.ts';
import { checkUsernameToken } from './username-token.ts';
import { optionalChild, refuse, requiredChild, wsse, wsu } from './vocabulary.ts';

/** A message that has met every demand. */
export interface Admitted {
  /** Without its Security header, and without what a demanded signature does not cover. */
  readonly envelope: Envelope;
  readonly principal?: Principal;
  readonly proofs: readonly Proof[];
}

/** It is worked on before anyone is authenticated. A certificate and a signature take about 5,000. */
const largestHeader = 128 * 1024;

function securityOf(headers: HeaderBlocks | undefined): HeaderBlock | undefined {
  const [security, second] = headers?.named('Security', wsse) ?? [];
  if (second) refuse('InvalidSecurity', 'The message has more than one Security header');
  if (security && security.end - security.start > largestHeader)
    refuse('InvalidSecurity', `The Security header is longer than ${largestHeader} characters`);
  return security;
}

/** A part that MTOM took out of the signed content is back in it by now, as base64. */
async function refuseUnsignedParts({ parts, text }: Envelope): Promise<void> {
  const all = (await parts?.all()) ?? [];
  if (all.some(({ body }) => !text.includes(`>${toBase64(body)}<`)))
    refuse('InvalidSecurity', 'No signature covers the attachments; use MTOM, or have the receiver set unsignedParts');
}

/** Checks a received message against the options, and throws the standard fault if it falls short. */
export async function admit(
  received: Envelope,
  exchange: Exchange,
  options: WsSecurityOptions,
  verifier: Verifier | undefined,
): Promise<Admitted> {
  const needsToken = Boolean(options.users ?? options.checkPassword);
  const headers = readHeaderBlocks(received, exchange.limits);
  const security = securityOf(headers);
  if (!headers || !security) {
    if (!needsToken && !verifier && !options.requireTimestamp) return { envelope: received, proofs: [] };
    refuse('InvalidSecurity', headers ? 'The message has no Security header' : 'The message is not a SOAP envelope');
  }
  const freshness = freshnessOf(options, exchange);
  const timestamp = (options.requireTimestamp ? requiredChild : optionalChild)(security, 'Timestamp', wsu);
  const signed = verifier && verifyEnvelope(headers, verifier, options.unsignedHeaders ?? [], exchange.limits);
  const created = timestamp && checkTimestamp(timestamp, freshness);
  const login = needsToken
    ? await checkUsernameToken(requiredChild(security, 'UsernameToken', wsse), options, freshness)
    : undefined;
  const text = signed?.text ?? headers.text.slice(0, security.start) + headers.text.slice(security.end);
  const envelope = { ...received, text };
  if (signed && !options.unsignedParts) await refuseUnsignedParts(envelope);
  const proofs = [login?.proof, signed && { value: signed.value, created, owner: signed.principal.name }];
  return {
    envelope,
    principal: login ? { ...signed?.principal, ...login.principal } : signed?.principal,
    proofs: proofs.filter((proof) => proof !== undefined),
  };
}
