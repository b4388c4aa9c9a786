import { certificates } from './certificates.ts';
import { type Daemon, startDaemon } from './daemon.ts';
import { answers, freePorts } from './ports.ts';
import { spawnPeer } from './processes.ts';
import { dirOwnedBy, tempDir, unprivileged, writeIn } from './temp.ts';

export interface Dovecot extends Daemon {
  /** The plain ports offer STARTTLS. */
  imapPort: number;
  imapsPort: number;
  popPort: number;
  popsPort: number;
  lmtpPort: number;
  /** The path of a user's Maildir. */
  maildir(user: string): string;
}

export interface DovecotOptions {
  /** Passwords, which also pass as OAuth2 tokens, by user name. Mail for `NAME@` any domain reaches the user. */
  users?: Record<string, string>;
  /** More settings. */
  config?: string;
}

/** The accounts of a mail server that is given none. */
export const defaultMailUsers = { alice: 'pw', bob: 'pw' };

/** Mailboxes over IMAP and POP3, filled over LMTP. `startMail` adds SMTP. */
export async function startDovecot({ users = defaultMailUsers, config = '' }: DovecotOptions = {}): Promise<Dovecot> {
  const ports = await freePorts('imapPort', 'imapsPort', 'popPort', 'popsPort', 'lmtpPort');
  const { certFile, keyFile } = certificates().server;
  const account = unprivileged();
  const logins = Object.entries(users).map(([user, password]) => `${user}:{PLAIN}${password}::::::\n`);
  const dir = tempDir({ users: logins.join('') });
  const mail = dirOwnedBy(account, `${dir}/mail`);
  const listener = (name: string, port: number): string => `inet_listener ${name} {\n    port = ${port}\n  }`;
  const settings = `
base_dir = ${dir}/run
state_dir = ${dir}/state
log_path = ${dir}/log
listen = 127.0.0.1
protocols = imap pop3 lmtp
default_internal_user = ${account.user}
default_internal_group = ${account.group}
default_login_user = ${account.user}
first_valid_uid = 1
ssl_cert = <${certFile}
ssl_key = <${keyFile}
auth_username_format = %Ln
auth_failure_delay = 0
auth_mechanisms = plain apop xoauth2
mail_location = maildir:~/Maildir
mail_fsync = never
mail_max_userip_connections = 100
passdb {
  driver = passwd-file
  args = ${dir}/users
}
userdb {
  driver = passwd-file
  args = ${dir}/users
  default_fields = uid=${account.uid} gid=${account.gid} home=${mail}/%n
}
service anvil {
  chroot =
  unix_listener anvil-auth-penalty {
    mode = 0
  }
}
service imap-login {
  chroot =
  ${listener('imap', ports.imapPort)}
  ${listener('imaps', ports.imapsPort)}
}
service pop3-login {
  chroot =
  ${listener('pop3', ports.popPort)}
  ${listener('pop3s', ports.popsPort)}
}
service lmtp {
  ${listener('lmtp', ports.lmtpPort)}
}
${config}
`;
  const file = writeIn(dir, 'dovecot.conf', settings);
  const daemon = await startDaemon(
    () => spawnPeer('dovecot', ['-F', '-c', file]),
    () => answers(ports.imapPort, /^\* OK/),
  );
  return { ...daemon, ...ports, maildir: (user) => `${mail}/${user}/Maildir` };
}
