import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempDir } from './temp.ts';

/** A certificate and its key, as PEM text and as files. */
export interface Identity {
  cert: string;
  key: string;
  certFile: string;
  keyFile: string;
}

export interface Certificates {
  ca: string;
  caFile: string;
  /** Valid for `localhost` and `127.0.0.1`. */
  server: Identity;
  /** Its subject is `CN=client`. */
  client: Identity;
  /** Another certificate from this CA, such as `issue('other', 'DNS:other.test')`. */
  issue(commonName: string, altNames?: string): Identity;
}

function createIdentity(commonName: string, extraArgs: string[]): Identity {
  const dir = tempDir();
  const [certFile, keyFile] = [join(dir, 'cert.pem'), join(dir, 'key.pem')];
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2'.split(' ');
  const names = ['-subj', `/CN=${commonName}`, '-keyout', keyFile, '-out', certFile];
  execFileSync('openssl', [...request, ...names, ...extraArgs], { stdio: 'pipe' });
  chmodSync(keyFile, 0o644); // some servers run as another user
  return { cert: readFileSync(certFile, 'utf8'), key: readFileSync(keyFile, 'utf8'), certFile, keyFile };
}

/** A new CA that nothing trusts. */
export function createCertificates(): Certificates {
  const ca = createIdentity('test-ca', []);
  const issue = (commonName: string, altNames = `DNS:${commonName}`): Identity =>
    createIdentity(commonName, [
      ...['-CA', ca.certFile, '-CAkey', ca.keyFile],
      ...['-addext', 'basicConstraints=CA:FALSE', '-addext', `subjectAltName=${altNames}`],
    ]);
  const server = issue('localhost', 'DNS:localhost,IP:127.0.0.1');
  return { ca: ca.cert, caFile: ca.certFile, server, client: issue('client'), issue };
}

let shared: Certificates | undefined;

/** The CA whose server certificate every throwaway server of this process presents. */
export function certificates(): Certificates {
  shared ??= createCertificates();
  return shared;
}
