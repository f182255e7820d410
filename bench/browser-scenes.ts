import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { PNG } from 'pngjs';
import { launchBrowser } from '../scripts/browser.ts';
import { servePages } from '../scripts/serve.js';
import type { BenchPage } from './pages/main.ts';
import { inTurn, median, printTable, type Result } from './report.ts';

declare const bench: BenchPage;

/** The most that a peer's picture may differ from Gloam's, as a mean over all channels, out of 255. */
const SAME_PICTURE = 3;
const BYSTANDER_ROUNDS = 2;
/** Software GL takes seconds over a frame of these, which draw by instancing. They rasterise only one. */
const INSTANCED = ['excalibur', 'littlejs', 'phaserLayer'];
/** For tuning: only the engines behind the ratio, for three rounds. */
const IS_SHORT = process.argv.includes('--short');
const PICTURES = 'out/bench';

interface Plan {
  readonly engines: readonly string[];
  /** Engines that are shown beside the contest, and take part in its first rounds. */
  readonly bystanders?: readonly string[];
  /** Pictures are compared as means of squares of this side, where engines place or order things at random. */
  readonly grain?: number;
  readonly weighsGarbage?: boolean;
  readonly rounds: number;
  readonly warmUpMs: number;
  readonly roundMs: number;
  /** Whether each round also builds the scene anew in a fresh page, and times edits. */
  readonly buildsAndEdits?: boolean;
  /** Whether `roundMs` is the game's time and not the clock's, so that all engines play the same stretch of it. */
  readonly isPlayed?: boolean;
}

type Figures = Record<string, Record<string, number>>;

async function compete(scene: string, wholePlan: Plan): Promise<Figures> {
  const plan = IS_SHORT ? { ...wholePlan, bystanders: [], rounds: 3 } : wholePlan;
  // These headers give the page a timer that is good to microseconds. It is minified, as a shipped game is.
  const headers = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
  const server = await servePages(
    join(import.meta.dirname, 'pages'),
    ['index.html'],
    {
      preview: { host: '127.0.0.1', port: 0, headers },
    },
    true,
  );
  const browser = await launchBrowser(['--enable-precise-memory-info', '--js-flags=--expose-gc']);
  const engines = [...plan.engines, ...(plan.bystanders ?? [])];
  const samples = new Map(engines.map((engine) => [engine, [] as Record<string, number>[]]));
  const pages = new Map<string, Page>();
  const pictures = new Map<string, PNG>();
  try {
    for (let round = 0; round < plan.rounds; round++) {
      for (const engine of inTurn(round < BYSTANDER_ROUNDS ? engines : plan.engines, round)) {
        const isBystander = !plan.engines.includes(engine);
        const record = (...taken: Record<string, number>[]): void => void samples.get(engine)?.push(...taken);
        const page = pages.get(engine) ?? (await browser.newPage({ viewport: { width: 640, height: 360 } }));
        const rasterises = !INSTANCED.includes(engine);
        const measure = (milliseconds: number, edits = false): ReturnType<BenchPage['measure']> =>
          page.evaluate((args) => bench.measure(args.milliseconds, args.edits, args.rasterises), {
            milliseconds,
            edits,
            rasterises,
          });
        if (!pages.has(engine)) {
          await page.goto(server.url);
          record(
            await page.evaluate((args) => bench.build(args.scene, args.engine, args.isBystander), {
              scene,
              engine,
              isBystander,
            }),
          );
          const picture = await page.evaluate(() => bench.picture());
          pictures.set(engine, PNG.sync.read(Buffer.from(picture.url.split(',')[1], 'base64')));
          if (!rasterises) record({ frameMs: picture.frameMs });
          await page.evaluate((ms) => bench.warmUp(ms), plan.warmUpMs / (isBystander ? 4 : 1));
        }
        if (plan.isPlayed) {
          const played = await page.evaluate((frames) => bench.play(frames), Math.round(plan.roundMs * 0.06));
          record(played, round === 1 ? { earlyMs: played.mainMs } : {});
        } else {
          for (const { frameMs, ...rest } of await measure(plan.roundMs))
            record(rasterises ? { frameMs, ...rest } : rest);
        }
        if (plan.buildsAndEdits)
          record(...(await measure(plan.roundMs, true)).map(({ mainMs }) => ({ editMs: mainMs })));
        if (plan.weighsGarbage && engine === 'gloam' && round === plan.rounds - 1)
          record({ garbageKB: (await page.evaluate(() => bench.garbage())) / 1000 });
        if (plan.buildsAndEdits || (round === BYSTANDER_ROUNDS - 1 && isBystander)) await page.close();
        else pages.set(engine, page);
      }
    }
  } finally {
    await browser.close();
    await server.close();
  }

  const figures: Figures = {};
  mkdirSync(PICTURES, { recursive: true });
  for (const [engine, taken] of samples) {
    const names = [...new Set(taken.flatMap(Object.keys))];
    const pictureDifference = difference(pictures.get('gloam') as PNG, pictures.get(engine) as PNG, plan.grain);
    writeFileSync(join(PICTURES, `${scene}-${engine}.png`), PNG.sync.write(pictures.get(engine) as PNG));
    figures[engine] = {
      ...Object.fromEntries(names.map((name) => [name, median(taken.flatMap((sample) => sample[name] ?? []))])),
      pictureDifference,
    };
  }
  console.log(`${scene}: medians of ${plan.rounds} interleaved rounds of ${plan.roundMs} ms, 640 x 360, software GL`);
  printTable(figures);
  const stray = engines.find((engine) => !(figures[engine].pictureDifference <= SAME_PICTURE));
  if (stray) throw new Error(`${stray} did not draw what Gloam drew. Compare the pictures in ${PICTURES}.`);
  return figures;
}

function difference(a: PNG, b: PNG, grain = 1): number {
  const across = Math.ceil(a.width / grain);
  const sums = new Float64Array(across * Math.ceil(a.height / grain) * 3);
  a.data.forEach((value, i) => {
    const [x, y] = [(i >> 2) % a.width, Math.floor((i >> 2) / a.width)];
    if (i % 4 < 3) sums[(Math.floor(y / grain) * across + Math.floor(x / grain)) * 3 + (i % 4)] += value - b.data[i];
  });
  return sums.reduce((total, sum) => total + Math.abs(sum), 0) / (a.width * a.height * 3);
}

/** `sprites`, `sprites-sorted`, `flipbooks` or `world`. */
export async function spriteScene(scene: string): Promise<Result> {
  const figures = await compete(scene, {
    engines: ['gloam', ...(scene === 'world' ? [] : ['gloamColumns']), 'phaser'],
    bystanders: [
      ...(scene === 'sprites' ? ['gloamFading'] : []),
      ...(scene === 'sprites-sorted' ? [] : ['phaserLayer']),
      ...['pixiParticles', 'pixi', 'melonjs', 'excalibur', 'littlejs'],
    ],
    weighsGarbage: scene === 'sprites',
    rounds: 7,
    warmUpMs: 2400,
    roundMs: 400,
  });
  return { scene, peer: 'phaser', ratio: figures.phaser.mainMs / figures.gloam.mainMs, ...figures };
}

/** Phaser gets the faster of its two ways to give a sprite a child. */
export async function pixelArt(): Promise<Result> {
  const figures = await compete('pixel-art', {
    engines: ['gloam', 'phaser', 'phaserContainers'],
    rounds: 7,
    warmUpMs: 2400,
    roundMs: 600,
  });
  const peer = figures.phaser.mainMs < figures.phaserContainers.mainMs ? 'phaser' : 'phaserContainers';
  return { scene: 'pixel-art', peer, ratio: figures[peer].mainMs / figures.gloam.mainMs, ...figures };
}

export async function particles(): Promise<Result> {
  const figures = await compete('particles', {
    engines: ['gloam', 'phaser'],
    bystanders: ['phaserLayer'],
    grain: 40,
    rounds: 7,
    warmUpMs: 2400,
    roundMs: 800,
  });
  return { scene: 'particles', peer: 'phaser', ratio: figures.phaser.mainMs / figures.gloam.mainMs, ...figures };
}

/** Gloam spawns and despawns, against the fastest way of Phaser's sprites, which is to reuse each on the spot. */
export async function churn(): Promise<Result> {
  const figures = await compete('churn', {
    engines: ['gloam', 'gloamReusing', 'phaserReusing'],
    bystanders: ['phaser', 'phaserGroup', 'phaserLayer'],
    grain: 8,
    rounds: 7,
    warmUpMs: 2400,
    roundMs: 500,
  });
  const { gloam, gloamReusing, phaserReusing } = figures;
  const [ratio, reusingRatio] = [gloam, gloamReusing].map(({ mainMs }) => phaserReusing.mainMs / mainMs);
  return { scene: 'churn', peer: 'phaserReusing', ratio, reusingRatio, ...figures };
}

/** Phaser gets the faster of Arcade's two shapes, and Gloam must overlap no more than the better of them. */
export async function horde(): Promise<Result> {
  const figures = await compete('horde', {
    engines: ['gloam', 'phaser', 'phaserBoxes'],
    grain: 40,
    rounds: 7,
    warmUpMs: 0,
    roundMs: 1000,
    isPlayed: true,
  });
  const { gloam, phaser, phaserBoxes } = figures;
  for (const name of ['overlapPx', 'worstOverlapPx'])
    if (!(gloam[name] <= Math.min(phaser[name], phaserBoxes[name])))
      throw new Error(`Gloam's enemies overlap more than Phaser's, by ${name}.`);
  const peer = phaser.mainMs < phaserBoxes.mainMs ? 'phaser' : 'phaserBoxes';
  const earlyRatio = Math.min(phaser.earlyMs, phaserBoxes.earlyMs) / gloam.earlyMs;
  return { scene: 'horde', peer, ratio: figures[peer].mainMs / gloam.mainMs, earlyRatio, ...figures };
}

export async function tilemap(): Promise<Result> {
  const { gloam, gloamFromFile, phaser } = await compete('tilemap', {
    engines: ['gloam', 'gloamFromFile', 'phaser'],
    rounds: 3,
    warmUpMs: 400,
    roundMs: 500,
    buildsAndEdits: true,
  });
  const [ratio, heapRatio, editRatio, frameRatio] = ['buildMs', 'heapMB', 'editMs', 'frameMs'].map(
    (name) => phaser[name] / gloam[name],
  );
  return { scene: 'tilemap', peer: 'phaser', ratio, heapRatio, editRatio, frameRatio, gloam, gloamFromFile, phaser };
}

export async function lights(): Promise<Result> {
  const { gloam, phaser } = await compete('lights', {
    engines: ['gloam', 'phaser'],
    rounds: 7,
    warmUpMs: 2000,
    roundMs: 1200,
  });
  return { scene: 'lights', peer: 'phaser', ratio: phaser.frameMs / gloam.frameMs, gloam, phaser };
}
