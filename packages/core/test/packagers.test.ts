import { AnywireError, defaultLimits, dime, mtom, Parts, swa } from '@anywire/core';
import { parseMediaType, readBody } from '@anywire/core/kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

const runs = { seed: Number(process.env.FUZZ_SEED ?? 7), numRuns: Number(process.env.FUZZ_RUNS ?? 80) };
const root = { contentType: 'text/xml; charset=utf-8', body: Buffer.from('<e>é</e>') };
const text = (bytes) => Buffer.from(bytes).toString('latin1');

async function* split(bytes, sizes) {
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const size = sizes[turn % sizes.length];
    yield bytes.subarray(at, at + size);
    at += size;
  }
}

async function read(packager, contentType, body, sizes = [Infinity]) {
  const bytes = typeof body === 'string' ? Buffer.from(body, 'latin1') : body;
  const unpacked = await packager.unpack(parseMediaType(contentType), split(bytes, sizes), defaultLimits);
  const parts = [];
  for await (const { id, contentType, filename, body } of unpacked.parts) {
    parts.push({ id, contentType, filename, body: text(await readBody(body, defaultLimits)) });
  }
  return { root: text(unpacked.root.body), parts };
}

async function written(packager, parts, sizes = [Infinity]) {
  const streams = parts.map((part) => ({ ...part, body: split(Buffer.from(part.body, 'latin1'), sizes) }));
  const { contentType, body } = packager.pack(root, new Parts(streams));
  return { contentType, body: await readBody(body, defaultLimits) };
}

const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 400 })), { minLength: 1 });
const awkward = fc.constantFrom('\r', '\n', '\r\n', '--', '\r\n--anywire-', '\0', 'x'.repeat(700));
const content = fc.array(fc.oneof(awkward, fc.uint8Array().map(text))).map((pieces) => pieces.join(''));
const partLists = fc.uniqueArray(
  fc.record({
    id: fc.stringMatching(/^[\w.@/%+-]{1,20}$/),
    contentType: fc.constantFrom('image/png', 'text/plain; charset="utf-8"'),
    filename: fc.option(fc.string({ unit: 'binary', minLength: 1 }), { nil: undefined }),
    body: content,
  }),
  { selector: ({ id }) => id, maxLength: 4 },
);

describe.each([swa, mtom(), dime])('$name', (packager) => {
  it('keeps parts whole however the bytes are split, with or without the content type', () =>
    fc.assert(
      fc.asyncProperty(partLists, sizes, sizes, fc.boolean(), async (parts, sent, received, bare) => {
        const { contentType, body } = await written(packager, parts, sent);
        const type = bare ? '' : contentType;
        expect(packager.recognises(parseMediaType(type), body.subarray(0, 1024))).toBe(true);
        expect(await read(packager, type, body, received)).toEqual({
          root: text(root.body),
          parts: packager === dime ? parts.map((part) => ({ ...part, filename: undefined })) : parts,
        });
      }),
      runs,
    ));

  it('reads damaged bytes as parts or as malformed, the same however they are split', () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.oneof(awkward, fc.uint8Array({ maxLength: 3 }).map(text))));
    return fc.assert(
      fc.asyncProperty(partLists, edits, sizes, async (parts, changes, pieces) => {
        const { contentType, body } = await written(packager, parts);
        const damaged = changes.reduce((whole, [place, removed, added]) => {
          const at = place % whole.length;
          return whole.slice(0, at) + added + whole.slice(at + removed);
        }, text(body));
        const outcome = (chunks) =>
          read(packager, contentType, damaged, chunks).catch((error) => {
            expect(error).toBeInstanceOf(AnywireError);
            return error.code;
          });
        expect(await outcome(pieces)).toEqual(await outcome(undefined));
      }),
      runs,
    );
  });

  it('never takes a message that was cut short for a whole one', async () => {
    const { contentType, body } = await written(packager, [{ id: 'a', body: 'hello' }]);
    for (let size = 0; size < body.length - 2; size++) {
      await expect(read(packager, contentType, body.subarray(0, size))).rejects.toMatchObject({ code: 'malformed' });
    }
  });

  it('takes no envelope for its own', () => {
    for (const start of ['\r\n<a/>', '\r <a/>', '<a>\n--b\nContent-Type: x\n', '\ufeff{"a":1}', '']) {
      expect(packager.recognises(parseMediaType(''), Buffer.from(start))).toBe(false);
    }
  });
});

describe('multipart as others write it', () => {
  const related = 'Multipart/Related; boundary=b';
  const after = (part) => `--b\r\n\r\n<e/>\r\n--b\r\n${part}\r\n--b--`;

  it.each([
    [
      'a preamble, padding and an epilogue',
      'For MIME readers.\r\n--b \t\r\n\r\n<e/>\r\n--b\r\n\r\nx\r\n--b--\r\nbye',
      'x',
    ],
    ['bare line feeds', '--b\n\n<e/>\n--b\nContent-ID: <a>\n\nx\r\n--b--\n', 'x\r'],
    ['a line that only starts with the boundary', after('\r\n\r\n--b1\r\n--b-x'), '\r\n--b1\r\n--b-x'],
    ['a part with no body at all', after('Content-ID: <a>\r\n'), ''],
    ['base64', after('content-transfer-encoding: BASE64\r\n\r\nAP8N\r\nCg==\r\n'), '\0\xff\r\n'],
    ['quoted-printable', after('Content-Transfer-Encoding: quoted-printable\r\n\r\na=3Db=\r\n=E9'), 'a=b\xe9'],
  ])('reads %s', async (_, message, body) => {
    for (const pieces of [[1], [3], [Infinity]]) {
      expect(await read(swa, related, message, pieces)).toMatchObject({ root: '<e/>', parts: [{ body }] });
    }
  });

  it('finds an envelope that is not first, and unfolds headers', async () => {
    const message =
      '--b\r\nContent-Type: image/png;\r\n\tname="a.png"\r\n\r\nx\r\n--b\r\nContent-ID: <e>\r\n\r\n<e/>\r\n--b--';
    expect(await read(swa, `${related}; start=e`, message)).toMatchObject({
      root: '<e/>',
      parts: [{ filename: 'a.png', body: 'x' }],
    });
  });

  it('reads a form', async () => {
    const form = new FormData();
    form.append('scan', new File(['%PDF'], 'cópia.pdf', { type: 'application/pdf' }));
    form.append('payload', '<e/>');
    const sent = new Response(form);
    expect(await read(swa, sent.headers.get('content-type'), await sent.bytes())).toEqual({
      root: '<e/>',
      parts: [{ id: 'scan', contentType: 'application/pdf', filename: 'cópia.pdf', body: '%PDF' }],
    });
  });

  it.each([
    ['multipart/related', '<e/>', /no boundary/],
    [`${related}; start="<gone>"`, after('\r\nx'), /no part "<gone>"/],
    ['multipart/form-data; boundary=b', after('\r\nx'), /"payload"/],
    [related, after('Content-Transfer-Encoding: uuencode\r\n\r\nx'), /"uuencode"/],
    [related, after('Content-Transfer-Encoding: base64\r\n\r\nAA==AAAA'), /base64/],
    [related, after(`X: ${'y'.repeat(70_000)}\r\n\r\nx`), /bytes of headers/],
  ])('names what is wrong under %s', async (contentType, message, problem) => {
    await expect(read(swa, contentType, message, [1000])).rejects.toThrow(problem);
  });

  it.each([{ id: 'a\r\nX: y' }, { contentType: 'a/b\nX: y' }, { headers: { 'x\r\ny': 'z' } }])(
    'lets no text add a header: %j',
    (fields) => expect(written(swa, [{ ...fields, body: '' }])).rejects.toMatchObject({ code: 'invalid-argument' }),
  );
});
