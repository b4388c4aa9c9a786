import { ChunkDecoder } from './chunk-decoder.ts';
import type { XmlElement } from './nodes.ts';
import type { XmlParseOptions } from './options.ts';
import { elementAt } from './reader.ts';
import { MarkupSplitter } from './splitter.ts';
import { Tokenizer } from './tokenizer.ts';

/** What an `XmlParser` calls, in document order. The calls are the same however the input is split. */
export interface XmlHandlers {
  /** A start tag. The element has no children, and is the handler's to keep or fill. */
  start?(element: XmlElement): void;
  /** An end tag, with the object that `start` was given. */
  end?(element: XmlElement): void;
  /** All the text between two pieces of markup, inside the root. */
  text?(text: string): void;
  cdata?(text: string): void;
  comment?(text: string): void;
  instruction?(target: string, value: string): void;
  /** Comes before the `start` of the element that declares the prefix, which is `''` for the default namespace. */
  namespaceStart?(prefix: string, namespace: string): void;
  /** Comes after that element's `end`. */
  namespaceEnd?(prefix: string): void;
}

/** Reads a document piece by piece, each of which ends between two tokens. */
class PieceReader extends Tokenizer {
  load(piece: string, last: boolean): void {
    const isFirst = this.size === 0;
    this.continueWith(piece);
    if (isFirst) this.skipByteOrderMark();
    this.complete = last;
  }

  /** What the current start or end tag's element declares, given that element's depth. */
  declaredAt(depth: number): Iterable<[prefix: string, namespace: string]> {
    return this.bindings.depth === depth ? this.scope.declared : [];
  }
}

/**
 * Reads a document that comes in chunks, all bytes or all strings, split anywhere, and calls handlers as each token
 * completes. It keeps only the open elements and the unfinished token. Once it has thrown, it throws the same again.
 */
export class XmlParser {
  private readonly handlers: XmlHandlers;
  private readonly reader: PieceReader;
  private readonly decoder: ChunkDecoder;
  private readonly splitter = new MarkupSplitter();
  private readonly open: XmlElement[] = [];
  private input: 'text' | 'bytes' | undefined;
  private stopped: { error: unknown } | undefined;

  constructor(handlers: XmlHandlers, options?: XmlParseOptions) {
    this.handlers = handlers;
    this.reader = new PieceReader('', options);
    this.decoder = new ChunkDecoder(options?.charset);
  }

  /** Reads a chunk. The caller may reuse its memory afterwards. */
  write(chunk: string | Uint8Array): this {
    this.guarded(() => {
      const input = typeof chunk === 'string' ? 'text' : 'bytes';
      this.input ??= input;
      if (input !== this.input) throw new TypeError('Give an XmlParser either strings or bytes, not both');
      const piece = this.splitter.push(typeof chunk === 'string' ? chunk : this.decoder.push(chunk, false));
      if (piece !== '') this.read(piece, false);
    });
    return this;
  }

  /** Marks the end of the input, and throws if the document is not complete. */
  end(): void {
    this.guarded(() => {
      const tail = this.input === 'bytes' ? this.decoder.push(new Uint8Array(0), true) : '';
      this.read(this.splitter.rest() + tail, true);
    });
    this.stopped = { error: new TypeError('This XmlParser has ended; make a new one for each document') };
  }

  private guarded(work: () => void): void {
    if (this.stopped) throw this.stopped.error;
    try {
      work();
    } catch (error) {
      this.stopped = { error };
      throw error;
    }
  }

  private read(piece: string, last: boolean): void {
    const { reader, handlers } = this;
    reader.load(piece, last);
    for (let token = reader.next(); token !== 'eof'; token = reader.next()) {
      if (token === 'start') this.startElement();
      else if (token === 'end') this.endElement();
      else if (token === 'instruction') handlers.instruction?.(reader.target, reader.value);
      else handlers[token]?.(reader.value);
    }
  }

  private startElement(): void {
    const { reader, handlers } = this;
    for (const [prefix, namespace] of reader.declaredAt(reader.depth)) handlers.namespaceStart?.(prefix, namespace);
    const element = elementAt(reader);
    this.open.push(element);
    handlers.start?.(element);
  }

  private endElement(): void {
    const { reader, handlers } = this;
    const element = this.open.pop();
    if (element) handlers.end?.(element);
    for (const [prefix] of reader.declaredAt(reader.depth + 1)) handlers.namespaceEnd?.(prefix);
  }
}
