import { escapeAttribute, escapeText } from '@anywire/xml';
import { XSD } from '../../xsd/namespaces.ts';
import type { Field, Form } from './forms.ts';
import type { ScalarForm } from './scalar-form.ts';

/** An operation, with its schemas turned into forms. */
export interface OperationForms {
  readonly name: string;
  readonly documentation: string | undefined;
  readonly oneWay: boolean;
  readonly input: Form | undefined;
  readonly output: Form | undefined;
  readonly headers: ReadonlyMap<string, Form>;
  readonly replyHeaders: ReadonlyMap<string, Form>;
  readonly faults: ReadonlyMap<string, Form>;
}

/** All that a WSDL is written from. */
export interface ServiceForms {
  readonly name: string;
  readonly namespace: string;
  readonly documentation: string | undefined;
  readonly format: 'soap11' | 'soap12';
  readonly operations: readonly OperationForms[];
  /** Every top-level element. One with no form is empty. */
  readonly elements: ReadonlyMap<string, Form | undefined>;
  readonly types: readonly Form[];
}

type Lines = string[];

function tag(name: string, attributes: Record<string, string | undefined> = {}, ...content: Lines[]): Lines {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escapeAttribute(value)}"`,
  );
  const inner = content.flat().map((line) => `  ${line}`);
  return inner.length === 0
    ? [`<${name}${written.join('')}/>`]
    : [`<${name}${written.join('')}>`, ...inner, `</${name}>`];
}

const documented = (prefix: string, text: string | undefined): Lines =>
  text ? [`<${prefix}:documentation>${escapeText(text)}</${prefix}:documentation>`] : [];
const annotation = (text: string | undefined): Lines => (text ? tag('xs:annotation', {}, documented('xs', text)) : []);

function simpleType({ builtIn, facets }: ScalarForm, name?: string): Lines {
  const restrictions = facets.map(([facet, value]) => tag(`xs:${facet}`, { value }));
  return tag('xs:simpleType', { name }, tag('xs:restriction', { base: `xs:${builtIn}` }, ...restrictions));
}

function element(field: Omit<Field, 'form'>, form: Form | undefined, published: boolean): Lines {
  const { name, optional, nillable, repeats, documentation } = field;
  const min = optional || (repeats && !published) ? 0 : (repeats?.min ?? 1);
  const max =
    repeats && (published && repeats.max > 1 && Number.isFinite(repeats.max) ? `${repeats.max}` : 'unbounded');
  const occurs = {
    minOccurs: min === 1 ? undefined : `${min}`,
    maxOccurs: max,
    nillable: nillable ? 'true' : undefined,
  };
  const declare = (type: string | undefined, inline: Lines = []): Lines =>
    tag('xs:element', { name, type, ...occurs }, annotation(documentation), inline);
  if (!form) return declare(undefined, tag('xs:complexType', {}, tag('xs:sequence')));
  if (form.kind === 'scalar' && !published) return declare(`xs:${form.carrier}`);
  if (form.kind !== 'scalar' || form.name !== undefined) return declare(`tns:${form.name}`);
  return form.facets.length > 0 ? declare(undefined, simpleType(form)) : declare(`xs:${form.builtIn}`);
}

function schema({ namespace, elements, types }: ServiceForms, published: boolean): Lines {
  const declared = types.map((form) => {
    if (form.kind === 'scalar') return simpleType(form, form.name);
    const children = form.fields.map((field) => element(field, field.form, published));
    const group = tag(form.kind === 'choice' ? 'xs:choice' : 'xs:sequence', {}, ...children);
    return tag('xs:complexType', { name: form.name }, annotation(form.documentation), group);
  });
  const topLevel = [...elements].map(([name, form]) => element({ name }, form, published));
  return tag('xs:schema', { targetNamespace: namespace, elementFormDefault: 'qualified' }, ...topLevel, ...declared);
}

function abstractOperation({ name, documentation, oneWay, faults }: OperationForms): Lines {
  return tag(
    'wsdl:operation',
    { name },
    documented('wsdl', documentation),
    tag('wsdl:input', { message: `tns:${name}` }),
    oneWay ? [] : tag('wsdl:output', { message: `tns:${name}Response` }),
    ...[...faults.keys()].map((fault) => tag('wsdl:fault', { name: fault, message: `tns:${fault}` })),
  );
}

function boundOperation({ name, oneWay, headers, replyHeaders, faults }: OperationForms, namespace: string): Lines {
  const use = 'literal';
  const message = (direction: string, blocks: ReadonlyMap<string, Form>): Lines => {
    const declared = [...blocks.keys()].map((part) => tag('soap:header', { message: `tns:${part}`, part, use }));
    return tag(direction, {}, tag('soap:body', { use }), ...declared);
  };
  return tag(
    'wsdl:operation',
    { name },
    tag('soap:operation', { soapAction: `${namespace}#${name}` }),
    message('wsdl:input', headers),
    oneWay ? [] : message('wsdl:output', replyHeaders),
    ...[...faults.keys()].map((fault) => tag('wsdl:fault', { name: fault }, tag('soap:fault', { name: fault, use }))),
  );
}

/**
 * A wrapped document/literal WSDL. The `published` one has the facets. The other has only the structure, and leaves
 * values for the schema library to judge, which may trim or coerce them first.
 */
export function wsdlText(service: ServiceForms, published: boolean): string {
  const { name, namespace, operations, format } = service;
  const wrappers = new Set(operations.flatMap((operation) => [operation.name, `${operation.name}Response`]));
  const messages = [...service.elements.keys()].map((each) =>
    tag(
      'wsdl:message',
      { name: each },
      tag('wsdl:part', { name: wrappers.has(each) ? 'parameters' : each, element: `tns:${each}` }),
    ),
  );
  const declarations = {
    'xmlns:wsdl': 'http://schemas.xmlsoap.org/wsdl/',
    'xmlns:soap': `http://schemas.xmlsoap.org/wsdl/${format === 'soap12' ? 'soap12' : 'soap'}/`,
    'xmlns:xs': XSD,
    'xmlns:tns': namespace,
  };
  const address = tag('soap:address', { location: 'http://localhost/' });
  return tag(
    'wsdl:definitions',
    { name, targetNamespace: namespace, ...declarations },
    tag('wsdl:types', {}, schema(service, published)),
    ...messages,
    tag('wsdl:portType', { name }, documented('wsdl', service.documentation), ...operations.map(abstractOperation)),
    tag(
      'wsdl:binding',
      { name: `${name}Binding`, type: `tns:${name}` },
      tag('soap:binding', { style: 'document', transport: 'http://schemas.xmlsoap.org/soap/http' }),
      ...operations.map((operation) => boundOperation(operation, namespace)),
    ),
    tag(
      'wsdl:service',
      { name: `${name}Service` },
      tag('wsdl:port', { name: `${name}Port`, binding: `tns:${name}Binding` }, address),
    ),
  ).join('\n');
}
