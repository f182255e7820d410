import { existsSync, readdirSync } from 'node:fs';

/** The page that shows a picture of each example. */
export const GALLERY = 'docs/examples.md';

/** The page of each example that needs no server, from the examples' folder. The platformer is the front page. */
export function listExamples(): Map<string, string> {
  const names = readdirSync('examples').filter((name) => existsSync(`examples/${name}/main.ts`));
  return new Map(names.map((name) => [name, name === 'platformer' ? 'index.html' : `${name}/index.html`]));
}
