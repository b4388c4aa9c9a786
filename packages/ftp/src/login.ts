import { AnywireError, redactUrl, type TlsOptions } from '@anywire/core';
import { messageOf, printable } from '@anywire/core/kit';
import { type Client, FTPError } from 'basic-ftp';
import type { FtpEndpoint } from './options.ts';

/** A server's own words, which may repeat what it was sent. */
export function serverSaid(error: unknown, { options: { password } }: FtpEndpoint): string {
  const said = printable(messageOf(error).trim().slice(0, 300));
  return password ? said.replaceAll(password, '***') : said;
}

/** A 5xx answer, which trying again will not change. */
export const isRefusal = (error: unknown): error is FTPError => error instanceof FTPError && error.code >= 500;

/** Connects, secures, logs in and enters the folder, making it if need be. The steps are apart so that a refusal names its own. */
export async function logIn(client: Client, endpoint: FtpEndpoint, tls: TlsOptions | undefined): Promise<void> {
  const { url, host, port, security, folder, options } = endpoint;
  const refused = (code: 'rejected' | 'unauthorized', what: string, advice: string) => {
    return (error: unknown): never => {
      if (!isRefusal(error)) throw error;
      const message = `${redactUrl(url)} refused ${what} (${serverSaid(error, endpoint)}). ${advice}`;
      throw new AnywireError(code, message, { status: error.code });
    };
  };
  // Data connections resume the control connection's TLS session, which Node ties to `host`.
  const tlsOptions = { ...tls, host };
  await (security === 'implicit' ? client.connectImplicitTLS(host, port, tlsOptions) : client.connect(host, port));
  client.ftp.socket.setNoDelay(true);
  if (security === 'explicit') {
    const advice = 'To send the password unencrypted, use ftp: with ?starttls=false';
    await client.useTLS(tlsOptions).catch(refused('rejected', 'TLS', advice));
  }
  await client.sendIgnoringError('OPTS UTF8 ON');
  const loginAdvice = `Check the user name and password${security === 'none' ? ', or try ftps:' : ''}`;
  await client.login(options.username, options.password).catch(refused('unauthorized', 'the login', loginAdvice));
  await client.useDefaultSettings();
  if (folder === '') return;
  await client
    .cd(folder)
    .catch((error: unknown) => (isRefusal(error) ? client.ensureDir(folder) : Promise.reject(error)))
    .catch(refused('rejected', 'the folder', 'The path starts where the login does; begin it with // for the root'));
}
