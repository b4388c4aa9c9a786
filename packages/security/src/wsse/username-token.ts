import { createHash, randomBytes, randomUUID } from 'node:crypto';
import type { Principal } from '@anywire/core';
import { attributeOf, escapeText, textOf, type XmlElement } from '@anywire/xml';
import { sameSecret } from '../checks.ts';
import type { UsernameToken, WsSecurityOptions } from './options.ts';
import type { Proof } from './replays.ts';
import { checkAge, type Freshness, parseTime } from './time.ts';
import {
  base64Binary,
  optionalChild,
  passwordDigest,
  passwordText,
  refuse,
  requiredChild,
  wsse,
  wsu,
} from './vocabulary.ts';

/** UsernameToken Profile 1.1, section 3.1: over the nonce's bytes, not its base64. */
const digestOf = (nonce: Uint8Array, created: string, password: string): string =>
  createHash('sha1').update(nonce).update(created).update(password).digest('base64');

export function writeUsernameToken(token: UsernameToken): string {
  const { username, password, digest = false } = token;
  const nonce = randomBytes((token.nonce ?? digest) ? 16 : 0);
  const created = (token.created ?? digest) ? new Date().toISOString() : '';
  const secret = digest ? digestOf(nonce, created, password) : escapeText(password);
  return [
    `<wsse:UsernameToken wsu:Id="UT-${randomUUID()}"><wsse:Username>${escapeText(username)}</wsse:Username>`,
    `<wsse:Password Type="${digest ? passwordDigest : passwordText}">${secret}</wsse:Password>`,
    nonce.length > 0 ? `<wsse:Nonce EncodingType="${base64Binary}">${nonce.toString('base64')}</wsse:Nonce>` : '',
    created && `<wsu:Created>${created}</wsu:Created>`,
    '</wsse:UsernameToken>',
  ].join('');
}

async function passwordOf(users: WsSecurityOptions['users'], name: string): Promise<string | undefined> {
  if (typeof users === 'function') return users(name);
  return users && Object.hasOwn(users, name) ? users[name] : undefined;
}

/** Who a token shows to be calling, and if it has a nonce, what may not be used again. */
export async function checkUsernameToken(
  token: XmlElement,
  { users, checkPassword }: WsSecurityOptions,
  freshness: Freshness,
): Promise<{ principal: Principal; proof?: Proof }> {
  const name = textOf(requiredChild(token, 'Username', wsse));
  const password = requiredChild(token, 'Password', wsse);
  const [nonceText = '', createdText = ''] = [
    optionalChild(token, 'Nonce', wsse),
    optionalChild(token, 'Created', wsu),
  ].map((element) => element && textOf(element).trim());
  const nonce = Buffer.from(nonceText, 'base64');
  // WCF puts the attribute in the namespace.
  const type = attributeOf(password, 'Type') ?? attributeOf(password, 'Type', wsse) ?? passwordText;
  const digest = type === passwordDigest;
  if (type !== passwordText && !(digest && users))
    refuse('UnsupportedSecurityToken', `The Password's Type must be PasswordText${users ? ' or PasswordDigest' : ''}`);
  if (digest && (nonce.length === 0 || !createdText))
    refuse('InvalidSecurityToken', 'A password digest needs a Nonce and a Created');
  const created = createdText ? parseTime(createdText, 'Created') : undefined;
  if (created !== undefined) checkAge(created, 'UsernameToken', freshness);

  const given = textOf(password);
  const known = await passwordOf(users, name);
  // An unknown name costs the same work, and gets the same answer, as a wrong password.
  const right = digest
    ? sameSecret(digestOf(nonce, createdText, known ?? ''), given.trim())
    : sameSecret(known ?? '', given);
  const verdict = checkPassword ? await checkPassword(name, given) : right && typeof known === 'string';
  const principal = verdict === true ? { name } : verdict || undefined;
  if (!principal?.name) refuse('FailedAuthentication', 'The user name or the password is wrong');
  return { principal, proof: nonce.length > 0 ? { value: nonce, created, owner: principal.name } : undefined };
}
