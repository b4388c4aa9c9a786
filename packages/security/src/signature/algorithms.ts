import { type HashAlgorithm, type SignatureAlgorithm, SignedXml } from 'xml-crypto';
import { ds } from '../wsse/vocabulary.ts';

const { HashAlgorithms, SignatureAlgorithms } = new SignedXml();

/** The identifiers of the digest and of the RSA signature that use one hash function. */
export const suites = {
  sha1: { digest: `${ds}sha1`, signature: `${ds}rsa-sha1` },
  sha256: {
    digest: 'http://www.w3.org/2001/04/xmlenc#sha256',
    signature: 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256',
  },
  sha512: {
    digest: 'http://www.w3.org/2001/04/xmlenc#sha512',
    signature: 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha512',
  },
};

function create<Algorithm>(known: Record<string, new () => Algorithm>, uri: string): Algorithm {
  const Implementation = known[uri];
  if (!Implementation) throw new Error(`xml-crypto has no ${uri}`);
  return new Implementation();
}

export const digestAlgorithm = (uri: string): HashAlgorithm => create(HashAlgorithms, uri);
export const signatureAlgorithm = (uri: string): SignatureAlgorithm => create(SignatureAlgorithms, uri);
