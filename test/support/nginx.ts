import { type Daemon, startDaemon } from './daemon.ts';
import { answers, freePort } from './ports.ts';
import { spawnPeer } from './processes.ts';
import { tempDir, writeIn } from './temp.ts';

export interface Nginx extends Daemon {
  port: number;
  /** `http://127.0.0.1:PORT` */
  url: string;
}

/** A web server. `config` goes inside its one `server` block. */
export async function startNginx({ config }: { config: string }): Promise<Nginx> {
  const port = await freePort();
  const dir = tempDir();
  const spools = ['client_body', 'fastcgi', 'proxy', 'uwsgi', 'scgi'].map((use) => `${use}_temp_path ${dir}/${use};`);
  const settings = `
${process.getuid?.() === 0 ? 'user root;' : ''}
daemon off;
pid ${dir}/nginx.pid;
events {}
http {
  access_log off;
  client_max_body_size 0;
  ${spools.join('\n  ')}
  server {
    listen 127.0.0.1:${port};
    ${config}
  }
}
`;
  const file = writeIn(dir, 'nginx.conf', settings);
  const daemon = await startDaemon(
    () => spawnPeer('nginx', ['-p', dir, '-e', 'stderr', '-c', file]),
    () => answers(port),
  );
  return { ...daemon, port, url: `http://127.0.0.1:${port}` };
}
