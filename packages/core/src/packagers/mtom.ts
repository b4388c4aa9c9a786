import { requirePositive } from '../limits.ts';
import { type MediaType, parseMediaType, quoteParameter } from '../media-type.ts';
import { headerText } from './mime/headers.ts';
import { packRelated, unpackMultipart } from './mime/multipart.ts';
import type { Packager } from './packager.ts';
import { swa } from './swa.ts';

/** How {@link mtom} treats binary values. */
export interface MtomOptions {
  /** Bytes from which a value leaves the envelope for a part; 1024 by default, and never under 64. */
  threshold?: number;
  /** A received value that travelled as a part is an `Attachment` to read as it arrives, instead of bytes. */
  streamed?: boolean;
}

const xopType = 'application/xop+xml';

/** The content type that the envelope would have on its own. Stacks put its parameters in three places. */
function envelopeType(outer: MediaType, root: MediaType): string {
  const inner = parseMediaType(root.parameters.get('type') ?? outer.parameters.get('start-info') ?? '');
  const startInfo = parseMediaType(outer.parameters.get('start-info') ?? '');
  let contentType = inner.type || (root.type === xopType ? '' : root.type);
  for (const name of ['charset', 'action']) {
    const value = [root, inner, startInfo].map(({ parameters }) => parameters.get(name)).find(Boolean);
    if (value) contentType += `; ${name}=${quoteParameter(value)}`;
  }
  return contentType;
}

/** MTOM: the envelope's binary values travel as parts, and are values again on arrival. */
export function mtom({ threshold = 1024, streamed = false }: MtomOptions = {}): Packager {
  return {
    name: 'mtom',
    xop: { threshold: requirePositive('threshold', threshold), streamed },
    recognises(type, head) {
      const declared = type.type.startsWith('multipart/') ? type.parameters.get('type') : undefined;
      if (declared !== undefined) return declared.toLowerCase().startsWith(xopType);
      return swa.recognises(type, head) && /^content-type:\s*application\/xop\+xml/im.test(headerText(head));
    },
    pack(root, parts) {
      const { type, parameters } = parseMediaType(root.contentType);
      const contentType = `${xopType}; charset=utf-8; type=${quoteParameter(type)}`;
      const outer = { type: xopType, 'start-info': type, action: parameters.get('action') };
      return packRelated({ contentType, body: root.body }, parts, outer);
    },
    async unpack(type, body, limits) {
      const { root, parts } = await unpackMultipart(type, body, limits);
      return { root: { contentType: envelopeType(type, parseMediaType(root.contentType)), body: root.body }, parts };
    },
  };
}
