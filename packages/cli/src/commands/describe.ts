import { printable } from '@anywire/core/kit';
import type { MessageDescription, OperationSignature, PortDescription } from '@anywire/wsdl/generate';
import type { Command } from 'commander';
import { accessOf, addDocumentFlags, type DocumentFlags, generators, openWsdl, wsdlCommand } from '../contract.ts';
import { printJson } from '../output.ts';

const MAX_SUMMARY = 160;

function summary(documentation: string | undefined, indent: string): string[] {
  const text = documentation?.replace(/\s+/g, ' ') ?? '';
  return text === '' ? [] : [indent + (text.length > MAX_SUMMARY ? `${text.slice(0, MAX_SUMMARY)}…` : text)];
}

function content({ fields }: MessageDescription): string {
  const members = fields.map(({ name, optional, type }) => `${name}${optional ? '?' : ''}: ${type}`);
  return members.length === 0 ? '{}' : `{ ${members.join(', ')} }`;
}

function operationLines({ name, documentation, input, output, faults, policy }: OperationSignature): string[] {
  const listed = (label: string, items: readonly string[]): string[] =>
    items.length > 0 ? [`    ${label}: ${items.join(', ')}`] : [];
  const typed = (parts: readonly { name: string; type: string }[] = []): string[] =>
    parts.map((part) => `${part.name} (${part.type})`);
  return [
    `  ${name}(${content(input)})${output ? `: ${content(output)}` : ', one-way'}`,
    ...summary(documentation, '    '),
    ...listed('headers', typed(input.headers)),
    ...listed('reply headers', typed(output?.headers)),
    ...listed('faults', typed(faults)),
    ...listed('unsupported policy', policy.unsupported),
  ];
}

function textOf(ports: readonly PortDescription[]): string {
  const firstWith = new Map<string, string>();
  const sections = ports.map(({ name, service, format, address, documentation, operations, flawed }) => {
    const styles = new Set(operations.map(({ style, use }) => `${style}/${use}`));
    const facts = [format === 'soap12' ? 'SOAP 1.2' : 'SOAP 1.1', ...styles, ...(address ? [address] : [])];
    const lines = [
      ...operations.flatMap(operationLines),
      ...flawed.map((each) => `  ${each.name} cannot be used: ${each.problem}`),
    ];
    const twin = firstWith.get(`${lines}`);
    if (twin === undefined) firstWith.set(`${lines}`, name);
    return [
      `Port ${name}${service ? ` of the service ${service}` : ''}: ${facts.join(', ')}`,
      ...summary(documentation, ''),
      ...(twin === undefined ? lines : [`  The same operations as ${twin}.`]),
    ];
  });
  // A name or an address could hold a line end, and so pass for a line of its own.
  const flat = (line: string): string => printable(line).replaceAll('\n', '\\n');
  return sections.map((lines) => lines.map(flat).join('\n')).join('\n\n') || 'The WSDL has no SOAP port.';
}

async function describe(wsdl: string, flags: DocumentFlags & { json?: boolean }): Promise<void> {
  const ports = (await generators()).describeWsdl(await openWsdl(wsdl, flags, accessOf(flags)));
  if (flags.json) printJson({ ports });
  else process.stdout.write(`${textOf(ports)}\n`);
}

export function addDescribe(program: Command): void {
  const command = wsdlCommand(program, 'describe')
    .summary("list a WSDL's operations")
    .description("List a WSDL's ports and operations, with their signatures, headers and faults.")
    .option('--json', 'print JSON, with all the documentation');
  addDocumentFlags(command).action(describe);
}
