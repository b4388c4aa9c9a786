import { mkdir, open, rm } from 'node:fs/promises';
import { basename, extname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { AnywireError, type Attachment, type Packaging, type Part, Parts } from '@anywire/core';
import { errorCodeOf, messageOf, printable, quote } from '@anywire/core/kit';
import { type Command, Option } from 'commander';
import { UsageError } from './failure.ts';
import { unreadableFile } from './files.ts';

export interface AttachmentFlags {
  attach?: string[];
  saveParts?: string;
  packaging?: Extract<Packaging, string>;
}

const typeByExtension = new Map(
  Object.entries({
    '.csv': 'text/csv',
    '.gif': 'image/gif',
    '.html': 'text/html',
    '.jpg': 'image/jpeg',
    '.jpeg': 'image/jpeg',
    '.json': 'application/json',
    '.pdf': 'application/pdf',
    '.png': 'image/png',
    '.tiff': 'image/tiff',
    '.txt': 'text/plain',
    '.xml': 'application/xml',
    '.zip': 'application/zip',
  }),
);

export function addAttachmentFlags(command: Command): Command {
  const packaging = new Option('--packaging <name>', "how parts travel (default: the WSDL's, or swa)");
  return command
    .option(
      '--attach <file>',
      'send a file as a part whose id is its name; may be repeated',
      (file, all?: string[]) => [...(all ?? []), file],
    )
    .option('--save-parts <folder>', "write the reply's parts there, as part-1.pdf and so on")
    .addOption(packaging.choices(['swa', 'mtom', 'dime', 'none']));
}

const megabytes = (size: number): string => `${(size / 1e6).toFixed(1)} MB`;

/** The same chunks, counted on one line of a terminal. */
async function* withProgress(
  chunks: AsyncIterable<Uint8Array>,
  label: string,
  total?: number,
): AsyncGenerator<Uint8Array> {
  const { stderr } = process;
  let size = 0;
  let shownAt = 0;
  const show = (): void => {
    shownAt = Date.now();
    const share = total ? ` of ${megabytes(total)} (${Math.floor((size / total) * 100)}%)` : '';
    // The cursor goes back to the start, so that an error takes the line's place.
    if (stderr.isTTY) stderr.write(`\x1b[K${printable(label).replace(/\s/g, ' ')}: ${megabytes(size)}${share}\r`);
  };
  try {
    for await (const chunk of chunks) {
      size += chunk.length;
      if (Date.now() - shownAt > 100) show();
      yield chunk;
    }
  } finally {
    show();
    if (stderr.isTTY) stderr.write('\n');
  }
}

async function partOf(path: string, taken: Set<string>): Promise<Part> {
  const filename = basename(path);
  const name = filename.replace(/[^\w.@-]/g, '_');
  let id = name;
  for (let copy = 2; taken.has(id); copy++) id = `${copy}-${name}`;
  taken.add(id);
  try {
    const file = await open(path);
    const stats = await file.stat();
    if (stats.isDirectory()) await file.readFile().finally(() => file.close());
    const body = withProgress(file.createReadStream(), `sending ${filename}`, stats.size);
    return { id, filename, contentType: typeByExtension.get(extname(path).toLowerCase()), body };
  } catch (error) {
    throw unreadableFile(path, error);
  }
}

/** The parts to send. The folder for those to come is made now, so that a mistake shows before the call is made. */
export async function partsToSend({ attach = [], saveParts }: AttachmentFlags): Promise<Parts> {
  if (saveParts !== undefined) {
    await mkdir(saveParts, { recursive: true }).catch((error: unknown) => {
      throw new UsageError(`Cannot save parts in ${saveParts}: ${messageOf(error)}`);
    });
  }
  const taken = new Set<string>();
  const parts = new Parts();
  for (const path of attach) parts.add(await partOf(path, taken));
  return parts;
}

/** The name is a number and one of our own extensions: nothing that the sender wrote is in it, and no file is replaced. */
async function save(part: Attachment, folder: string, first: number): Promise<{ path: string; size: number }> {
  const type = part.contentType.replace(/;.*/s, '').trim().toLowerCase();
  const extension = [...typeByExtension].find(([, known]) => known === type)?.[0] ?? '.bin';
  for (let number = first; ; number++) {
    const path = join(folder, `part-${number}${extension}`);
    try {
      const output = (await open(path, 'wx')).createWriteStream();
      await pipeline(withProgress(part, `saving ${path}`, part.size), output).catch(async (error: unknown) => {
        await rm(path, { force: true });
        throw error;
      });
      return { path, size: output.bytesWritten };
    } catch (error) {
      if (errorCodeOf(error) === 'EEXIST') continue;
      throw error instanceof AnywireError ? error : new UsageError(`Cannot write ${path}: ${messageOf(error)}`);
    }
  }
}

/** Saves a reply's parts if asked to, and says on standard error what became of each. */
export async function receiveParts(parts: Parts, { saveParts }: AttachmentFlags): Promise<void> {
  let count = 0;
  for await (const part of parts) {
    if (saveParts === undefined) {
      console.error('anywire: the reply has parts; add --save-parts FOLDER to keep them');
      return parts.discard();
    }
    const { path, size } = await save(part, saveParts, ++count);
    const name = part.filename === undefined ? '' : `, named ${quote(part.filename)}`;
    console.error(printable(`saved ${path}: ${size} bytes of ${quote(part.contentType)}, id ${quote(part.id)}${name}`));
  }
}
