import { Random } from 'gloam';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import { build } from 'vite';
import { alias } from '../scripts/entry-points.js';
import { inTurn, median, printTable, type Result } from './report.ts';

const ROUNDS = 25;

/** A box, with y up. */
export interface Block {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Layout {
  readonly statics: Block[];
  readonly dynamics: Block[];
  readonly warmUpTicks: number;
  readonly ticks: number;
}

/** 10,000 tiles in floors of some length, with 200 crates dropped onto them. */
function level(tilesPerFloor: number): Layout {
  const random = new Random(1);
  const floors = 10_000 / tilesPerFloor;
  const statics = Array.from({ length: 10_000 }, (_, i) => ({
    x: (i % tilesPerFloor) * 32,
    y: Math.floor(i / tilesPerFloor) * 160,
    width: 32,
    height: 32,
  }));
  const dynamics = Array.from({ length: 200 }, (_, i) => ({
    x: random.range(1, tilesPerFloor - 2) * 32,
    y: (i % floors) * 160 + random.range(30, 120),
    width: 16,
    height: 16,
  }));
  return { statics, dynamics, warmUpTicks: 120, ticks: 8 };
}

function pile(): Layout {
  const random = new Random(1);
  const walls = [-100, 2100].map((x) => ({ x, y: 1000, width: 200, height: 2400 }));
  const dynamics = Array.from({ length: 2000 }, (_, i) => ({
    x: 10 + (i % 100) * 20 + random.range(-2, 2),
    y: 10 + Math.floor(i / 100) * 20,
    width: random.range(12, 16),
    height: random.range(12, 16),
  }));
  return { statics: [{ x: 1000, y: -100, width: 2400, height: 200 }, ...walls], dynamics, warmUpTicks: 120, ticks: 8 };
}

/** Bundles the worker, as a game would be shipped. */
async function bundleWorker(): Promise<string> {
  const outDir = resolve('out/bench/worker');
  await build({
    configFile: false,
    logLevel: 'error',
    resolve: { alias },
    // It is installed under bench/, where the bundle would not find it.
    ssr: { noExternal: ['@dimforge/rapier2d-compat'] },
    build: { ssr: join(import.meta.dirname, 'physics-worker.ts'), outDir },
  });
  return join(outDir, 'physics-worker.js');
}

async function compete(scene: string, layout: Layout, bystanders: string[] = []): Promise<Result> {
  const script = await bundleWorker();
  const runs = ['gloam', 'matter', ...bystanders].map((engine) => ({
    worker: new Worker(script, { workerData: { engine, layout }, execArgv: [] }),
    samples: [] as { tickMs: number; heights: number[] }[],
  }));
  for (let round = -1; round < ROUNDS; round++) {
    for (const { worker, samples } of inTurn(runs, round + 1)) {
      worker.postMessage(round < 0 ? layout.warmUpTicks : layout.ticks);
      const [sample] = await once(worker, 'message');
      if (round >= 0) samples.push(sample);
    }
  }
  await Promise.all(runs.map(({ worker }) => worker.terminate()));
  // Where the bodies ended up shows that both did the same work.
  const [gloam, matter, ...rest] = runs.map(({ samples }) => {
    const { heights } = samples[ROUNDS - 1];
    return {
      tickMs: median(samples.map(({ tickMs }) => tickMs)),
      medianHeight: median(heights),
      lowest: Math.min(...heights),
    };
  });
  console.log(`${scene}: medians of ${ROUNDS} interleaved rounds of ${layout.ticks} ticks, in Node`);
  const figures = { gloam, matter, ...Object.fromEntries(bystanders.map((name, i) => [name, rest[i]])) };
  printTable(figures);
  return { scene, peer: 'matter-js', ratio: matter.tickMs / gloam.tickMs, ...figures };
}

// 500 x 20 tiles, and the same turned on its side.
export const physicsWide = (): Promise<Result> => compete('physics-wide', level(500));
export const physicsTall = (): Promise<Result> => compete('physics-tall', level(20));
export const physicsPile = (): Promise<Result> => compete('physics-pile', pile(), ['rapier']);
