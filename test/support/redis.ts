import { certificates } from './certificates.ts';
import { type Daemon, startDaemon } from './daemon.ts';
import { freePorts } from './ports.ts';
import { spawnPeer } from './processes.ts';
import { tempDir } from './temp.ts';

export interface Redis extends Daemon {
  port: number;
  tlsPort: number;
  /** `redis://127.0.0.1:PORT` */
  url: string;
  /** `rediss://localhost:PORT` */
  tlsUrl: string;
}

/** A server whose data survives `kill`. `config` is added to redis.conf. */
export async function startRedis({ config = '' } = {}): Promise<Redis> {
  const { port, tlsPort } = await freePorts('port', 'tlsPort');
  const { certFile, keyFile } = certificates().server;
  const settings = `
bind 127.0.0.1
port ${port}
tls-port ${tlsPort}
tls-cert-file ${certFile}
tls-key-file ${keyFile}
tls-auth-clients no
save ""
appendonly yes
${config}
`;
  const dir = tempDir({ 'redis.conf': settings });
  const daemon = await startDaemon(
    () => spawnPeer('redis-server', [`${dir}/redis.conf`], { cwd: dir }),
    (peer) => peer.stdout.includes('Ready to accept connections'),
  );
  return { ...daemon, port, tlsPort, url: `redis://127.0.0.1:${port}`, tlsUrl: `rediss://localhost:${tlsPort}` };
}
