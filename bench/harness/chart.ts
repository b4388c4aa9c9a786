import type { Result } from './contest.ts';
import { rounded } from './report.ts';

const width = 880;
const panel = { width: width / 2, label: 118, bar: 250, line: 22, head: 30, gap: 16 };

const style = `
text { font: 13px system-ui, sans-serif; fill: #1f2328 } .title { font-weight: 600 } .note { fill: #59636e; font-size: 12px }
rect { fill: #afb8c1 } .ours { fill: #0969da } .page { fill: #fff }
@media (prefers-color-scheme: dark) {
  text { fill: #f0f6fc } .note { fill: #9198a1 } rect { fill: #59636e } .ours { fill: #4493f8 } .page { fill: #0d1117 }
}`;

/** One contest, on a scale of its own that starts at zero. */
function drawPanel({ title, figures }: Result, x: number, y: number): string {
  const longest = Math.max(...figures.map(({ median }) => median));
  const bars = figures.map(({ name, median }, index) => {
    const top = panel.head + index * panel.line;
    const length = Math.max(1, Math.round((median / longest) * panel.bar));
    return (
      `<text x="${panel.label - 8}" y="${top + 13}" text-anchor="end">${name}</text>` +
      `<rect${name === 'Anywire' ? ' class="ours"' : ''} x="${panel.label}" y="${top}" width="${length}" height="17" rx="2"/>` +
      `<text x="${panel.label + length + 6}" y="${top + 13}">${rounded(median)}</text>`
    );
  });
  return [
    `<g transform="translate(${x} ${y})">`,
    `<text class="title" x="16" y="18">${title}</text>`,
    ...bars,
    '</g>',
  ].join('\n');
}

/** Rates as bars, two contests abreast. */
export function drawChart(results: readonly Result[], caption: string): string {
  const panels: string[] = [];
  let y = 8;
  for (let first = 0; first < results.length; first += 2) {
    const pair = results.slice(first, first + 2);
    panels.push(...pair.map((result, column) => drawPanel(result, column * panel.width, y)));
    y += panel.head + Math.max(...pair.map(({ figures }) => figures.length)) * panel.line + panel.gap;
  }
  const height = y + 24;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>Messages a second for Anywire and its peers</title>
<style>${style}
</style>
<rect class="page" width="${width}" height="${height}" rx="6"/>
${panels.join('\n')}
<text class="note" x="16" y="${y + 8}">Messages a second; longer is better. ${caption}</text>
</svg>
`;
}
