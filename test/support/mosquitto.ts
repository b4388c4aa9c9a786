import { userInfo } from 'node:os';
import { certificates } from './certificates.ts';
import { type Daemon, startDaemon } from './daemon.ts';
import { freePorts } from './ports.ts';
import { output, spawnPeer } from './processes.ts';
import { tempDir, writeIn } from './temp.ts';

export interface Mosquitto extends Daemon {
  port: number;
  tlsPort: number;
  wsPort: number;
  /** `mqtt://127.0.0.1:PORT` */
  url: string;
  /** `mqtts://localhost:PORT` */
  tlsUrl: string;
}

export interface MosquittoOptions {
  /** Passwords by user name. With them, anonymous clients are refused. */
  users?: Record<string, string>;
  /** The text of an ACL file. */
  acl?: string;
  /** More global settings. */
  config?: string;
}

/** A broker that saves each change at once, so that sessions survive `kill`. */
export async function startMosquitto({ users, acl, config = '' }: MosquittoOptions = {}): Promise<Mosquitto> {
  const { port, tlsPort, wsPort } = await freePorts('port', 'tlsPort', 'wsPort');
  const { caFile, server } = certificates();
  const dir = tempDir({ passwords: '' });
  for (const login of Object.entries(users ?? {}))
    await output('mosquitto_passwd', ['-b', `${dir}/passwords`, ...login]);
  const settings = `
user ${userInfo().username}
${users ? `password_file ${dir}/passwords` : 'allow_anonymous true'}
${acl ? `acl_file ${writeIn(dir, 'acl', acl)}` : ''}
persistence true
persistence_location ${dir}/
autosave_interval 1
autosave_on_changes true
max_queued_messages 0
set_tcp_nodelay true
${config}
listener ${port} 127.0.0.1
listener ${tlsPort} 127.0.0.1
cafile ${caFile}
certfile ${server.certFile}
keyfile ${server.keyFile}
listener ${wsPort} 127.0.0.1
protocol websockets
socket_domain ipv4
`;
  const file = writeIn(dir, 'mosquitto.conf', settings);
  const daemon = await startDaemon(
    () => spawnPeer('mosquitto', ['-c', file]),
    (peer) => /mosquitto version \S+ running/.test(peer.stderr),
  );
  return { ...daemon, port, tlsPort, wsPort, url: `mqtt://127.0.0.1:${port}`, tlsUrl: `mqtts://localhost:${tlsPort}` };
}
