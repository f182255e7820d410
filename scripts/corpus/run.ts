// Draws a folder of real maps with the stage and compares them with the editors' own exports. See docs/testing.md.
import { cellToWorld, createBareGame, getTiles, GloamError, MapAsset, Tilemap } from 'gloam';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { PNG } from 'pngjs';
import { launchFastBrowser } from '../browser.ts';
import { servePages } from '../serve.js';
import { checkAseprite } from './aseprite.ts';
import { checkCollada } from './collada.ts';
import { checkFormats } from './formats.ts';
import type { Job } from './page.ts';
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

function matches(a: number[], b: number[]): boolean {
  return a.every((value, channel) => Math.abs(value - b[channel]) <= TOLERANCE);
}

/** Whether picking a neighbouring texel could change a pixel. In a flat area it could not. */
function isOnEdge(picture: PNG, at: number): boolean {
  const around = [-1, 0, 1].flatMap((dy) => [-1, 0, 1].map((dx) => at + 4 * (dy * picture.width + dx)));
  return around.some(
    (other) => other >= 0 && other < picture.data.length && !matches(shown(picture, at), shown(picture, other)),
  );
}

/** A test of whether a picture's pixel is under a tile that is turned by a sixth, and so resampled. */
async function underTurnedHexagon(job: Job): Promise<(at: number) => boolean> {
  const { assets, world } = createBareGame({ assets: corpus });
  const map = await assets.load(job.file);
  if (!(map instanceof MapAsset) || map.grid.orientation !== 'hexagonal') return () => false;
  const tilemap = world.spawn(Tilemap({ map }));
  const circles = map.layers.flatMap(({ kind }, layer) =>
    (kind === 'tiles' ? getTiles(world, tilemap, layer) : [])
      .filter(({ rotation }) => Math.abs(Math.sin(rotation)) > 0.1)
      .map(({ column, row, source }) => ({
        centre: cellToWorld(world, tilemap, column, row, layer),
        radius: Math.hypot(source.tileWidth, source.tileHeight) / 2,
      })),
  );
  return (at) => {
    const [x, y] = [job.x + ((at / 4) % job.width), job.y + Math.floor(at / 4 / job.width)];
    return circles.some(({ centre, radius }) => Math.hypot(x - centre[0], y + centre[1]) <= radius);
  };
}

async function compare({ job, reference: path }: Comparison, drawn: PNG): Promise<string | undefined> {
  const reference = PNG.sync.read(readFileSync(join(corpus, path)));
  if (drawn.width !== reference.width || drawn.height !== reference.height)
    throw new Error(`drawn at ${drawn.width} x ${drawn.height}`);
  const off: number[] = [];
  for (let at = 0; at < drawn.data.length; at += 4) {
    if (
      drawn.data.readUInt32LE(at) !== reference.data.readUInt32LE(at) &&
      !matches(shown(drawn, at), shown(reference, at))
    )
      off.push(at);
  }
  if (off.length === 0) return undefined;
  const isResampled = await underTurnedHexagon(job);
  const wrong = off.filter((at) => !(isResampled(at) && isOnEdge(reference, at)));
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

await checkAseprite(corpus, check);
const converted = await checkCollada(join(corpus, 'model/collada'), out, check);
await checkFormats(corpus, converted, check);

const server = await servePages(import.meta.dirname, ['index.html']);
const browser = await launchFastBrowser();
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
