import { fileURLToPath } from 'node:url';
import { sourceArgs, spawnPeer } from '../support/processes.ts';
import { literal } from './messages.ts';

const program = fileURLToPath(new URL('small-heap-server.ts', import.meta.url));

/** Starts a server whose heap is 256 MB. */
export async function startSmallHeap(options = {}) {
  const peer = spawnPeer(process.execPath, [
    '--max-old-space-size=256',
    ...sourceArgs,
    program,
    JSON.stringify(options),
  ]);
  const [, url] = await peer.line(/listening on (.+)/);

  async function post(body, headers = {}) {
    const response = await fetch(url, {
      method: 'POST',
      body,
      headers: { 'content-type': 'text/xml', connection: 'close', ...headers },
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    return { status: response.status, start: bytes.toString('utf8', 0, 2000) };
  }

  const servesOn = async () => (await post(literal('<v>next</v>'))).start.includes('>next<');
  return { peer, url, post, servesOn };
}
