import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig, type DefaultTheme, type Plugin } from 'vitepress';
import { anchorOf, readContents, type Group } from '../../scripts/manual/pages.ts';
import { plainMarkdown } from './plain-markdown.ts';

const root = join(import.meta.dirname, '../..');
const files = join(root, 'out/site-files');

const routeOf = (page: string): string => page.replace(/^docs/, '').replace(/(README)?\.md$/, '');

function sidebarOf({ title, pages, groups }: Group, depth = 0): DefaultTheme.SidebarItem {
  const links = pages.map((listing) => ({ text: listing.title, link: routeOf(listing.page) }));
  const items = [...links, ...groups.map((group) => sidebarOf(group, depth + 1))];
  return { text: title, collapsed: depth > 0, items };
}

const contents = readContents();
const [startHere, guides, recipes] = contents;

/** The pages lie outside this folder, and the package itself does not install Vue. */
const vueForPages: Plugin = {
  name: 'vue-for-pages',
  enforce: 'pre',
  // Vite would look for these beside the pages, and warn. It finds them by itself once they are imported.
  configResolved: ({ optimizeDeps }) => void optimizeDeps.include?.splice(0),
  resolveId(name, importer, options) {
    if (!/^vue(\/|$)/.test(name) || !importer?.includes('.md')) return undefined;
    return this.resolve(name, join(root, 'site/package.json'), { ...options, skipSelf: true });
  },
};

/** The examples link to each other's folders, which the development server would take for missing pages. */
const exampleFolders: Plugin = {
  name: 'example-folders',
  configureServer(server) {
    server.middlewares.use((request, _, next) => {
      const folder = /\/(play\/(\w+\/)?)(?=\?|$)/.exec(request.url ?? '');
      if (folder && existsSync(join(files, folder[1]))) request.url = request.url?.replace(folder[0], '$&index.html');
      next();
    });
  },
};

export default defineConfig({
  title: 'Gloam',
  description: 'An entity-component-system framework for lit 2D and 2.5D browser games',
  srcDir: join(root, 'docs'),
  outDir: join(root, 'out/site'),
  cacheDir: join(root, 'site/node_modules/.cache'),
  rewrites: { 'README.md': 'index.md', 'api/README.md': 'api/index.md' },
  markdown: {
    theme: { light: 'github-light-default', dark: 'github-dark-default' },
    html: false,
    attrs: { disable: true },
    anchor: { slugify: anchorOf },
    config: plainMarkdown,
  },
  vite: {
    publicDir: files,
    optimizeDeps: { entries: ['../site/.vitepress/theme/*.ts'] },
    plugins: [vueForPages, exampleFolders],
    server: { fs: { allow: [join(root, 'docs'), join(root, 'site')] } },
    build: { chunkSizeWarningLimit: 2000 },
  },
  transformHead: ({ siteData }) => [['link', { rel: 'icon', href: `${siteData.base}icon.svg` }]],
  transformPageData({ relativePath, frontmatter }) {
    if (relativePath === 'examples.md') frontmatter.pageClass = 'gallery';
    if (relativePath !== 'index.md') return;
    frontmatter.layout = 'home';
    frontmatter.hero = {
      name: 'Gloam',
      text: '2D browser games, with lights and shadows',
      tagline: 'A game is plain data and plain functions. It runs the same in a browser, in Node and in a test.',
      image: { src: '/docs/pictures/example-village.webp', alt: 'The village example' },
      actions: [
        { theme: 'brand', text: 'Start here', link: routeOf(startHere.pages[0].page) },
        { theme: 'alt', text: 'Play the examples', link: '/examples' },
      ],
    };
  },
  themeConfig: {
    logo: '/icon.svg',
    nav: [
      ...[startHere, guides, recipes].map(({ title }) => ({ text: title, link: `/#${anchorOf(title)}` })),
      { text: 'Examples', link: '/examples' },
      { text: 'API', link: '/api/' },
    ],
    sidebar: {
      '/': contents.map((group) => sidebarOf(group)),
      '/api/': [
        { text: 'API reference', link: '/api/' },
        ...readContents('docs/api/README.md').map((group) => sidebarOf(group)),
      ],
    },
    search: { provider: 'local', options: { detailedView: true } },
  },
});
