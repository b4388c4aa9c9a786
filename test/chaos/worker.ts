// A worker of the fault test: worker.ts ENDPOINT JOURNAL [REDIS]
import '@anywire/amqp';
import '@anywire/mqtt';
import { openSync, writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer, defineService } from '@anywire/core';
import { redisReplyStore } from '@anywire/redis';

const [endpoint = '', journalPath = '', redis] = process.argv.slice(2);
const journal = openSync(journalPath, 'a');

const service = defineService('urn:Chaos', {
  /** The effect comes in the middle, so that a kill can fall on either side of it. */
  async work(token: string, milliseconds: number): Promise<string> {
    await sleep(milliseconds);
    writeSync(journal, `${token}\n`);
    await sleep(milliseconds);
    return `done ${token}`;
  },
});

const replyStore = redis ? redisReplyStore(redis, { lease: 3000 }) : undefined;
const server = createServer(endpoint, { services: [service], replyStore, concurrency: 32 });
server.subscribe('connection', ({ state, cause = '' }) => console.error(state, cause));
await server.listen();
console.log('listening');
