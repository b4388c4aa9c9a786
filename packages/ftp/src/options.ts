import {
  decodeUrlPart,
  endpointError,
  hostAndPort,
  isLoopback,
  readSettings,
  type SpoolOptions,
  spoolKeys,
  urlKey,
} from '@anywire/core/kit';

/** The options of `ftp:` and `ftps:`. All but the login are also URL keys. */
export interface FtpOptions extends SpoolOptions {
  /** `anonymous` by default. */
  username?: string;
  password?: string;
  /** `ftps:` only: TLS from the first byte, in place of `AUTH TLS`. By default true on port 990. */
  implicit?: boolean;
  /** `ftp:` only. True demands `AUTH TLS`. False never uses it, and lets a password go unencrypted. */
  starttls?: boolean;
  /** Where the URL names a file: replaces one that was not yet taken, instead of waiting for it to go. */
  overwrite?: boolean;
}

export interface FtpEndpoint {
  readonly url: URL;
  readonly host: string;
  readonly port: number;
  readonly security: 'none' | 'explicit' | 'implicit';
  /** From where the login starts, unless it begins with `/`. */
  readonly folder: string;
  /** `''` where the URL names a folder. */
  readonly fileName: string;
  readonly options: FtpOptions;
}

const keys = { ...spoolKeys, implicit: urlKey.boolean, starttls: urlKey.boolean, overwrite: urlKey.boolean };

export function readEndpoint(url: URL, given: FtpOptions | undefined): FtpEndpoint {
  const options = readSettings<FtpOptions>(url, keys, given);
  const secure = url.protocol === 'ftps:';
  if (options.implicit && !secure) throw endpointError(url, 'implicit TLS needs the scheme ftps:');
  if (options.starttls === false && secure)
    throw endpointError(url, 'ftps: is always encrypted; use ftp: with starttls=false');
  if (url.hash) throw endpointError(url, 'write a # as %23');
  const { host, port } = hostAndPort(url, options.implicit ? 990 : 21);
  const path = decodeUrlPart(url.pathname.slice(1));
  if (/\p{Cc}/u.test(`${path}${options.username}${options.password}`)) {
    throw endpointError(url, 'FTP cannot carry a control character in a path or a login');
  }
  const exposesPassword = options.password !== undefined && !isLoopback(host);
  const implicit = secure && (options.implicit ?? port === 990);
  const security = implicit ? 'implicit' : secure || (options.starttls ?? exposesPassword) ? 'explicit' : 'none';
  const split = path.lastIndexOf('/') + 1;
  return { url, host, port, security, folder: path.slice(0, split), fileName: path.slice(split), options };
}
