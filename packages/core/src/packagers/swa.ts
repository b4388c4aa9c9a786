import { parseMediaType } from '../media-type.ts';
import { packRelated, sniffBoundary, unpackMultipart } from './mime/multipart.ts';
import type { Packager } from './packager.ts';

/** SOAP with Attachments: multipart/related. It also reads other multiparts, such as a form's. */
export const swa: Packager = {
  name: 'swa',
  recognises: ({ type }, head) => type.startsWith('multipart/') || sniffBoundary(head) !== undefined,
  pack(root, parts) {
    const { type, parameters } = parseMediaType(root.contentType);
    return packRelated(root, parts, { type, action: parameters.get('action') });
  },
  unpack: unpackMultipart,
};
