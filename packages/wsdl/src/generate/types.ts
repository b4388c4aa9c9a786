import { AnywireError, type LongAs } from '@anywire/core';
import { formatName } from '@anywire/core/kit';
import type { WsdlContract } from '../contract.ts';
import type { Operation } from '../wsdl/model.ts';
import { union } from './typescript/scalars.ts';
import { Signatures } from './typescript/signatures.ts';
import { comment, propertyKey } from './typescript/text.ts';

/** The options of {@link generateTypes}. */
export interface TypesOptions {
  /** What the client or server is given as its own `longAs`; `bigint` by default. */
  longAs?: LongAs;
}

const preamble = `// Generated from a WSDL by \`anywire types\`. Use it as \`loadWsdl<Api>(…)\`, to type both clients and handlers.
// \`Name\` is a value as it is received. Where more may be given for sending, that is \`NameInput\`.
`;

/** An operation as its caller sees it, or as its handler does. */
function method(signatures: Signatures, operation: Operation, side: 'caller' | 'handler'): string {
  const { name, input, output, faults, documentation } = operation;
  const isCaller = side === 'caller';
  const parameter = `input${isCaller && signatures.mayBeEmpty(input) ? '?' : ''}`;
  const takes = signatures.typeOf(operation, input, isCaller ? 'write' : 'read');
  const result = output ? signatures.typeOf(operation, output, isCaller ? 'read' : 'write') : 'void';
  const gives = !isCaller && output && signatures.mayBeEmpty(output) ? `${result} | void` : result;
  const notes = [documentation, faults.length > 0 ? `Faults: ${faults.map((fault) => fault.name).join(', ')}.` : ''];
  return `${isCaller ? comment(notes, '  ') : ''}  ${propertyKey(name)}(${parameter}: ${takes}): Promise<${gives}>;\n`;
}

/** An interface with a key for each name, or nothing where there are none. */
function table(documentation: string, name: string, entries: readonly (readonly [string, string])[]): string[] {
  const types = new Map<string, string[]>();
  for (const [key, type] of entries) types.set(key, [...(types.get(key) ?? []), type]);
  const lines = [...types].map(([key, members]) => `  ${propertyKey(key)}: ${union(members)};\n`);
  return lines.length === 0 ? [] : [`${comment([documentation])}export interface ${name} {\n${lines.join('')}}\n`];
}

/**
 * A TypeScript module, with no imports, for a WSDL. `Api` has the operations of the contract's port, and each other port
 * type gets an interface of its own.
 */
export function generateTypes(contract: WsdlContract<unknown>, { longAs }: TypesOptions = {}): string {
  return moduleOf(new Signatures(contract, longAs));
}

/** The module's text. Writing it settles the name of every type. */
export function moduleOf(signatures: Signatures): string {
  const { names } = signatures.declarations;
  const portTypes = new Set<string>();
  const apis: string[] = [];
  const all: Operation[] = [];
  for (const { port, operations } of signatures.ports) {
    const portType = formatName(port.portType.namespace, port.portType.local);
    if (portTypes.has(portType)) continue;
    const api = portTypes.size === 0 ? 'Api' : names.take(`${port.name} Api`);
    const served = names.take(`Served ${api}`);
    portTypes.add(portType);
    const sound = operations.flatMap(([, operation]) => (operation instanceof AnywireError ? [] : operation));
    const flaws = operations.map(([name, flaw]) =>
      flaw instanceof AnywireError ? `Without ${name}: ${flaw.message}` : '',
    );
    const methods = (side: 'caller' | 'handler'): string =>
      sound.map((each) => method(signatures, each, side)).join('');
    apis.push(
      `${comment([`The port ${port.name}.`, port.documentation, ...flaws])}export interface ${api} {\n${methods('caller')}  readonly '~served': ${served};\n}\n`,
      `${comment([`${api} as its handlers see it.`])}export interface ${served} {\n${methods('handler')}}\n`,
    );
    all.push(...sound);
  }
  const headers = all.flatMap(({ input, output }) => [
    ...input.headers.map((part) => [part.element.name.local, signatures.typeOfPart(part, 'write')] as const),
    ...(output?.headers ?? []).map((part) => [part.element.name.local, signatures.typeOfPart(part, 'read')] as const),
  ]);
  const faults = all.flatMap((operation) =>
    operation.faults.map(({ name, detail }) => [name, signatures.typeOfPart(detail, 'read')] as const),
  );
  return [
    preamble,
    ...(apis.length > 0 ? apis : ['/** The WSDL has no SOAP port. */\nexport type Api = Record<never, never>;\n']),
    ...table('The value of each declared header, by its name.', 'SoapHeaders', headers),
    ...table('`Fault.detail`, by `Fault.type`.', 'FaultDetails', faults),
    ...signatures.declarations.write(),
  ].join('\n');
}
