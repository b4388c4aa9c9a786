import { randomUUID } from 'node:crypto';
import type { Exchange } from '@anywire/core';
import { textOf, type XmlElement } from '@anywire/xml';
import type { WsSecurityOptions } from './options.ts';
import { optionalChild, refuse, requiredChild, wsu } from './vocabulary.ts';

const minutes = 60_000;
const days = 24 * 60 * minutes;

/** What counts as fresh. */
export interface Freshness {
  readonly maxAge: number;
  readonly clockSkew: number;
}

export function freshnessOf({ maxAge, clockSkew }: WsSecurityOptions, { durable }: Exchange): Freshness {
  return { maxAge: maxAge ?? (durable ? 3 * days : 5 * minutes), clockSkew: clockSkew ?? 5 * minutes };
}

export function writeTimestamp({ maxAge }: Freshness): string {
  const now = Date.now();
  const [created, expires] = [now, now + maxAge].map((time) => new Date(time).toISOString());
  return `<wsu:Timestamp wsu:Id="TS-${randomUUID()}"><wsu:Created>${created}</wsu:Created><wsu:Expires>${expires}</wsu:Expires></wsu:Timestamp>`;
}

/** Strict, since a digest runs Nonce and Created together: a looser form would let bytes move from one to the other. */
export function parseTime(text: string, name: string): number {
  const match = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,12})?(Z|[+-]\d\d:\d\d)?$/.exec(text);
  const time = match ? Date.parse(match[1] ? text : `${text}Z`) : Number.NaN;
  return Number.isNaN(time) ? refuse('InvalidSecurity', `${name} is not a time such as 2030-01-31T12:00:00Z`) : time;
}

export function checkAge(created: number, what: string, { maxAge, clockSkew }: Freshness): void {
  const age = Date.now() - created;
  const seconds = Math.round(Math.abs(age) / 1000);
  if (age > maxAge + clockSkew)
    refuse('MessageExpired', `The ${what} is ${seconds} s old, and the receiver's maxAge is ${maxAge / 1000} s`);
  if (-age > clockSkew)
    refuse('MessageExpired', `The ${what} is dated ${seconds} s ahead of the receiver's clock; check both clocks`);
}

/** Returns when the Timestamp was created. */
export function checkTimestamp(timestamp: XmlElement, freshness: Freshness): number {
  const created = parseTime(textOf(requiredChild(timestamp, 'Created', wsu)).trim(), 'Created');
  const expires = optionalChild(timestamp, 'Expires', wsu);
  const late = expires ? Date.now() - parseTime(textOf(expires).trim(), 'Expires') : 0;
  if (late > freshness.clockSkew) refuse('MessageExpired', `The Timestamp expired ${Math.round(late / 1000)} s ago`);
  checkAge(created, 'Timestamp', freshness);
  return created;
}
