import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../workspace.ts';
import type { Check } from './check.ts';
import { type ModuleApi, publicApi } from './public-api.ts';

const REPORTS = join(root, 'api');
const NOTICE = '<!-- Written by `npm run api`. A change here is a change to what users rely on. -->\n';

function section(heading: string, declarations: string[]): string[] {
  return declarations.length === 0 ? [] : [`## ${heading}\n\n\`\`\`ts\n${declarations.join('\n\n')}\n\`\`\`\n`];
}

function render({ title, exports, augmentations, mentioned }: ModuleApi): string {
  const texts = (list: { text: string }[]): string[] => list.map(({ text }) => text);
  return [
    `# ${title}\n`,
    ...section('Exports', texts(exports)),
    ...section('Adds to other modules', augmentations),
    ...section('Mentioned but not exported', texts(mentioned)),
  ].join('\n');
}

function differences(committed: string, current: string): string[] {
  const [before, after] = [new Set(committed.split('\n')), new Set(current.split('\n'))];
  const only = (lines: Set<string>, other: Set<string>, sign: string): string[] =>
    [...lines].filter((line) => !other.has(line)).map((line) => `  ${sign} ${line}`);
  return [...only(before, after, '-'), ...only(after, before, '+')].slice(0, 12);
}

/** The public interface is what api/ says, one file a package. */
export const checkApiReport: Check = ({ write }) => {
  const reports = new Map<string, string>();
  for (const module of publicApi()) {
    const name = `${module.id}.md`;
    reports.set(name, `${reports.get(name) ?? NOTICE}\n${render(module)}`);
  }
  if (write) {
    rmSync(REPORTS, { recursive: true, force: true });
    mkdirSync(REPORTS);
    for (const [name, text] of reports) writeFileSync(join(REPORTS, name), text);
    return [];
  }
  const committedNames = existsSync(REPORTS) ? readdirSync(REPORTS) : [];
  return [...new Set([...reports.keys(), ...committedNames])].flatMap((name) => {
    const committed = committedNames.includes(name) ? readFileSync(join(REPORTS, name), 'utf8') : '';
    const current = reports.get(name) ?? '';
    if (committed === current) return [];
    const advice = `The interface differs from api/${name}. If that is meant, run \`npm run api\` and commit the result.`;
    return [[advice, ...differences(committed, current)].join('\n')];
  });
};
