// The three messages of NTLMv2. Section numbers are those of MS-NLMP.
import { createHash, createHmac } from 'node:crypto';
import { AnywireError } from '@anywire/core';
import { md4 } from './md4.ts';

const signature = Buffer.from('NTLMSSP\0');
/** Unicode, request target, NTLM, always sign, extended session security, target info, version, 128 and 56 bits. */
const flags = 0xa2888205;
/** Windows 10, and revision 15 of NTLM. */
const version = Buffer.from([10, 0, 0, 0, 0, 0, 0, 15]);
const attribute = { end: 0, flags: 6, timestamp: 7, channelBindings: 10 };
const hasIntegrityCode = 2;

const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');
const hmac = (key: Uint8Array, ...parts: Uint8Array[]): Buffer =>
  createHmac('md5', key).update(Buffer.concat(parts)).digest();

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value >>> 0);
  return bytes;
}

/** The first message (§2.2.1.1). */
export const negotiateMessage: Buffer = Buffer.concat([signature, uint32(1), uint32(flags), Buffer.alloc(16), version]);

interface ServerChallenge {
  readonly flags: number;
  readonly nonce: Buffer;
  readonly attributes: Map<number, Buffer>;
}

function readChallenge(message: Buffer): ServerChallenge {
  const broken = (): AnywireError => new AnywireError('unauthorized', "The server's NTLM challenge is malformed");
  if (message.length < 32 || !message.subarray(0, 8).equals(signature) || message.readUInt32LE(8) !== 2) throw broken();
  const [length, start] = message.length >= 48 ? [message.readUInt16LE(40), message.readUInt32LE(44)] : [0, 0];
  const info = message.subarray(start, start + length);
  if (info.length < length) throw broken();
  const attributes = new Map<number, Buffer>();
  for (let at = 0; at + 4 <= info.length && info.readUInt16LE(at) !== attribute.end; ) {
    const end = at + 4 + info.readUInt16LE(at + 2);
    if (end > info.length) throw broken();
    attributes.set(info.readUInt16LE(at), info.subarray(at + 4, end));
    at = end;
  }
  return { flags: message.readUInt32LE(20), nonce: message.subarray(24, 32), attributes };
}

/** The object identifiers of RSA and ECDSA signatures whose hash is stronger than SHA-256. */
const strongSignatures = {
  sha384: ['2a864886f70d01010c', '2a8648ce3d040303'],
  sha512: ['2a864886f70d01010d', '2a8648ce3d040304'],
};

/** Ties the login to the server's certificate (RFC 5929 §4), as IIS's Extended Protection requires. */
function channelBindings(certificate: Uint8Array): Buffer {
  const der = Buffer.from(certificate);
  const [algorithm = 'sha256'] =
    Object.entries(strongSignatures).find(([, ids]) => ids.some((id) => der.includes(id, 'hex'))) ?? [];
  const data = Buffer.concat([Buffer.from('tls-server-end-point:'), createHash(algorithm).update(der).digest()]);
  return createHash('md5')
    .update(Buffer.concat([Buffer.alloc(16), uint32(data.length), data]))
    .digest();
}

/** What goes into the last message besides the server's challenge. */
export interface NtlmClient {
  readonly domain: string;
  readonly username: string;
  readonly password: string;
  /** Eight random bytes. */
  readonly nonce: Buffer;
  /** In milliseconds since the epoch. */
  readonly time: number;
  readonly certificate?: Uint8Array;
}

/** The last message (§2.2.1.3), with the responses of §3.3.2. */
export function authenticateMessage(challengeMessage: Buffer, client: NtlmClient): Buffer {
  const challenge = readChallenge(challengeMessage);
  const { attributes } = challenge;
  // A server that sends its time expects an integrity code over all three messages, and no LM response (§3.1.5.1.2).
  const serverTime = attributes.get(attribute.timestamp);
  const ownTime = Buffer.alloc(8);
  ownTime.writeBigUInt64LE((BigInt(client.time) + 11_644_473_600_000n) * 10_000n);
  if (serverTime)
    attributes.set(attribute.flags, uint32((attributes.get(attribute.flags)?.[0] ?? 0) | hasIntegrityCode));
  if (client.certificate) attributes.set(attribute.channelBindings, channelBindings(client.certificate));
  const info = [...attributes].flatMap(([id, value]) => [uint32(id | (value.length << 16)), value]);

  const key = hmac(md4(utf16(client.password)), utf16(client.username.toUpperCase() + client.domain));
  const blob = Buffer.concat([
    uint32(0x101),
    uint32(0),
    serverTime ?? ownTime,
    client.nonce,
    uint32(0),
    ...info,
    Buffer.alloc(8),
  ]);
  const proof = hmac(key, challenge.nonce, blob);
  const lm = serverTime ? Buffer.alloc(24) : Buffer.concat([hmac(key, challenge.nonce, client.nonce), client.nonce]);

  const [workstation, sessionKey] = [Buffer.alloc(0), Buffer.alloc(0)];
  const fields = [
    lm,
    Buffer.concat([proof, blob]),
    utf16(client.domain),
    utf16(client.username),
    workstation,
    sessionKey,
  ];
  let offset = 88;
  const pointers = fields.flatMap(({ length }) => {
    offset += length;
    return [uint32(length | (length << 16)), uint32(offset - length)];
  });
  const agreed = uint32((challenge.flags & flags) | 0x02000001);
  const message = Buffer.concat([signature, uint32(3), ...pointers, agreed, version, Buffer.alloc(16), ...fields]);
  if (serverTime) message.set(hmac(hmac(key, proof), negotiateMessage, challengeMessage, message), 72);
  return message;
}
