// node:http with no SOAP: it moves the bytes and never looks inside.
import { createServer, type IncomingMessage, request } from 'node:http';
import { actionOf, economic } from '../workloads/index.ts';
import { listen } from './listen.ts';
import { play, type Ready } from './play.ts';

const contentType = 'text/xml; charset=utf-8';

function read(message: IncomingMessage, done: (body: Buffer) => void): void {
  const chunks: Buffer[] = [];
  message.on('data', (chunk) => chunks.push(chunk)).on('end', () => done(Buffer.concat(chunks)));
}

/** Echoes, unless it has a fixed reply. */
async function serve(fixed?: Buffer): Promise<Ready> {
  const server = createServer((incoming, response) =>
    read(incoming, (received) => {
      const body = fixed ?? received;
      response.writeHead(200, { 'content-type': contentType, 'content-length': body.length }).end(body);
    }),
  );
  return { url: await listen(server) };
}

await play({
  server: () => serve(),
  fixedReply: ({ workload, size }) => serve(Buffer.from(workload.envelope(size, `${workload.operation}Response`))),
  economicReply: () => serve(Buffer.from(economic.reply)),

  async client({ url, workload, size }) {
    const body = Buffer.from(workload.envelope(size));
    const headers = { 'content-type': contentType, soapaction: `"${actionOf(workload)}"` };
    return {
      work: () =>
        new Promise((resolve, reject) => {
          const answered = (reply: IncomingMessage): void =>
            read(reply, (bytes) => (reply.statusCode === 200 ? resolve(bytes) : reject(new Error(`${bytes}`))));
          request(url, { method: 'POST', headers }, answered).on('error', reject).end(body);
        }),
    };
  },
});
