import { listingsOf, readContents, readPage, samplesIn } from './pages.ts';

/** The manual's map for a language model, in the form of llmstxt.org. Its links start from the package's root. */
export function llmsText(): string {
  const [, summary] = readPage('README.md').split('\n\n');
  const game = samplesIn('README.md').map(({ code }) => `\`\`\`ts\n${code}\`\`\``);
  const groups = readContents().map((group) => {
    const rows = listingsOf(group).map(({ title, page, covers }) => `- [${title}](${page}): ${covers}`);
    return `## ${group.title}\n\n${rows.join('\n')}`;
  });
  const quoted = summary.replace(/\[(.*?)\]\(.*?\)/g, '$1').replace(/^/gm, '> ');
  return `${['# Gloam', quoted, 'This is a whole game:', ...game, ...groups].join('\n\n')}\n`;
}
