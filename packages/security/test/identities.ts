import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { tempDir } from '../../../test/support/index.ts';

/** A fresh RSA key with a certificate that is good for two days. */
export function identity(name: string) {
  const dir = tempDir();
  const [keyFile, certFile] = [`${dir}/key.pem`, `${dir}/cert.pem`];
  const openssl = (line: string) => execFileSync('openssl', line.split(' '), { stdio: 'pipe' });
  openssl(`req -x509 -newkey rsa:2048 -nodes -days 2 -subj /O=Shop/CN=${name} -keyout ${keyFile} -out ${certFile}`);
  const [key, cert] = [readFileSync(keyFile, 'utf8'), readFileSync(certFile, 'utf8')];
  const pfx = (flags = '') => openssl(`pkcs12 -export -inkey ${keyFile} -in ${certFile} -passout pass:sesame${flags}`);
  return { pair: { key, cert }, cert, keyFile, certFile, pfx };
}
