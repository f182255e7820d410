// Uses the built site in a browser, from a sub-path, as a reader would. It leaves screenshots in out/site-shots.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Game } from 'gloam';
import { launchFastBrowser } from '../browser.ts';
import { listExamples } from './examples.ts';
import { listPages, samplesIn } from './pages.ts';

declare const mounted: { game: Game; signal: AbortSignal }[];

const FOLDER = 'out/site-check';
const SITE = 'http://localhost/manual/';

const browser = await launchFastBrowser();
const tab = await browser.newPage({ viewport: { width: 1366, height: 900 } });
const faults: string[] = [];
tab.setDefaultTimeout(120_000);
tab.on('pageerror', (error) => faults.push(`${tab.url()}: ${error.message}`));
tab.on('console', (line) => line.type() === 'error' && faults.push(`${tab.url()}: ${line.text()}`));
await tab.route('**/*', (route) => {
  const [url] = route.request().url().split('?');
  const path = join(FOLDER, decodeURIComponent(url.slice(SITE.length)).replace(/(^|\/)$/, '$1index.html'));
  if (url.startsWith(SITE) && existsSync(path)) return route.fulfill({ path });
  faults.push(`${tab.url()} asks for ${url}`);
  return route.fulfill({ status: 404 });
});
// Games draw few frames, so that software GL leaves time for the rest.
await tab.addInitScript(`
  top.mounted ??= [];
  document.addEventListener('gloam:mount', (event) => {
    top.mounted.push(event.detail);
    window.requestAnimationFrame = (draw) => setTimeout(() => draw(performance.now()), 500);
  });`);

const countGames = (count: number) => tab.waitForFunction((n) => mounted.length === n, count, { polling: 100 });
const endedGames = () => tab.evaluate(() => mounted.map(({ signal }) => signal.aborted));
const press = (name: string) => tab.getByRole('button', { name, exact: true }).first().click();
const shoot = (name: string) => tab.screenshot({ path: `out/site-shots/${name}.png` });
const output = tab.locator('.live-sample .output').first();

async function open(page: string, colorScheme: 'light' | 'dark' = 'light'): Promise<void> {
  await tab.emulateMedia({ colorScheme });
  await tab.goto(SITE + page);
}

async function runCode(code: string): Promise<void> {
  await tab.locator('.cm-content').fill(code);
  await tab.keyboard.press('Control+Enter');
}

const checks: Record<string, () => Promise<void>> = {
  async pages() {
    for (const [name, page, scheme] of [
      ['home', '', 'dark'],
      ['gallery', 'examples.html', 'light'],
      ['api', 'api/sprites.html', 'dark'],
    ] as const) {
      await open(page, scheme);
      await shoot(name);
    }
    const links = readFileSync(join(FOLDER, 'llms.txt'), 'utf8').matchAll(/^- \[.+?\]\((.+?)\)/gm);
    for (const [, path] of links) assert.ok(existsSync(join(FOLDER, path)), `llms.txt links to ${path}`);
  },

  async search() {
    await open('sprites.html');
    await tab.locator('.cm-content').waitFor();
    await shoot('sample');
    await press('Search');
    await tab.locator('#localsearch-input').fill('SpriteOutline');
    const result = tab.locator('.VPLocalSearchBox a[href$="api/sprites.html#spriteoutline"]');
    await result.waitFor();
    await shoot('search');
    await result.click();
    await tab.locator('h2#spriteoutline').waitFor();
  },

  async editing() {
    const [{ code }] = samplesIn('docs/sprites.md');
    await open('sprites.html', 'dark');
    await tab.locator('.cm-content').waitFor();
    await press('Run');
    await countGames(1);
    await runCode(`${code}console.log('<b>bold</b>', { ticks: 1 + 2 });`);
    await output.getByText('<b>bold</b> {"ticks":3}').waitFor();
    assert.deepEqual(await endedGames(), [true, false]);
    await tab.locator('.live-sample').scrollIntoViewIfNeeded();
    await shoot('edited');

    await runCode('\nconst = 1;');
    await output.getByText('Line 2: SyntaxError').waitFor();
    assert.deepEqual(await endedGames(), [true, true]);
    await runCode(`import { createGame } from 'gloam';\n\ncreateGame({ widht: 1 });`);
    await output.getByText(/Line 3: GloamError: .*widht/).waitFor();
    await shoot('error');
    await runCode(`import { Sprit } from 'gloam';\nSprit();`);
    await output.getByText('Sprit').waitFor();

    await press('Reset');
    await press('Run');
    await countGames(3);
    await tab.locator('.VPSidebar a[href$="/tutorial.html"]').click();
    await tab.waitForFunction(() => mounted[2].signal.aborted, undefined, { polling: 100 });
  },

  async samples() {
    for (const page of listPages().filter((one) => samplesIn(one).some(({ kind }) => kind === 'live'))) {
      await open(page.replace(/^docs\/(.*)md$/, '$1html'));
      await tab.locator('.cm-content').first().waitFor();
      await press('Run');
      await tab.waitForFunction(() => mounted.length > 0 || document.querySelector('.output .error'), undefined, {
        polling: 100,
      });
      assert.deepEqual(await output.locator('.error, .warn').allTextContents(), [], page);
    }
  },

  async gallery() {
    for (const name of listExamples().keys()) {
      await open('examples.html');
      await tab.locator(`.vp-doc a img[src*="example-${name}"]`).click();
      await tab.waitForURL(/\/play\//);
      await countGames(1);
    }
  },
};

const named = process.argv.slice(2);
for (const name of named.length > 0 ? named : Object.keys(checks)) {
  await checks[name]().catch((error) => faults.push(error.message));
  console.log(faults.length > 0 ? `${name} failed:\n${faults.join('\n')}` : `${name} passed`);
  if (faults.splice(0).length > 0) process.exitCode = 1;
}
await browser.close();
