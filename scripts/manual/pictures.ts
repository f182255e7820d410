// Makes the picture above each live sample by running that sample, and those of the gallery. Name pages or pictures to make only those.
import { transformSync } from 'esbuild';
import type { Game } from 'gloam';
import type { MountedGame } from 'gloam/browser';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Page } from 'playwright-core';
import { launchFastBrowser } from '../browser.ts';
import { buildExamples } from './build-examples.ts';
import { buildPlayer } from './build-player.ts';
import { GALLERY, listExamples } from './examples.ts';
import { listPages, samplesIn, type Sample } from './pages.ts';
import type { Player } from './player.ts';

declare const player: Player;
declare const shown: { game: Game; view: MountedGame }[];
declare const problems: string[];

const PLAYER = 'out/pictures/player';
const EXAMPLES = 'out/pictures/examples';
const SETTINGS = ['seconds', 'hold', 'pointer', 'click'];
/** The ways to store a picture, best first, with the most bytes that each may take. A quality of 1 is exact. */
const QUALITIES = [
  { quality: 1, most: 24_000 },
  { quality: 0.85, most: 64_000 },
  { quality: 0.6, most: 80_000 },
  { quality: 0.3, most: Infinity },
];

/** Stands in for `gloam/browser`, so that time passes only when this script says so. */
const HELD_MOUNT = `
  import { mount as start } from './gloam-browser.js?real';
  export async function mount(game, parent, options) {
    const view = await start(game, parent, { ...options, run: false });
    shown.push({ game, view });
    return view;
  }`;

/** Opens a page of a folder, with no server. */
async function open(tab: Page, folder: string, page: string): Promise<void> {
  await tab.route('**/*', (route) => {
    const { pathname, search } = new URL(route.request().url());
    const path = join(folder, decodeURIComponent(pathname));
    if (pathname.endsWith('/gloam-browser.js') && !search)
      return route.fulfill({ body: HELD_MOUNT, contentType: 'text/javascript' });
    return route.fulfill(existsSync(path) ? { path } : { status: 404 });
  });
  await tab.addInitScript('window.shown = []; window.problems = [];');
  await tab.goto(`http://localhost/${page}`);
}

/** Only the last frames are drawn, which is enough for what builds up over several. */
function advance(tab: Page, frames: number, drawn = 8): Promise<void> {
  return tab.evaluate(
    async ([count, last]) => {
      for (let left = count; left > 0; left--) {
        for (const { game, view } of shown)
          if (left <= last) view.frame(1 / 60);
          else game.step(1 / 60);
        if (left <= last || left % 30 === 0) await new Promise((resolve) => setTimeout(resolve));
      }
    },
    [frames, drawn],
  );
}

async function shootSample(tab: Page, { code, settings, picture }: Sample): Promise<Buffer> {
  if (!picture?.endsWith('.webp')) throw new Error('Put an image that ends in .webp just above its live sample.');
  const unknown = Object.keys(settings).find((name) => !SETTINGS.includes(name));
  if (unknown) throw new Error(`Its fence says "${unknown}", but the settings are ${SETTINGS.join(', ')}.`);
  await open(tab, PLAYER, 'index.html');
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

/** What a player does to get an example going. */
const OPENINGS: Record<string, (tab: Page) => Promise<void>> = {
  platformer: (tab) => tab.keyboard.press('Enter'),
  async survivors(tab) {
    for (let presses = 0; presses < 10; presses++) {
      await tab.keyboard.press('Enter');
      await advance(tab, 2);
    }
    await advance(tab, 270);
  },
  async crates(tab) {
    for (let drops = 0; drops < 24; drops++) {
      await tab.mouse.click(200 + ((drops * 67) % 240), 70);
      await advance(tab, 10, 1);
    }
  },
};

async function shootExample(tab: Page, name: string, page: string): Promise<Buffer> {
  // With no animation frames, time passes only when this script says so.
  await tab.addInitScript('window.requestAnimationFrame = () => 0;');
  await open(tab, EXAMPLES, page);
  await tab.addStyleTag({ content: 'footer { display: none }' });
  await tab.waitForFunction('window.view && shown.push({ game, view })', undefined, { polling: 100 });
  await advance(tab, 10);
  await tab.focus('canvas');
  await OPENINGS[name]?.(tab);
  await advance(tab, 180);
  return tab.screenshot();
}

async function compress(tab: Page, png: Buffer): Promise<Buffer> {
  let webp = png;
  for (const { quality, most } of QUALITIES) {
    webp = await toWebp(tab, png, quality);
    if (webp.length <= most) break;
  }
  return webp;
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

interface Job {
  readonly page: string;
  readonly picture: string;
  readonly shoot: (tab: Page) => Promise<Buffer>;
}

function jobsOf(page: string): Job[] {
  if (page === GALLERY)
    return Array.from(listExamples(), ([name, address]) => ({
      page,
      picture: `docs/pictures/example-${name}.webp`,
      shoot: (tab) => shootExample(tab, name, address),
    }));
  return samplesIn(page)
    .filter(({ kind }) => kind === 'live')
    .map((sample) => ({ page, picture: sample.picture ?? '', shoot: (tab) => shootSample(tab, sample) }));
}

const named = process.argv.slice(2).map((path) => path.replaceAll('\\', '/'));
const isNamed = (job: Job, name: string): boolean => name === job.page || name === job.picture;
const all = ['README.md', ...listPages()].flatMap(jobsOf);
const stray = named.find((name) => !all.some((job) => isNamed(job, name)));
if (stray) throw new Error(`${stray} is neither a page with a sample that is marked "ts live", nor its picture.`);
const jobs = all.filter((job) => named.length === 0 || named.some((name) => isNamed(job, name)));

if (jobs.some(({ page }) => page !== GALLERY)) await buildPlayer(PLAYER);
if (jobs.some(({ page }) => page === GALLERY)) await buildExamples(EXAMPLES);
const browser = await launchFastBrowser();
for (const { page, picture, shoot } of jobs) {
  const tab = await browser.newPage({ viewport: { width: 640, height: 360 } });
  tab.setDefaultTimeout(120_000);
  try {
    const png = await shoot(tab);
    const webp = await compress(tab, png);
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
