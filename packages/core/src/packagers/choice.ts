import { AnywireError } from '../errors.ts';
import type { MediaType } from '../media-type.ts';
import { quote, suggest } from '../text.ts';
import { headSize } from './byte-reader.ts';
import { dime } from './dime.ts';
import { mtom } from './mtom.ts';
import type { Packager } from './packager.ts';
import { swa } from './swa.ts';

/** How an envelope and its parts are sent. `none` keeps to plain envelopes, even where a contract asks for MTOM. */
export type Packaging = 'swa' | 'mtom' | 'dime' | 'none' | Packager;

export const defaultMtom: Packager = mtom();
/** MTOM is a kind of multipart, so it is asked first. */
const builtIn = [defaultMtom, swa, dime];

export function resolvePackaging(packaging: Packaging | undefined): Packager | 'none' | undefined {
  if (packaging === undefined || packaging === 'none') return packaging;
  const found = typeof packaging === 'string' ? builtIn.find(({ name }) => name === packaging) : packaging;
  if (typeof found?.pack === 'function') return found;
  const names = [...builtIn.map(({ name }) => name), 'none'];
  const advice = typeof packaging === 'string' ? `, not ${quote(packaging)}.${suggest(packaging, names)}` : '';
  throw new AnywireError('invalid-argument', `packaging must be ${names.join(', ')} or a Packager${advice}`);
}

/** The packager of a message, if it is not a plain envelope. The user's own may stand in for a built-in one. */
export function recognisePackaging(
  type: MediaType,
  bytes: Uint8Array,
  own: Packager | 'none' | undefined,
): Packager | undefined {
  const custom = typeof own === 'object' && !builtIn.includes(own);
  const opensEnvelope = bytes[0] === 0x3c || bytes[0] === 0x7b; // < or {
  if (!custom && opensEnvelope && !type.type.startsWith('multipart/')) return undefined;
  const head = bytes.subarray(0, headSize);
  return (custom ? [own, ...builtIn] : builtIn).find((packager) => packager.recognises(type, head));
}
