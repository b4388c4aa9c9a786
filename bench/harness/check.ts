import { deepStrictEqual } from 'node:assert';
import { decodeMessage } from '@anywire/core';
import { loadWsdl } from '@anywire/wsdl';
import { createClientAsync } from 'soap';
import { type Size, type Workload, wsdlOf } from '../workloads/index.ts';

/** Leaves out what libraries differ in by design: the types of leaves, where attributes go, and lists of one. */
function essence(value: unknown): unknown {
  if (Array.isArray(value)) return value.length === 1 ? essence(value[0]) : value.map(essence);
  if (value instanceof Date) return String(value.getTime());
  if (typeof value === 'object' && value !== null) {
    const { attributes, ...elements }: { attributes?: object } = value;
    return Object.fromEntries(
      Object.entries({ ...attributes, ...elements }).map(([key, member]) => [key, essence(member)]),
    );
  }
  const text = String(value);
  if (text === 'true' || text === 'false') return text === 'true' ? '1' : '0';
  if (/^\d{4}-\d\d-\d\dT/.test(text)) return String(Date.parse(text));
  return /^\d+\.\d+$/.test(text) ? String(Number(text)) : text;
}

/** Throws unless every field of `actual` says what that of `expected` does. */
export function checkValues(actual: unknown, expected: unknown, contender: string): void {
  try {
    deepStrictEqual(essence(actual), essence(expected));
  } catch {
    throw new Error(`${contender} gave a wrong result: ${JSON.stringify(actual)?.slice(0, 600)}`);
  }
}

/** Checks what a contender's work gave. An envelope is read by both Anywire and node-soap, so none is its own judge. */
export async function checkEcho(result: unknown, workload: Workload, size: Size, contender: string): Promise<void> {
  const expected = workload.value(size);
  if (typeof result !== 'string') return checkValues(result, expected, contender);
  const { value } = await decodeMessage(result, { contract: await loadWsdl(wsdlOf(workload)) });
  checkValues(value, expected, contender);
  const { wsdl } = await createClientAsync(wsdlOf(workload));
  checkValues(Object.values(wsdl.xmlToObject(result).Body), expected, contender);
}
