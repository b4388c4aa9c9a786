import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { parseXml } from '../src/index.ts';
import { anyDocuments, documents, eventsOf, mutated, outcome, runs } from './support.ts';

function saxesEvents(text: string) {
  const events: unknown[][] = [];
  const parser = new SaxesParser({ xmlns: true });
  let depth = 0;
  parser.on('opentag', (tag) => {
    depth++;
    const attributes = Object.values(tag.attributes).filter((a) => a.name !== 'xmlns' && a.prefix !== 'xmlns');
    events.push(['start', tag.uri, tag.local, attributes.map((a) => [a.uri, a.local, a.value])]);
  });
  parser.on('closetag', (tag) => {
    depth--;
    events.push(['end', tag.uri, tag.local]);
  });
  parser.on('text', (value) => depth > 0 && events.push(['text', value]));
  parser.on('cdata', (value) => events.push(['cdata', value]));
  parser.on('comment', (value) => events.push(['comment', value]));
  parser.on('processinginstruction', ({ target, body }) => events.push(['instruction', target, body]));
  try {
    parser.write(text).close();
    return events;
  } catch {
    return 'refused';
  }
}

function ourEvents(text: string) {
  const events = outcome(() => eventsOf([text]));
  return typeof events === 'string' ? 'refused' : events.filter(([kind]) => kind !== 'bind' && kind !== 'unbind');
}

/** We accept blanks and comments before the declaration on purpose. */
const hasLateDeclaration = (text: string) => text.indexOf('<?xml') > 0;

test('generated documents give the events that saxes gives', () => {
  fc.assert(
    fc.property(documents, (text) => {
      expect(ourEvents(text)).not.toBe('refused');
      expect(ourEvents(text)).toEqual(saxesEvents(text));
    }),
    runs(1000),
  );
});

test('mutated documents are refused or read as saxes does', () => {
  // Saxes trims namespace names, lets a local name start with any name character, and needs no space after a target.
  const saxesIsLax = /xmlns[^=]*=\s*("(\s|[^"]*\s")|'\s)|(?<!"urn):[-.\d]|<\?[^\s?]+\?(?!>)/;
  const notVersion10 = /version=.1\.(?!0["'])/;
  const texts = mutated(documents).filter(
    (text) => !hasLateDeclaration(text) && !saxesIsLax.test(text) && !notVersion10.test(text),
  );
  fc.assert(
    fc.property(texts, (text) => {
      expect(ourEvents(text)).toEqual(saxesEvents(text));
    }),
    runs(3000),
  );
});

const hasXmllint = spawnSync('xmllint', ['--version']).status === 0;

test.runIf(hasXmllint || process.env.CI)('libxml2 agrees on which documents are well formed', () => {
  // The declaration is left to saxes: libxml2 takes odd versions, and looks encodings up.
  // It also stops at a NUL after the root, and lets colons stand anywhere in the names of a DOCTYPE.
  const libxml2IsLax = /<\/r>.*\0|<!DOCTYPE(?:(?!<r ).)*?:(?:(?!<r ).)*<r /s;
  const texts = fc
    .sample(anyDocuments, runs(3000))
    .filter((text) => !hasLateDeclaration(text) && !libxml2IsLax.test(text));
  const bodies = texts.map((text) => text.replace(/^<\?xml\s[^>]*>/, ''));
  const directory = mkdtempSync(join(tmpdir(), 'anywire-xml-'));
  try {
    const files = bodies.map((_, index) => String(index));
    for (const [index, text] of bodies.entries()) writeFileSync(join(directory, String(index)), text);
    const { stderr } = spawnSync('xmllint', ['--noout', '--nonet', ...files], { cwd: directory, maxBuffer: 2 ** 28 });
    const complaints = String(stderr).matchAll(/^(\d+):\d+: (?:parser|namespace) error : (?!xmlns(?::\S+)?: ')/gm);
    const refused = new Set(Array.from(complaints, (match) => Number(match[1])));
    const disagreements = bodies
      .map((text, index) => ({ text, ours: outcome(() => parseXml(text) && undefined), theirs: refused.has(index) }))
      .filter(({ ours, theirs }) => (ours !== undefined) !== theirs);
    expect(disagreements).toEqual([]);
    expect(refused.size / bodies.length).toBeGreaterThan(0.2);
    expect(refused.size / bodies.length).toBeLessThan(0.5);
  } finally {
    rmSync(directory, { recursive: true });
  }
});
