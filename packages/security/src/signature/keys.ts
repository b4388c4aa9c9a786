import { createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto';
import { messageOf } from '@anywire/core/kit';
import forge from 'node-forge';
import { misuse } from '../checks.ts';

/** The content of a certificate file, PEM or DER. A PEM file may hold several. */
export type Certificate = string | Uint8Array;

/** A private key in PEM, and its certificate. */
export interface KeyPair {
  key: string | Uint8Array;
  cert: Certificate;
  passphrase?: string;
}

/** The content of a `.p12` or `.pfx` file. */
export interface Pkcs12 {
  pfx: Uint8Array;
  passphrase?: string;
}

export function readCertificates(content: Certificate, option: string): X509Certificate[] {
  try {
    const bytes = Buffer.from(content);
    const blocks = bytes.toString('latin1').match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g);
    return (blocks ?? [bytes]).map((block) => new X509Certificate(block));
  } catch (cause) {
    throw misuse(`${option} is not a certificate; give the content of a PEM or DER file, not its path`, cause);
  }
}

export function requireRsa(key: KeyObject, option: string): void {
  if (key.asymmetricKeyType !== 'rsa')
    throw misuse(`${option} has a key of type ${key.asymmetricKeyType}; WS-Security signatures here need RSA`);
}

function openPkcs12({ pfx, passphrase = '' }: Pkcs12): KeyPair {
  const { asn1, pkcs12, pki } = forge;
  try {
    const store = pkcs12.pkcs12FromAsn1(asn1.fromDer(Buffer.from(pfx).toString('latin1')), passphrase);
    const bags = store.safeContents.flatMap(({ safeBags }) => safeBags);
    const key = bags.find((bag) => bag.key)?.key;
    if (!key) throw new Error('it holds no RSA key');
    const certificates = bags.flatMap(({ cert }) => (cert ? [pki.certificateToPem(cert)] : []));
    return { key: pki.privateKeyToPem(key), cert: certificates.join('') };
  } catch (cause) {
    throw misuse(`Cannot open sign.pfx; check that it is PKCS#12, and its passphrase: ${messageOf(cause)}`, cause);
  }
}

function readKey({ key, passphrase }: KeyPair): KeyObject {
  try {
    return createPrivateKey({ key: Buffer.from(key), passphrase: passphrase ?? '' });
  } catch (cause) {
    throw misuse('Cannot read sign.key; give the content of a PEM file, and its passphrase if it has one', cause);
  }
}

/** A key, and of the certificates given with it, its own. */
export function readIdentity(given: KeyPair | Pkcs12): { key: KeyObject; certificate: X509Certificate } {
  const pair = 'pfx' in given ? openPkcs12(given) : given;
  const key = readKey(pair);
  requireRsa(key, 'sign');
  const certificate = readCertificates(pair.cert, 'sign.cert').find((candidate) => candidate.checkPrivateKey(key));
  if (!certificate) throw misuse('The certificate in sign does not belong to its key');
  return { key, certificate };
}
