import { XmlError } from './errors.ts';
import { XmlParser } from './events.ts';
import type { XmlElement, XmlNode } from './nodes.ts';
import type { XmlParseOptions } from './options.ts';

/** As `parseXml`, for a stream or any other source of chunks. It stops reading at the first error. */
export async function parseXmlStream(
  chunks: AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>,
  options?: XmlParseOptions,
): Promise<XmlElement> {
  let root: XmlElement | undefined;
  const open: XmlElement[] = [];
  const add = (node: XmlNode): void => {
    open.at(-1)?.children.push(node);
  };
  const parser = new XmlParser(
    {
      start(element): void {
        root ??= element;
        add(element);
        open.push(element);
      },
      end: () => open.pop(),
      text: (value) => add({ kind: 'text', value }),
      cdata: (value) => add({ kind: 'cdata', value }),
      comment: (value) => add({ kind: 'comment', value }),
      instruction: (target, value) => add({ kind: 'instruction', target, value }),
    },
    options,
  );
  for await (const chunk of chunks) parser.write(chunk);
  parser.end();
  if (root === undefined) throw new XmlError('malformed', 'The document has no root element');
  return root;
}
