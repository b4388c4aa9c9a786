import {
  type CodecContext,
  type ElementCodec,
  isRecord,
  limitError,
  type MessageCodec,
  quote,
  setKey,
} from '@anywire/core/kit';
import { invalid, reported, under } from '../../codec/errors.ts';
import { isStruct } from '../../codec/object-writer.ts';
import { own } from '../../codec/state.ts';
import type { ComplexForm, Field, Form } from './forms.ts';

// Between the values of a schema library and those of the WSDL. What does not fit passes through, to be refused later.

type Convert = (form: Form, value: unknown) => unknown;

function eachField({ fields }: ComplexForm, value: unknown, convert: Convert): unknown {
  if (!isStruct(value)) return value;
  const result = { ...value };
  for (const { name, form, repeats } of fields) {
    const member = own(value, name);
    try {
      if (member === undefined) continue;
      setKey(
        result,
        name,
        repeats && Array.isArray(member) ? member.map((item) => convert(form, item)) : convert(form, member),
      );
    } catch (error) {
      throw under(error, name);
    }
  }
  return result;
}

function wrapped({ kind, fields, tag = '' }: ComplexForm, value: unknown): unknown {
  if (kind === 'box') return { [fields[0]?.name ?? '']: value };
  if (kind === 'object' || !isStruct(value)) return value;
  if (kind === 'map') return { entry: Object.entries(value).map(([key, member]) => ({ key, value: member })) };
  const branch = fields.find(({ name }) => name === value[tag]);
  if (branch) return { [branch.name]: value };
  throw under(invalid(`must be ${fields.map(({ name }) => quote(name)).join(' or ')}`), tag);
}

function toWire(form: Form, value: unknown, context: CodecContext, depth = 0): unknown {
  if (depth > context.limits.depth) throw limitError('The nesting of the value', 'depth', context.limits, false);
  if (value === null && (depth > 0 || form.kind !== 'box')) return value;
  if (form.kind === 'scalar') return form.toWire ? form.toWire(value) : value;
  return eachField(form, wrapped(form, value), (inner, member) => toWire(inner, member, context, depth + 1));
}

/** XML has no way to tell an empty list from none, so an optional one is left out and can take its default. */
const isAbsent = ({ optional, repeats }: Field, member: unknown): boolean =>
  Boolean(optional && repeats) && Array.isArray(member) && member.length === 0;

function fromWire(form: Form, value: unknown): unknown {
  if (value === null) return value;
  if (form.kind === 'scalar') return form.fromWire ? form.fromWire(value) : value;
  const content = eachField(form, value, fromWire);
  if (!isRecord(content)) return content;
  if (form.kind === 'map') {
    const entries = [content.entry].flat().filter(isRecord);
    return Object.fromEntries(entries.map((entry) => [entry.key, entry.value]));
  }
  if (form.kind !== 'object')
    return form.fields.map(({ name }) => own(content, name)).find((member) => member !== undefined);
  for (const field of form.fields) if (isAbsent(field, content[field.name])) delete content[field.name];
  return content;
}

function outgoing(form: Form, value: unknown, context: CodecContext, root: string): unknown {
  try {
    return toWire(form, value, context);
  } catch (error) {
    throw reported(error, root, 'writing', context.side);
  }
}

export function convertingElement(codec: ElementCodec, form: Form): ElementCodec {
  return {
    name: codec.name,
    write: (value, context) => codec.write(outgoing(form, value, context, codec.name.local), context),
    read: (reader, context) => fromWire(form, codec.read(reader, context)),
  };
}

/** With no `form`, the message is empty and its value is `undefined`. */
export function convertingMessage(
  codec: MessageCodec,
  root: string,
  form: Form | undefined,
  headers: ReadonlyMap<string, Form>,
): MessageCodec {
  const out = (value: unknown, context: CodecContext): unknown => (form ? outgoing(form, value, context, root) : value);
  const back = (value: unknown): unknown => form && fromWire(form, value);
  return {
    write: (value, context, output) => codec.write(out(value, context), context, output),
    read: (reader, empty, context) => back(codec.read(reader, empty, context)),
    convert: (value, context) => back(codec.convert(out(value, context), context)),
    header(name, namespace) {
      const header = codec.header(name, namespace);
      const headerForm = headers.get(name);
      return header && headerForm && convertingElement(header, headerForm);
    },
  };
}
