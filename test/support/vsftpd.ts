import { chownSync } from 'node:fs';
import { certificates } from './certificates.ts';
import { type Daemon, startDaemon } from './daemon.ts';
import { answers, freePort } from './ports.ts';
import { spawnPeer } from './processes.ts';
import { dirOwnedBy, tempDir, unprivileged, writeIn } from './temp.ts';

export interface Vsftpd extends Daemon {
  port: number;
  user: string;
  password: string;
  /** The directory that a login starts in. There is no chroot, so this is also its path on the server. */
  root: string;
  /** Makes a directory below `root` that the server may write to, and returns its path. */
  mkdir(name: string): string;
}

export interface VsftpdOptions {
  /** `explicit` offers AUTH TLS beside plain logins, `required` insists on it, `implicit` is TLS from the start. */
  tls?: 'explicit' | 'required' | 'implicit';
  /** More settings. */
  config?: string;
}

/** An FTP server, which never runs as root. Its one account is the anonymous one, with a password that is checked. */
export async function startVsftpd({ tls, config = '' }: VsftpdOptions = {}): Promise<Vsftpd> {
  const port = await freePort();
  const { certFile, keyFile } = certificates().server;
  const account = unprivileged();
  const password = 'ftp-secret';
  const dir = tempDir({ passwords: `${password}\n` });
  const root = dirOwnedBy(account, `${dir}/files`);
  const flag = (on: boolean): string => (on ? 'YES' : 'NO');
  const settings = `listen=YES
listen_address=127.0.0.1
listen_port=${port}
background=NO
run_as_launching_user=YES
anonymous_enable=YES
secure_email_list_enable=YES
email_password_file=${dir}/passwords
delay_failed_login=0
anon_root=${root}
anon_umask=022
write_enable=YES
anon_upload_enable=YES
anon_mkdir_write_enable=YES
anon_other_write_enable=YES
anon_world_readable_only=NO
ssl_enable=${flag(tls !== undefined)}
allow_anon_ssl=YES
implicit_ssl=${flag(tls === 'implicit')}
force_anon_logins_ssl=${flag(tls === 'required')}
force_anon_data_ssl=${flag(tls === 'required')}
rsa_cert_file=${certFile}
rsa_private_key_file=${keyFile}
ssl_ciphers=HIGH
${config}
`;
  const file = writeIn(dir, 'vsftpd.conf', settings);
  chownSync(file, account.uid, account.gid); // vsftpd refuses the settings of another user
  const daemon = await startDaemon(
    () => spawnPeer('vsftpd', [file], { uid: account.uid, gid: account.gid, cwd: dir }),
    () => answers(port, tls === 'implicit' ? undefined : /^220/),
  );
  return { ...daemon, port, user: 'ftp', password, root, mkdir: (name) => dirOwnedBy(account, `${root}/${name}`) };
}
