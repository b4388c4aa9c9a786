/** A fenced TypeScript block of a Markdown page. */
export interface Snippet {
  page: string;
  /** The line of the page that its code starts on. */
  line: number;
  code: string;
  /** Whether it is fenced as `ts run`. */
  runs: boolean;
}

const FENCED_BLOCK = /^(?<indent> *)(?<fence>`{3,})(?<info>.*)\n(?<body>[\s\S]*?)^ *\k<fence> *$/gm;

export function snippetsOf(page: string, markdown: string): Snippet[] {
  return [...markdown.matchAll(FENCED_BLOCK)].flatMap(
    ({ index, groups: { indent = '', info = '', body = '' } = {} }) => {
      const [language = '', ...flags] = info.trim().split(/\s+/);
      if (!['ts', 'typescript'].includes(language)) return [];
      const line = markdown.slice(0, index).split('\n').length + 1;
      return [{ page, line, code: body.replace(new RegExp(`^${indent}`, 'gm'), ''), runs: flags.includes('run') }];
    },
  );
}
