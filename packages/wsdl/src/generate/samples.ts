import { AnywireError, type Call, defineService, type Header, type Service } from '@anywire/core';
import { Utf8Builder } from '@anywire/xml';
import type { WsdlContract } from '../contract.ts';
import type { BoundMessage } from '../wsdl/model.ts';
import { ENVELOPE_11, ENVELOPE_12 } from '../xsd/namespaces.ts';
import { unlessFlawed } from '../xsd/schema-set.ts';
import { findOperation, type Loaded, loaded } from './ports.ts';
import { sampleOf } from './sample/sampler.ts';
import { sampleContext } from './sample/simple-values.ts';

/** A valid message of an operation. */
export interface Sample {
  /** The operation's input, or its result. */
  readonly value: unknown;
  /** The declared headers. */
  readonly headers: Header[];
  /** The whole SOAP message, indented. */
  readonly envelope: string;
}

function contentOf(
  { definitions: { schemas } }: Loaded,
  message: BoundMessage,
  name: string,
): Omit<Sample, 'envelope'> {
  const headers = message.headers.flatMap(({ element, reportsFault }) => {
    const { local, namespace } = element.name;
    const value = reportsFault ? undefined : unlessFlawed(() => sampleOf(schemas, element.type, local, element));
    return value === undefined ? [] : [{ name: local, namespace, value }];
  });
  return { value: sampleOf(schemas, message.type, name), headers };
}

/** Samples have no text among elements, and no `>` outside a tag's end, so they stay valid. */
function indented(xml: string): string {
  let depth = 0;
  return xml.replace(/<[^/>][^>]*(?<!\/)>[^<]*<\/[^>]*>|<[^>]*>/g, (piece) => {
    if (piece.startsWith('</')) depth--;
    const line = `${'  '.repeat(depth)}${piece}\n`;
    if (!piece.includes('</') && !piece.endsWith('/>')) depth++;
    return line;
  });
}

/** Characters that could steer a terminal become references, which mean the same in XML. */
function harmless(xml: string): string {
  return xml.replace(/[\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/**
 * A request or a reply that is valid under the schema, with every optional field filled. It is the same each time.
 * An operation that the contract's port lacks is looked for in the WSDL's other ports.
 */
export function sampleMessage(
  contract: WsdlContract<unknown>,
  operation: string,
  direction: 'input' | 'output' = 'input',
): Sample {
  const [port, { [direction]: message }] = findOperation(contract, operation);
  const codec = port.operation(operation)?.[direction];
  if (!message || !codec) throw new AnywireError('invalid-argument', `${operation} is one-way, so it has no reply`);
  const { value, headers } = contentOf(port, message, operation);
  const context = sampleContext(port.format);
  const blocks = headers.map((header) => codec.header(header.name, header.namespace)?.write(header.value, context));
  const header = blocks.length > 0 ? `<soap:Header>${blocks.join('')}</soap:Header>` : '';
  const output = new Utf8Builder();
  codec.write(value, context, output);
  const body = `<soap:Body>${output.finish()}</soap:Body>`;
  const namespace = port.format === 'soap12' ? ENVELOPE_12 : ENVELOPE_11;
  const envelope = harmless(indented(`<soap:Envelope xmlns:soap="${namespace}">${header}${body}</soap:Envelope>`));
  return { value, headers, envelope };
}

/** A service that validates each request, and answers with the operation's sample reply and its declared headers. */
export function mockService(contract: WsdlContract<unknown>): Service {
  const port = loaded(contract);
  const handlers = port.operationNames.map((name) => {
    let reply: Omit<Sample, 'envelope'> | undefined;
    const answer = (_input: unknown, call: Call): unknown => {
      const output = port.model?.operation(name)?.output;
      reply ??= output && contentOf(port, output, name);
      call.reply.headers.push(...(reply?.headers ?? []));
      return reply?.value;
    };
    return [name, answer];
  });
  return defineService(port, Object.fromEntries(handlers));
}
