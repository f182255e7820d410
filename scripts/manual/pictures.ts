// Makes the picture above each live sample by running that sample. Name some pages to make only theirs.
import { transformSync } from 'esbuild';
import type { Game } from 'gloam';
import type { MountedGame } from 'gloam/browser';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Page } from 'playwright-core';
import { launchFastBrowser } from '../browser.ts';
import { buildPlayer } from './build-player.ts';
import { listPages, samplesIn, type Sample } from './pages.ts';
import type { Player } from './player.ts';

declare const player: Player;
declare const shown: { game: Game; view: MountedGame }[];
declare const problems: string[];

const PLAYER = 'out/pictures/player';
const SETTINGS = ['seconds', 'hold', 'pointer', 'click'];
/** A picture that would be larger than this when exact is stored with some loss. */
const MOST_EXACT_BYTES = 24_000;

/** Stands in for `gloam/browser`, so that time passes only when this script says so. */
const HELD_MOUNT = `
  import { mount as start } from './gloam-browser.js?real';
  export async function mount(game, parent, options) {
    const view = await start(game, parent, { ...options, run: false });
    shown.push({ game, view });
    return view;
  }`;

async function openPlayer(tab: Page): Promise<void> {
  await tab.route('**/*', (route) => {
    const { pathname, search } = new URL(route.request().url());
    const path = join(PLAYER, decodeURIComponent(pathname));
    if (pathname.endsWith('/gloam-browser.js') && !search)
      return route.fulfill({ body: HELD_MOUNT, contentType: 'text/javascript' });
    return route.fulfill(existsSync(path) ? { path } : { status: 404 });
  });
  await tab.addInitScript('window.shown = []; window.problems = [];');
  await tab.goto('http://localhost/index.html');
}

/** Only the last frames are drawn, which is enough for what builds up over several. */
function advance(tab: Page, frames: number): Promise<void> {
  return tab.evaluate(async (count) => {
    for (let left = count; left > 0; left--) {
      for (const { game, view } of shown)
        if (left <= 8) view.frame(1 / 60);
        else game.step(1 / 60);
      await new Promise((resolve) => setTimeout(resolve));
    }
  }, frames);
}

async function shoot(tab: Page, { code, settings }: Sample): Promise<Buffer> {
  const unknown = Object.keys(settings).find((name) => !SETTINGS.includes(name));
  if (unknown) throw new Error(`Its fence says "${unknown}", but the settings are ${SETTINGS.join(', ')}.`);
  await openPlayer(tab);
  await tab.evaluate(
    (script) => player.play(script, ({ kind, text }) => kind === 'log' || problems.push(text)),
    transformSync(code, { loader: 'ts' }).code,
  );
  await advance(tab, 2);
  const [x, y] = (settings.click ?? settings.pointer)?.split(',').map(Number) ?? [];
  if (x !== undefined) await (settings.click ? tab.mouse.click(x, y) : tab.mouse.move(x, y));
  if (settings.hold) await tab.focus('canvas');
  for (const key of settings.hold?.split(',') ?? []) await tab.keyboard.down(key);
  await advance(tab, 1);
  await advance(tab, Math.round(Number(settings.seconds ?? 1) * 60));
  const faults = await tab.evaluate(() =>
    problems.length === 0 && shown.length === 0 ? ['It mounts no game.'] : problems,
  );
  if (faults.length > 0) throw new Error(faults.join('\n'));
  return tab.screenshot();
}

async function toWebp(tab: Page, png: Buffer, quality: number): Promise<Buffer> {
  const url = await tab.evaluate(
    async ([data, quality]) => {
      const image = Object.assign(new Image(), { src: `data:image/png;base64,${data}` });
      await image.decode();
      const canvas = Object.assign(document.createElement('canvas'), { width: image.width, height: image.height });
      canvas.getContext('2d', { alpha: false })?.drawImage(image, 0, 0);
      return canvas.toDataURL('image/webp', quality);
    },
    [png.toString('base64'), quality] as const,
  );
  return Buffer.from(url.split(',')[1], 'base64');
}

const named = process.argv.slice(2);
const jobs = (named.length > 0 ? named : listPages()).flatMap((page) => {
  const samples = samplesIn(page).filter(({ kind }) => kind === 'live');
  if (samples.length === 0 && named.length > 0) throw new Error(`${page} has no sample that is marked "ts live".`);
  return samples.map((sample) => ({ page, sample }));
});

await buildPlayer(PLAYER);
const browser = await launchFastBrowser();
for (const { page, sample } of jobs) {
  const tab = await browser.newPage({ viewport: { width: 640, height: 360 } });
  tab.setDefaultTimeout(120_000);
  try {
    const { picture } = sample;
    if (!picture?.endsWith('.webp')) throw new Error('Put an image that ends in .webp just above its live sample.');
    const png = await shoot(tab, sample);
    const exact = await toWebp(tab, png, 1);
    const webp = exact.length > MOST_EXACT_BYTES ? await toWebp(tab, png, 0.85) : exact;
    const copy = `out/pictures/${basename(picture, '.webp')}.png`;
    mkdirSync(dirname(picture), { recursive: true });
    writeFileSync(picture, webp);
    writeFileSync(copy, png);
    console.log(`${picture}: ${Math.ceil(webp.length / 1000)} kB, from ${copy}`);
  } catch (error) {
    console.error(`${page}: ${(error as Error).message}`);
    process.exitCode = 1;
  }
  await tab.close();
}
await browser.close();
