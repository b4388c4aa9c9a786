import type { Principal } from '@anywire/core';
import type { Certificate, KeyPair, Pkcs12 } from '../signature/keys.ts';

/** The login that a client sends. */
export interface UsernameToken {
  username: string;
  password: string;
  /** Sends a digest of the password in place of its text. */
  digest?: boolean;
  /** Adds a Nonce; by default with a digest only. */
  nonce?: boolean;
  /** Adds a Created; by default with a digest only. */
  created?: boolean;
}

/** An RSA key with its certificate, and what to sign with it besides the Body, the Timestamp and the UsernameToken. */
export type SigningOptions = (KeyPair | Pkcs12) & {
  /** Each `name`, `{namespace}name` or `{namespace}*`; all headers by default. */
  headers?: readonly string[];
  /** `sha256` by default. */
  algorithm?: 'sha1' | 'sha256' | 'sha512';
};

type Later<Value> = Value | Promise<Value>;

/** The options of `wsSecurity`. Times are in milliseconds. */
export interface WsSecurityOptions {
  /** Client: the login to send. */
  usernameToken?: UsernameToken;
  /** Sends a Timestamp that expires after `maxAge`; by default when signing. */
  timestamp?: boolean;
  /** Signs what this side sends. */
  sign?: SigningOptions;
  /** Server: demands a UsernameToken, and finds the password by name. */
  users?: Readonly<Record<string, string>> | ((username: string) => Later<string | undefined>);
  /** Server: in place of `users`, where only hashes of passwords are kept. It cannot check a digest. */
  checkPassword?(username: string, password: string): Later<boolean | Principal>;
  /** Demands a signature by one of these very certificates. The principal is its subject, or its name in a record. */
  trust?: readonly Certificate[] | Readonly<Record<string, Certificate>>;
  /** Accepts signatures and digests made with SHA-1. */
  allowSha1?: boolean;
  /** With `trust`: the headers that are passed on although no signature covers them, named as in `sign.headers`. */
  unsignedHeaders?: readonly string[];
  /** With `trust`: passes on SwA and DIME attachments, which no signature covers. */
  unsignedParts?: boolean;
  /** Refuses a message that has no Timestamp. */
  requireTimestamp?: boolean;
  /** How old a message may be: five minutes by default, and three days on a durable wire. */
  maxAge?: number;
  /** How far two clocks may differ; five minutes by default. */
  clockSkew?: number;
  /** Server: how many nonces and signatures are remembered; 100,000 by default. */
  maxNonces?: number;
}
