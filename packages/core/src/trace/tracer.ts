import type { Call, Reply } from '../call/call.ts';
import type { Envelope } from '../call/envelope.ts';
import type { Exchange } from '../call/exchange.ts';
import type { Header } from '../call/header.ts';
import { AnywireError } from '../errors.ts';
import type { Fault } from '../fault.ts';
import { isSecretName, mask } from '../secrets.ts';
import { printable, quote, suggest } from '../text.ts';
import type { Traceable, TraceEvent, TraceListener } from './events.ts';
import { maskText, maskValue } from './masking.ts';

type Kind = TraceEvent['kind'];

const kinds: readonly Kind[] = ['transport', 'dispatch', 'parameters', 'headers', 'result', 'fault', 'connection'];

function select(selection: string): Set<Kind> {
  const selected = new Set<Kind>();
  for (const word of selection
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean)) {
    const name = word.replace(/^[+-]/, '');
    const meant = name === 'all' || name === '1' ? kinds : kinds.filter((kind) => kind === name);
    if (meant.length === 0 && name !== '0') {
      const advice = `${suggest(name, kinds)} They are all, ${kinds.join(', ')}; a minus leaves one out.`;
      throw new AnywireError('invalid-argument', `${quote(name)} is not a kind of trace event.${advice}`);
    }
    for (const kind of meant) selected[word.startsWith('-') ? 'delete' : 'add'](kind);
  }
  return selected;
}

function detailOf(event: TraceEvent): string {
  if (event.kind === 'connection') return `${event.endpoint} ${event.state}${event.cause ? `: ${event.cause}` : ''}`;
  if (event.kind === 'transport') return `${event.id} ${event.direction} ${event.endpoint}\n${event.text}`;
  if (event.kind === 'dispatch') return `${event.id} ${event.operation} ${event.namespace}`;
  const json = JSON.stringify(event.value, (_, value: unknown) => (typeof value === 'bigint' ? `${value}` : value));
  return `${event.id} ${event.kind === 'headers' ? `${event.direction} ` : ''}${json}`;
}

const print: TraceListener = (event) =>
  console.error(printable(`anywire ${event.side} ${event.kind}: ${detailOf(event)}`.replaceAll('\r\n', '\n')));

const about = (
  { side, endpoint, id }: Exchange,
  operation: string | undefined,
): Pick<Exchange, 'side' | 'endpoint' | 'id'> & { operation?: string } => {
  return { side, endpoint, id, operation };
};

/** Makes a client's or a server's events. Callers test `active` first, so that nothing is done while nobody listens. */
export class Tracer implements Traceable {
  /** Whether anyone listens to events about calls. */
  active = false;
  readonly #subscriptions = new Set<{ selected: Set<Kind>; listener: TraceListener }>();

  constructor(trace: string | TraceListener | undefined = globalThis.process?.env?.ANYWIRE_TRACE) {
    if (typeof trace === 'function') this.subscribe('all', trace);
    else if (trace) this.subscribe(trace, print);
  }

  subscribe(selection: string, listener: TraceListener): () => void {
    const subscription = { selected: select(selection), listener };
    const update = (): void => {
      this.active = kinds.some((kind) => kind !== 'connection' && this.#wants(kind));
    };
    this.#subscriptions.add(subscription);
    update();
    return () => {
      this.#subscriptions.delete(subscription);
      update();
    };
  }

  emit(event: TraceEvent): void {
    for (const { selected, listener } of this.#subscriptions) {
      try {
        if (selected.has(event.kind)) listener(event);
      } catch (error) {
        console.error('anywire: a trace listener threw', error);
      }
    }
  }

  crossed(
    direction: 'in' | 'out',
    { format, action, text }: Envelope,
    exchange: Exchange,
    operation: string | undefined,
  ): void {
    if (!this.#wants('transport')) return;
    const masked = maskText(text, isSecretName(operation ?? ''), exchange.limits);
    this.emit({ kind: 'transport', ...about(exchange, operation), direction, format, action, text: masked });
  }

  called(call: Call): void {
    const { exchange, operation, namespace, args, named } = call;
    this.emit({ kind: 'dispatch', ...about(exchange, operation), namespace });
    this.#headers(exchange.side === 'client' ? 'out' : 'in', call.headers, call);
    if (!this.#wants('parameters')) return;
    const secrets = new Set(
      Object.entries(named).flatMap(([name, value]) => (isSecretName(name) ? [value].flat().concat([value]) : [])),
    );
    const value = args.map((arg) => (isSecretName(operation) || secrets.has(arg) ? mask : maskValue(arg)));
    this.emit({ kind: 'parameters', ...about(exchange, operation), value });
  }

  answered(call: Call, { result, headers }: Reply): void {
    const { exchange, operation } = call;
    this.#headers(exchange.side === 'client' ? 'in' : 'out', headers, call);
    if (this.#wants('result'))
      this.emit({
        kind: 'result',
        ...about(exchange, operation),
        value: isSecretName(operation) ? mask : maskValue(result),
      });
  }

  faulted(fault: Fault, exchange: Exchange, operation: string | undefined): void {
    if (this.#wants('fault'))
      this.emit({ kind: 'fault', ...about(exchange, operation), value: maskValue(fault.toJSON()) });
  }

  #headers(direction: 'in' | 'out', headers: readonly Header[], { exchange, operation }: Call): void {
    if (headers.length > 0 && this.#wants('headers'))
      this.emit({ kind: 'headers', ...about(exchange, operation), direction, value: maskValue(headers) });
  }

  #wants(kind: Kind): boolean {
    return [...this.#subscriptions].some(({ selected }) => selected.has(kind));
  }
}
