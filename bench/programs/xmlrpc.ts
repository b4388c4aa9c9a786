import { readFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import Deserializer from 'xmlrpc/lib/deserializer.js';
import { play } from './play.ts';

await play({
  async xmlrpc({ file }) {
    const bytes = readFileSync(file);
    return {
      work: () =>
        new Promise((resolve, reject) => {
          const stream = new PassThrough();
          new Deserializer().deserializeMethodResponse(stream, (error, value) =>
            error ? reject(error) : resolve(value),
          );
          stream.end(bytes);
        }),
    };
  },
});
