import { readdirSync, readFileSync } from 'node:fs';

export const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** A page's samples, which continue one another. One whose fence says more than `ts` cannot run in a test. */
export function samplesOf(page, { headless = false } = {}) {
  const blocks = [...readFileSync(page, 'utf8').matchAll(/^```ts( \w+)?\n([^]*?)^```/gm)];
  return blocks.flatMap(([, needs, code]) => (headless && needs ? [] : code)).join('\n');
}
