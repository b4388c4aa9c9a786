import { buffer } from 'node:stream/consumers';
import type { Limits } from '@anywire/core';
import { type MediaType, parseMediaType } from '@anywire/core/kit';
import type { SplitterChunk } from '@zone-eu/mailsplit';

/** A mail, or one of its parts. An enclosed mail is a part without children. */
export interface Entity extends MediaType {
  readonly contentType: string;
  readonly children: Entity[];
  /** The first field of a name, unfolded. */
  field(name: string): string | undefined;
  /** The content with its transfer encoding undone and its charset untouched; of a multipart, as it is written. */
  content(): Promise<Buffer>;
}

type Node = Extract<SplitterChunk, { type: 'node' }>;

function entityOf(node: Node, body: readonly Buffer[], onwards: Buffer): Entity {
  const field = (name: string): string | undefined => {
    const line = node.headers ? node.headers.get(name)[0] : undefined;
    return line
      ?.slice(line.indexOf(':') + 1)
      .replace(/\r?\n/g, '')
      .trim();
  };
  const contentType = field('content-type') ?? '';
  const mediaType = parseMediaType(contentType);

  async function content(): Promise<Buffer> {
    if (!node.multipart) return buffer(node.getDecoder().end(Buffer.concat(body)));
    const last = `\n--${mediaType.parameters.get('boundary')}--`;
    const end = node.root ? -1 : onwards.indexOf(last);
    return end < 0 ? onwards : onwards.subarray(0, end + last.length);
  }

  return { ...mediaType, contentType, children: [], field, content };
}

/** Reads the structure of a mail. Rejects one whose header or number of parts is beyond reason. */
export async function parseMail(raw: Buffer, limits: Limits): Promise<Entity> {
  const { Splitter } = await import('@zone-eu/mailsplit');
  // Beside the attachments there are the mail itself, its envelope and the multiparts around them.
  const splitter = new Splitter({ ignoreEmbedded: true, maxChildNodes: limits.parts + 10 });
  const chunks: AsyncIterable<SplitterChunk> = splitter.end(raw);
  const entities = new Map<Node | false, Entity>();
  let body: Buffer[] = [];
  let offset = 0;
  for await (const chunk of chunks) {
    offset += (chunk.type === 'node' ? chunk.getHeaders() : chunk.value).length;
    if (chunk.type === 'body') body.push(chunk.value);
    if (chunk.type !== 'node') continue;
    body = [];
    const entity = entityOf(chunk, body, raw.subarray(offset));
    entities.get(chunk.parentNode)?.children.push(entity);
    entities.set(chunk, entity);
  }
  const [mail] = entities.values();
  if (!mail) throw new Error('it is empty');
  return mail;
}

/** An entity and all inside it, in the order of the mail. */
export function partsOf(entity: Entity): Entity[] {
  return [entity, ...entity.children.flatMap(partsOf)];
}
