// The pages are plain Markdown that reads well anywhere. These rules turn it into what the site shows.
import { posix } from 'node:path';
import type { MarkdownRenderer } from 'vitepress';
import { listExamples } from '../../scripts/manual/examples.ts';

type State = Parameters<Parameters<MarkdownRenderer['core']['ruler']['push']>[1]>[0];
type Token = State['tokens'][number];

/** Marks such as `<!-- bench: peers -->` are for scripts. */
function dropComments(state: State): void {
  state.src = state.src.replace(/^<!-- .* -->\n\n/gm, '');
}

/** Wraps each live sample and the picture above it in a `LiveSample`. */
function wrapLiveSamples({ tokens, Token }: State): void {
  const html = (content: string): Token => Object.assign(new Token('html_block', '', 0), { content });
  for (let at = tokens.length - 1; at >= 0; at--) {
    const fence = tokens[at];
    if (fence.type !== 'fence') continue;
    const [language, kind] = fence.info.split(' ');
    fence.info = language;
    const picture = tokens[at - 2];
    if (kind !== 'live' || picture?.children?.[0]?.type !== 'image') continue;
    const opening = `<LiveSample source="${encodeURIComponent(fence.content)}"><template #picture>`;
    tokens.splice(at - 3, 4, html(opening), picture, html('</template>'), fence, html('</LiveSample>'));
    at -= 3;
  }
}

/** A link to an example's folder plays it. One to anything else outside the manual is left as its text. */
function followLinks({ tokens, env }: State): void {
  const folder = posix.dirname(`docs/${env.relativePath}`);
  for (const parts of tokens.map(({ children }) => children ?? []))
    for (const [at, link] of parts.entries()) {
      const href = link.type === 'link_open' && link.attrGet('href');
      if (!href || /^(\w+:|#)/.test(href)) continue;
      const target = posix.join(folder, href);
      const example = listExamples().get(/^examples\/(\w+)\/?$/.exec(target)?.[1] ?? '');
      if (example) {
        link.attrSet('href', posix.relative(folder, `docs/play/${example}`));
        // VitePress leaves a link with a target alone.
        link.attrSet('target', '_self');
      } else if (target.startsWith('docs/')) link.attrSet('href', href.replace(/README\.md/, 'index.md'));
      else {
        const end = parts.slice(at).find(({ type }) => type === 'link_close');
        for (const token of [link, end]) Object.assign(token ?? {}, { type: 'text', content: '' });
      }
    }
}

export function plainMarkdown(markdown: MarkdownRenderer): void {
  markdown.core.ruler.after('normalize', 'drop-comments', dropComments);
  markdown.core.ruler.push('wrap-live-samples', wrapLiveSamples);
  markdown.core.ruler.push('follow-links', followLinks);
  // Vue would run whatever stands between double braces.
  const { rules } = markdown.renderer;
  for (const type of ['text', 'code_inline']) {
    const render = rules[type];
    if (render) rules[type] = (...args) => render(...args).replaceAll('{{', '&#123;&#123;');
  }
}
