import { escaped, items, pick, type Workload } from './workload.ts';

type Fields = Record<string, unknown>;

const attributes = ['number', 'service', 'insured', 'country', 'unit', 'code', 'sequence'];
const cities = ['Zürich', 'Leeds', 'Kraków', 'Porto', 'Århus', 'Lyon', 'Graz'];

/** Each shipment has another few of these, in the order of the schema. */
const sometimes: [every: number, key: string, value: (i: number) => unknown][] = [
  [3, 'customerReference', (i) => `PO ${4000 + i}/B`],
  [11, 'invoiceNumber', (i) => `INV-${i}`],
  [7, 'declaredValue', (i) => 20.5 + (i % 400)],
  [5, 'signatureRequired', (i) => i % 2 === 0],
  [13, 'instructions', () => 'Ring twice & wait; the lift is out of order'],
  [4, 'pieces', (i) => 1 + (i % 6)],
];

function shipment(i: number): Fields {
  const present = sometimes.filter(([every]) => i % every === 0);
  return {
    number: `1Z${(7_340_033 * (i + 1)).toString(36).toUpperCase()}`,
    service: pick(['ground', 'express', 'freight'], i),
    ...(i % 4 === 0 && { insured: true }),
    ...Object.fromEntries(present.map(([, key, value]) => [key, value(i)])),
    weight: { unit: 'kg', $value: (5 + (i % 300)) / 10 },
    recipient: {
      country: pick(['CH', 'GB', 'PL', 'PT', 'DK', 'FR', 'AT'], i),
      name: `Recipient ${i}`,
      city: pick(cities, i),
      ...(i % 2 === 0 && { postcode: `A${1000 + i}` }),
    },
    scan: Array.from({ length: 2 }, (_, j) => ({
      code: pick(['PU', 'AR', 'DP', 'DL'], i + j),
      sequence: j + 1,
      at: new Date(Date.UTC(2026, 2, 1) + (i * 2 + j) * 97_000),
      ...(j === 1 && { depot: pick(cities, i + 3) }),
    })),
  };
}

function elementXml(name: string, value: unknown, indent: string): string {
  if (Array.isArray(value)) return value.map((item) => elementXml(name, item, indent)).join('');
  const isLeaf = typeof value !== 'object' || value === null || value instanceof Date;
  let start = '';
  let content = '';
  for (const [key, member] of Object.entries(isLeaf ? { $value: value } : value)) {
    if (attributes.includes(key)) start += ` ${key}="${member}"`;
    else if (key === '$value') content = member instanceof Date ? member.toISOString() : escaped(String(member));
    else content += elementXml(key, member, `${indent}  `);
  }
  return `${indent}<trk:${name}${start}>${content}${content.startsWith('\n') ? indent : ''}</trk:${name}>`;
}

/** Loose: prefixed names, indentation, attributes, an enumeration, and most optional fields absent. */
export const shipments: Workload = {
  name: 'shipments',
  namespace: 'urn:example:shipments',
  operation: 'EchoShipments',
  attributes,
  value: (size) => ({ shipment: items(size, shipment) }),
  envelope: (size, element = 'EchoShipments') => `<?xml version="1.0" encoding="UTF-8"?>
<soapenv:Envelope xmlns:soapenv="http://schemas.xmlsoap.org/soap/envelope/" xmlns:trk="urn:example:shipments">
  <soapenv:Header/>
  <soapenv:Body>${elementXml(element, { shipment: items(size, shipment) }, '\n    ')}
  </soapenv:Body>
</soapenv:Envelope>
`,
};
