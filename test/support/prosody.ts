import { certificates } from './certificates.ts';
import { type Daemon, startDaemon } from './daemon.ts';
import { answers, freePorts } from './ports.ts';
import { output, spawnPeer } from './processes.ts';
import { tempDir, writeIn } from './temp.ts';

export interface Prosody extends Daemon {
  /** Offers STARTTLS, unless `starttls` is off. */
  port: number;
  /** Direct TLS. */
  tlsPort: number;
  domain: 'localhost';
  register(user: string, password: string): Promise<void>;
}

export interface ProsodyOptions {
  /** Passwords by user name. */
  users?: Record<string, string>;
  starttls?: boolean;
  /** More modules to enable. */
  modules?: string[];
  /** More global settings, in Lua. */
  config?: string;
}

/** An XMPP server for the domain `localhost`, which also allows logins without encryption. */
export async function startProsody(options: ProsodyOptions = {}): Promise<Prosody> {
  const { users = { alice: 'pw', bob: 'pw' }, starttls = true, modules = [], config = '' } = options;
  const { port, tlsPort } = await freePorts('port', 'tlsPort');
  const { certFile, keyFile } = certificates().server;
  const dir = tempDir({ 'data/.keep': '', 'certs/.keep': '' });
  const enabled = ['saslauth', 'roster', 'disco', 'ping', ...(starttls ? ['tls'] : []), ...modules];
  const settings = `
run_as_root = true
data_path = "${dir}/data"
certificates = "${dir}/certs"
log = { info = "*console" }
interfaces = { "127.0.0.1" }
c2s_ports = { ${port} }
c2s_direct_tls_ports = { ${tlsPort} }
ssl = { certificate = "${certFile}", key = "${keyFile}" }
c2s_direct_tls_ssl = { certificate = "${certFile}", key = "${keyFile}" }
modules_enabled = { ${enabled.map((name) => `"${name}"`).join(', ')} }
modules_disabled = { "s2s" }
authentication = "internal_hashed"
default_iteration_count = 4096
c2s_require_encryption = false
allow_unencrypted_plain_auth = true
${config}
VirtualHost "localhost"
`;
  const file = writeIn(dir, 'prosody.cfg.lua', settings);
  const register = async (user: string, password: string): Promise<void> => {
    await output('prosodyctl', ['--config', file, 'register', user, 'localhost', password]);
  };
  for (const [user, password] of Object.entries(users)) await register(user, password);
  const daemon = await startDaemon(
    () => spawnPeer('prosody', ['-F', '--config', file]),
    async () => (await answers(port)) && answers(tlsPort),
  );
  return { ...daemon, port, tlsPort, domain: 'localhost', register };
}
