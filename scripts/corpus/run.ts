// Draws a folder of real maps with the stage and compares them with the editors' own exports. See docs/testing.md.
import { createBareGame, getTiles, GloamError, MapAsset, Tilemap } from 'gloam';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { PNG } from 'pngjs';
import { launchBrowser } from '../browser.ts';
import { servePages } from '../serve.js';
import { filesIn, ldtkComparisons, tiledComparisons, type Comparison } from './jobs.ts';

const TOLERANCE = 2;

const [corpus, out] = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? '.', path));
if (!out || !existsSync(join(corpus, 'tiled/REFS.tsv'))) {
  console.error('Usage: npm run corpus -- DIR OUT, where DIR holds tiled/REFS.tsv');
  process.exit(2);
}

let [passed, failed] = [0, 0];
async function check(name: string, attempt: () => Promise<string | undefined>): Promise<void> {
  try {
    const remark = await attempt();
    if (remark) console.log(`ok   ${name}: ${remark}`);
    passed++;
  } catch (error) {
    console.log(`FAIL ${name}: ${(error as Error).message.split('\n')[0]}`);
    failed++;
  }
}

/** A pixel as it shows: its colour times its alpha. In a faint pixel, the bare colour is mostly rounding error. */
function shown({ data }: PNG, at: number): number[] {
  return [0, 1, 2].map((channel) => (data[at + channel] * data[at + 3]) / 255).concat(data[at + 3]);
}

function liesAmong(pixel: number[], others: number[][]): boolean {
  return pixel.every((value, channel) => {
    const values = others.map((other) => other[channel]);
    return value >= Math.min(...values) - TOLERANCE && value <= Math.max(...values) + TOLERANCE;
  });
}

/** Where a tile is turned by a sixth, two renderers may pick neighbouring texels, and in both of two overlapping tiles. */
function isResampled(drawn: PNG, reference: PNG, at: number): boolean {
  const steps = [-2, -1, 0, 1, 2];
  const around = steps.flatMap((dy) => steps.map((dx) => at + 4 * (dy * drawn.width + dx)));
  const inside = around.filter((other) => other >= 0 && other < reference.data.length);
  return liesAmong(
    shown(drawn, at),
    inside.map((other) => shown(reference, other)),
  );
}

async function hasTurnedHexagons(file: string): Promise<boolean> {
  const { assets, world } = createBareGame({ assets: corpus });
  const map = await assets.load(file);
  if (!(map instanceof MapAsset) || map.grid.orientation !== 'hexagonal') return false;
  const tilemap = world.spawn(Tilemap({ map }));
  return map.layers.some(
    ({ kind }, index) =>
      kind === 'tiles' && getTiles(world, tilemap, index).some(({ rotation }) => Math.abs(Math.sin(rotation)) > 0.1),
  );
}

async function compare({ job, reference: path }: Comparison, drawn: PNG): Promise<string | undefined> {
  const reference = PNG.sync.read(readFileSync(join(corpus, path)));
  if (drawn.width !== reference.width || drawn.height !== reference.height)
    throw new Error(`drawn at ${drawn.width} x ${drawn.height}`);
  const off: number[] = [];
  for (let at = 0; at < drawn.data.length; at += 4) {
    if (
      drawn.data.readUInt32LE(at) !== reference.data.readUInt32LE(at) &&
      !liesAmong(shown(drawn, at), [shown(reference, at)])
    )
      off.push(at);
  }
  if (off.length === 0) return undefined;
  const wrong = (await hasTurnedHexagons(job.file)) ? off.filter((at) => !isResampled(drawn, reference, at)) : off;
  if (wrong.length === 0) return `${off.length} pixels of turned hexagons are resampled`;
  const [at] = wrong;
  const [ours, theirs] = [drawn, reference].map(({ data }) => data.subarray(at, at + 4).join(' '));
  throw new Error(
    `${wrong.length} pixels differ; (${(at / 4) % drawn.width}, ${Math.floor(at / 4 / drawn.width)}) is ${ours}, not ${theirs}`,
  );
}

for (const file of filesIn(corpus).filter((path) =>
  /^(tiled|ldtk|atlas)\/.*\.(tmx|tmj|tsx|tsj|json|world|ldtk)$/i.test(path),
)) {
  await check(file, async () => {
    try {
      await createBareGame({ assets: corpus }).assets.load(file);
      return undefined;
    } catch (error) {
      if (error instanceof GloamError && error.code === 'unsupported')
        return `named as unsupported:${error.message.slice(file.length + 1)}`;
      throw error;
    }
  });
}

const server = await servePages(import.meta.dirname, ['index.html']);
const browser = await launchBrowser();
try {
  const page = await browser.newPage();
  await page.route(`${server.url}corpus/**`, (route) => {
    const path = join(corpus, decodeURIComponent(route.request().url().slice(`${server.url}corpus/`.length)));
    return route.fulfill(existsSync(path) ? { path } : { status: 404 });
  });
  await page.goto(server.url);
  for (const comparison of [...tiledComparisons(corpus), ...(await ldtkComparisons(corpus))]) {
    await check(`${comparison.job.file} against ${comparison.reference.split('/').at(-1)}`, async () => {
      const url: string = await page.evaluate((job) => Object(window).drawMap(job), comparison.job);
      const png = Buffer.from(url.slice(url.indexOf(',') + 1), 'base64');
      mkdirSync(dirname(join(out, comparison.output)), { recursive: true });
      writeFileSync(join(out, comparison.output), png);
      return compare(comparison, PNG.sync.read(png));
    });
  }
} finally {
  await browser.close();
  await server.close();
}
console.log(`corpus: ${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
