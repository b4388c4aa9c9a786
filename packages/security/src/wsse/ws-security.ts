import {
  AnywireError,
  decodeMessage,
  type Envelope,
  type EnvelopeStep,
  type Exchange,
  Fault,
  type InterceptorLayers,
} from '@anywire/core';
import { checkOptionNames, formatName, messageIdIn, quote } from '@anywire/core/kit';
import { checkAtLeast, misuse, sha256 } from '../checks.ts';
import { Signer } from '../signature/signer.ts';
import { Verifier } from '../signature/verifier.ts';
import type { WsSecurityOptions } from './options.ts';
import { admit } from './receiving.ts';
import { Replays, refuseReplay, type Sighting } from './replays.ts';
import { secure } from './sending.ts';
import { refuse, wsse } from './vocabulary.ts';

const demands = ['users', 'checkPassword', 'trust'] as const;

function checkOptions(options: WsSecurityOptions): void {
  const { usernameToken: token, maxAge, maxNonces, clockSkew } = options;
  checkOptionNames('wsSecurity', options, [
    ...demands,
    ...(['usernameToken', 'timestamp', 'sign', 'allowSha1', 'unsignedHeaders', 'unsignedParts'] as const),
    ...(['requireTimestamp', 'maxAge', 'clockSkew', 'maxNonces'] as const),
  ]);
  checkAtLeast(1, { maxAge, maxNonces });
  checkAtLeast(0, { clockSkew });
  // A setting that failed to load must not leave a server open.
  if (demands.some((name) => name in options) && demands.every((name) => !options[name]))
    throw misuse(`${demands.find((name) => name in options)} is given but has no value, so nobody would be checked`);
  if (typeof options.users === 'string' || Array.isArray(options.users))
    throw misuse('users must be a record of passwords by name, or a function');
  if (options.users && options.checkPassword) throw misuse('Give wsSecurity either users or checkPassword');
  if (!token) return;
  checkOptionNames('usernameToken', token, ['username', 'password', 'digest', 'nonce', 'created']);
  if (typeof token.username !== 'string' || typeof token.password !== 'string')
    throw misuse('usernameToken needs a username and a password');
}

/** Most servers do not sign a refusal, and it is the best hint that a caller has. */
async function faultIn({ text }: Envelope): Promise<Fault | undefined> {
  try {
    const { value } = await decodeMessage(text);
    return value instanceof Fault ? value : undefined;
  } catch {
    return undefined;
  }
}

/** WS-Security for a client or a server: UsernameToken, Timestamp and X.509 signatures. List it first. */
export function wsSecurity(options: WsSecurityOptions): InterceptorLayers {
  checkOptions(options);
  const signer = options.sign && new Signer(options.sign);
  const verifier = options.trust && new Verifier(options.trust, options.allowSha1 ?? false);
  const replays = new Replays(options.maxNonces ?? 100_000);

  async function call(request: Envelope, exchange: Exchange, next: EnvelopeStep): ReturnType<EnvelopeStep> {
    if (options.users ?? options.checkPassword)
      throw misuse('users and checkPassword are for servers; a client sends a usernameToken');
    if (!request.format.startsWith('soap'))
      throw new AnywireError('unsupported', `WS-Security needs SOAP, and cannot protect ${request.format}`);
    const reply = await next(secure(request, exchange, options, signer), exchange);
    if (!reply) return undefined;
    try {
      const { envelope, principal } = await admit(reply, exchange, options, verifier);
      exchange.principal = principal;
      return envelope;
    } catch (objection) {
      if (!(objection instanceof Fault)) throw objection;
      const cause = await faultIn(reply);
      const hint = cause ? `. It claims to be the fault ${quote(cause.message, 200)}` : '';
      const message = `The reply from ${exchange.endpoint} is not trusted: ${objection.message}${hint}`;
      throw new AnywireError('untrusted', message, { cause });
    }
  }

  async function serve(request: Envelope, exchange: Exchange, next: EnvelopeStep): ReturnType<EnvelopeStep> {
    if (options.usernameToken) throw misuse('usernameToken is for clients; a server checks one against users');
    if (!request.format.startsWith('soap'))
      refuse('InvalidSecurity', `This server needs WS-Security, which ${request.format} cannot carry; use SOAP`);
    const { envelope, principal, proofs } = await admit(request, exchange, options, verifier);
    exchange.principal = principal ?? exchange.principal;
    const messageId = messageIdIn(envelope, exchange.limits);
    const [proof] = proofs;
    if (messageId) exchange.id = messageId;
    // A durable wire delivers again also what has no id. The proof, which is unique, can stand for one.
    else if (proof && exchange.durable && !exchange.chosenId) exchange.id = sha256(proof.value).toString('base64url');
    let started: readonly Sighting[] = [];
    if (proof) {
      const identity = JSON.stringify([exchange.id, exchange.peer.sender, principal?.name, request.action ?? '']);
      const sightings = replays.admit(proofs, identity + envelope.text);
      // A redelivery is answered from the reply store. Where that has forgotten it, the handler still runs only once.
      exchange.beforeHandler = () => {
        if (sightings.some(({ ran }) => ran)) refuseReplay();
        started = sightings;
        for (const sighting of started) sighting.ran = true;
      };
    }
    const reply = await next(envelope, exchange).catch((interruption: unknown) => {
      for (const sighting of started) sighting.ran = false;
      throw interruption;
    });
    return reply && secure(reply, exchange, options, signer);
  }

  return {
    understands: [formatName(wsse, 'Security')],
    headersOnly: !signer && !verifier,
    aroundEnvelope: (next) => (request, exchange) =>
      (exchange.side === 'client' ? call : serve)(request, exchange, next),
  };
}
