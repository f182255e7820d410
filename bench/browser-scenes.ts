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
const PICTURES = 'out/bench';

interface Plan {
  readonly engines: readonly string[];
  readonly rounds: number;
  readonly warmUpMs: number;
  readonly roundMs: number;
  /** Whether each round also builds the scene anew in a fresh page, and times edits. */
  readonly buildsAndEdits?: boolean;
}

type Figures = Record<string, Record<string, number>>;

async function compete(scene: string, plan: Plan): Promise<Figures> {
  // These headers give the page a timer that is good to microseconds.
  const headers = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
  const server = await servePages(join(import.meta.dirname, 'pages'), ['index.html'], {
    preview: { host: '127.0.0.1', port: 0, headers },
  });
  const browser = await launchBrowser(['--enable-precise-memory-info', '--js-flags=--expose-gc']);
  const samples = new Map(plan.engines.map((engine) => [engine, [] as Record<string, number>[]]));
  const pages = new Map<string, Page>();
  const pictures = new Map<string, PNG>();
  try {
    for (let round = 0; round < plan.rounds; round++) {
      for (const engine of inTurn(plan.engines, round)) {
        const record = (...taken: Record<string, number>[]): void => void samples.get(engine)?.push(...taken);
        const page = pages.get(engine) ?? (await browser.newPage({ viewport: { width: 640, height: 360 } }));
        const measure = (milliseconds: number, edits = false): ReturnType<BenchPage['measure']> =>
          page.evaluate((args) => bench.measure(args.milliseconds, args.edits), { milliseconds, edits });
        if (!pages.has(engine)) {
          await page.goto(server.url);
          record(await page.evaluate((args) => bench.build(args.scene, args.engine), { scene, engine }));
          const picture = await page.evaluate(() => bench.picture());
          pictures.set(engine, PNG.sync.read(Buffer.from(picture.split(',')[1], 'base64')));
          await measure(plan.warmUpMs);
        }
        record(...(await measure(plan.roundMs)));
        if (plan.buildsAndEdits)
          record(...(await measure(plan.roundMs, true)).map(({ mainMs }) => ({ editMs: mainMs })));
        if (plan.buildsAndEdits) await page.close();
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
    const pictureDifference = difference(pictures.get('gloam') as PNG, pictures.get(engine) as PNG);
    writeFileSync(join(PICTURES, `${scene}-${engine}.png`), PNG.sync.write(pictures.get(engine) as PNG));
    figures[engine] = {
      ...Object.fromEntries(names.map((name) => [name, median(taken.flatMap((sample) => sample[name] ?? []))])),
      pictureDifference,
    };
  }
  console.log(`${scene}: medians of ${plan.rounds} interleaved rounds of ${plan.roundMs} ms, 640 x 360, software GL`);
  printTable(figures);
  const stray = plan.engines.find((engine) => !(figures[engine].pictureDifference <= SAME_PICTURE));
  if (stray) throw new Error(`${stray} did not draw what Gloam drew. Compare the pictures in ${PICTURES}.`);
  return figures;
}

function difference(a: PNG, b: PNG): number {
  return (
    a.data.reduce((sum, value, i) => sum + (i % 4 < 3 ? Math.abs(value - b.data[i]) : 0), 0) / (a.width * a.height * 3)
  );
}

export async function sprites(): Promise<Result> {
  const { gloam, phaser, pixi } = await compete('sprites', {
    engines: ['gloam', 'phaser', 'pixi'],
    rounds: 7,
    warmUpMs: 4000,
    roundMs: 1200,
  });
  return {
    scene: 'sprites',
    peer: 'phaser',
    ratio: phaser.mainMs / gloam.mainMs,
    pixiFrameRatio: pixi.frameMs / gloam.frameMs,
    gloam,
    phaser,
    pixi,
  };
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
