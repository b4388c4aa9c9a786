import { type Daemon, startDaemon } from './daemon.ts';
import { answers, freePort } from './ports.ts';
import { spawnPeer } from './processes.ts';
import { tempDir, writeIn } from './temp.ts';

export interface Tinyproxy extends Daemon {
  port: number;
  /** `http://127.0.0.1:PORT` */
  url: string;
}

/** An HTTP proxy whose `log()` names each request. `config` adds settings, such as `BasicAuth user password`. */
export async function startTinyproxy({ config = '' } = {}): Promise<Tinyproxy> {
  const port = await freePort();
  const settings = `Port ${port}\nListen 127.0.0.1\nAllow 127.0.0.1\nTimeout 30\nLogLevel Connect\n${config}\n`;
  const file = writeIn(tempDir(), 'tinyproxy.conf', settings);
  const daemon = await startDaemon(
    () => spawnPeer('tinyproxy', ['-d', '-c', file]),
    () => answers(port),
  );
  // It has nothing to save, and on SIGTERM it waits for its clients.
  return { ...daemon, stop: daemon.kill, port, url: `http://127.0.0.1:${port}` };
}
