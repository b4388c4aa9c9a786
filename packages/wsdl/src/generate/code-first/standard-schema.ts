import { AnywireError } from '@anywire/core';
import { isRecord, messageOf, printable } from '@anywire/core/kit';

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}
type Outcome<Output> = { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
type Emit = (options: { readonly target: string; readonly libraryOptions?: Record<string, unknown> }) => JsonSchema;

export type JsonSchema = Record<string, unknown>;

/** A schema of any library that implements both Standard Schema and Standard JSON Schema, such as Zod 4.2. */
export interface StandardSchema<Input = unknown, Output = Input> {
  readonly '~standard': {
    readonly vendor: string;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
    readonly validate: (value: unknown) => Outcome<Output> | Promise<Outcome<Output>>;
    readonly jsonSchema: { readonly input: Emit; readonly output: Emit };
  };
}

/** The keyword that marks a `Date` or a `bigint`, which JSON Schema has no type for. */
export const NATIVE = 'x-javascript-type';

/** What is read of Zod's description of a schema, or of one of its checks. */
interface ZodPart {
  readonly _zod: { readonly def: { type?: string; format?: string; pattern?: RegExp; checks?: readonly ZodPart[] } };
}

const zodOptions = {
  unrepresentable: 'any',
  override({ zodSchema, jsonSchema }: { zodSchema: ZodPart; jsonSchema: JsonSchema }): void {
    const { type, format, checks = [] } = zodSchema._zod.def;
    if (type === 'date' || type === 'bigint') Object.assign(jsonSchema, { [NATIVE]: type, format });
    // JSON Schema drops a pattern's flags, and would then refuse what Zod accepts.
    if ([zodSchema, ...checks].some(({ _zod }) => /[ims]/.test(_zod.def.pattern?.flags ?? '')))
      delete jsonSchema.pattern;
  },
};

export function flaw(where: string, problem: string, cause?: unknown): AnywireError {
  return new AnywireError('invalid-contract', printable(`${where} ${problem}`), { cause });
}

/** The JSON Schema of what a schema accepts, or of what it gives. */
export function jsonSchemaOf(schema: StandardSchema, side: 'input' | 'output', where: string): JsonSchema {
  const standard = schema?.['~standard'];
  if (!isRecord(standard?.jsonSchema) || typeof standard.validate !== 'function')
    throw flaw(where, 'must be a Standard Schema that can emit JSON Schema, such as one of Zod 4.2 or later');
  try {
    const libraryOptions = standard.vendor === 'zod' ? zodOptions : undefined;
    return standard.jsonSchema[side]({ target: 'draft-2020-12', libraryOptions });
  } catch (error) {
    throw flaw(where, `has no JSON Schema: ${messageOf(error)}`, error);
  }
}

const MAX_ISSUES = 10;

/** What the schema makes of a value. `refusal` gets the problems, each with its path from `root`. */
export async function validated(
  schema: StandardSchema,
  value: unknown,
  root: string,
  refusal: (problems: string) => Error,
): Promise<unknown> {
  const outcome = await schema['~standard'].validate(value);
  if (!outcome.issues) return outcome.value;
  const problems = outcome.issues.slice(0, MAX_ISSUES).map(({ path = [], message }) => {
    const keys = path.map((step) => (typeof step === 'object' ? step.key : step));
    return `${root}${keys.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('')}: ${message}`;
  });
  throw refusal(printable(problems.join('; ')));
}
