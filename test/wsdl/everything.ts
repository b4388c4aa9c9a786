import { z } from 'zod';

const Tree = z
  .object({
    label: z.string(),
    get children() {
      return z.array(Tree);
    },
  })
  .meta({ id: 'Tree', description: 'A <tree> & more' });

/** Every kind of schema that a contract can carry. */
export const Everything = z.object({
  text: z.string().min(1).max(20).describe('Some text'),
  code: z.string().regex(/^[A-Z]{2}-\d+$/),
  anyCase: z.string().regex(/^abc$/i),
  email: z.email(),
  stamp: z.iso.datetime({ offset: true }),
  day: z.iso.date(),
  date: z.date(),
  whole: z.int(),
  small: z.int32().positive(),
  ratio: z.number().gt(0).lte(1),
  huge: z.bigint(),
  flag: z.boolean(),
  encoded: z.base64(),
  bytes: z.instanceof(Uint8Array).meta({ contentEncoding: 'base64' }),
  colour: z.enum(['red', 'dark green']),
  level: z.union([z.literal(1), z.literal(2)]),
  nothing: z.string().nullable(),
  absent: z.array(z.string()).min(1).optional(),
  none: z.array(z.string()),
  gaps: z.array(z.int32().nullable()),
  maybe: z.array(z.string()).nullable(),
  grid: z.array(z.array(z.number())),
  scores: z.record(z.string(), z.int()),
  tree: Tree,
  payment: z.discriminatedUnion('by', [
    z.object({ by: z.literal('card'), number: z.string() }),
    z.object({ by: z.literal('cash'), amount: z.number() }),
  ]),
});

export const everything = {
  text: ' a <b> ',
  code: 'NO-7',
  anyCase: 'ABC',
  email: 'ann@example.com',
  stamp: '2026-06-06T12:00:00+02:00',
  day: '2026-06-06',
  date: new Date(0),
  whole: 2 ** 53 - 1,
  small: 7,
  ratio: 0.5,
  huge: 10n ** 30n,
  flag: false,
  encoded: 'AQI=',
  bytes: new Uint8Array([1, 2]),
  colour: 'dark green',
  level: 2,
  nothing: null,
  none: [],
  gaps: [1, null],
  maybe: null,
  grid: [[1], [], [2, 3]],
  scores: { 'not a name': 1 },
  tree: { label: 'a', children: [{ label: 'b', children: [] }] },
  payment: { by: 'cash', amount: 2 },
};
