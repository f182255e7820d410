import { Random } from 'gloam';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import { build } from 'vite';
import { alias } from '../../scripts/entry-points.js';
import { inTurn, median, printTable, type Result } from '../report.ts';
import type { Block, BodyState, Hinge, Layout } from './layout.ts';
import { deepestOverlap, faultsOf, widestGap, type Soundness } from './measures.ts';

const WARM_UP_TICKS = 120;
const ROUNDS = 25;
const TICKS = 8;
const FLOOR_SPACING = 160;

export const BOX2D_URL = import.meta.resolve('box2d3-wasm');

interface Scene extends Layout {
  /** The height of the floor under each dynamic block. */
  readonly floors?: readonly number[];
}

/** 10,000 tiles in floors of some length, with 200 crates dropped onto them. */
function level(tilesPerFloor: number): Scene {
  const random = new Random(1);
  const statics = Array.from({ length: 10_000 }, (_, i) => ({
    x: (i % tilesPerFloor) * 32,
    y: Math.floor(i / tilesPerFloor) * FLOOR_SPACING,
    width: 32,
    height: 32,
  }));
  const floors = Array.from({ length: 200 }, (_, i) => (i % (10_000 / tilesPerFloor)) * FLOOR_SPACING + 16);
  const dynamics = floors.map((floor) => ({
    x: random.range(1, tilesPerFloor - 2) * 32,
    y: floor + random.range(14, 104),
    width: 16,
    height: 16,
  }));
  return { statics, dynamics, floors };
}

/** Boxes of 12 to 16 px in 20 rows, between two walls. */
export function pile(columns: number): Scene {
  const random = new Random(1);
  const width = columns * 20;
  const walls = [-100, width + 100].map((x) => ({ x, y: 1000, width: 200, height: 2400 }));
  const dynamics = Array.from({ length: columns * 20 }, (_, i) => ({
    x: 10 + (i % columns) * 20 + random.range(-2, 2),
    y: 10 + Math.floor(i / columns) * 20,
    width: random.range(12, 16),
    height: random.range(12, 16),
  }));
  const floor = { x: width / 2, y: -100, width: width + 400, height: 200 };
  return { statics: [floor, ...walls], dynamics, floors: dynamics.map(() => 0) };
}

/** 30 chains of 30 links, which start level and swing. */
function chains(): Scene {
  const [dynamics, hinges]: [Block[], Hinge[]] = [[], []];
  for (let i = 0; i < 900; i++) {
    const [x, y] = [Math.floor(i / 30) * 1000 + (i % 30) * 16, 0];
    dynamics.push({ x: x + 8, y, width: 16, height: 4 });
    hinges.push({ a: i, b: i % 30 === 0 ? undefined : i - 1, x, y });
  }
  return { dynamics, hinges };
}

/** 200 characters on 10 floors of 200 tiles, with a low hill every 10 tiles. */
function crowd(): Scene {
  const random = new Random(1);
  const statics: Block[] = [];
  for (let i = 0; i < 2000; i++) {
    const [x, y] = [(i % 200) * 32, Math.floor(i / 200) * FLOOR_SPACING];
    statics.push({ x, y, width: 32, height: 32 });
    if (i % 10 === 0) statics.push({ x, y: y + 1, width: 40, height: 40, angle: Math.PI / 4 - 0.1 });
  }
  const walkers = Array.from({ length: 200 }, (_, i) => ({
    x: random.range(20, 180) * 32,
    y: (i % 10) * FLOOR_SPACING + 50,
  }));
  return { statics, walkers };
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
    build: { ssr: join(import.meta.dirname, 'worker.ts'), outDir },
  });
  return join(outDir, 'worker.js');
}

interface Sample {
  readonly tickMs: number;
  readonly stepMs: number;
  readonly states: BodyState[];
}

/** Where the bodies are shows that every engine did the same work. Each figure is a median of the last five rounds. */
function soundnessOf(scene: Scene, samples: readonly Sample[]): Soundness {
  const { floors, hinges } = scene;
  const of = (measure: (states: BodyState[]) => number): number =>
    median(samples.slice(-5).map(({ states }) => measure(states)));
  if (hinges) return { gap: of((states) => widestGap(scene, states)) };
  const overlap = of((states) => deepestOverlap(scene, states));
  if (!floors) return { overlap };
  return { height: of((states) => states.reduce((sum, { y }, i) => sum + y - floors[i], 0) / floors.length), overlap };
}

export type Timing = Soundness & Pick<Sample, 'tickMs' | 'stepMs'>;

async function time(layout: Scene, names: readonly string[]): Promise<Record<string, Timing>> {
  const script = await bundleWorker();
  const runs = names.map((engine) => ({
    engine,
    worker: new Worker(script, { workerData: { engine, layout, box2dUrl: BOX2D_URL }, execArgv: [] }),
    samples: [] as Sample[],
  }));
  for (let round = -1; round < ROUNDS; round++) {
    for (const { worker, samples } of inTurn(runs, round + 1)) {
      worker.postMessage(round < 0 ? WARM_UP_TICKS : TICKS);
      const [sample] = await once(worker, 'message');
      if (round >= 0) samples.push(sample);
    }
  }
  await Promise.all(runs.map(({ worker }) => worker.terminate()));
  return Object.fromEntries(
    runs.map(({ engine, samples }) => [
      engine,
      {
        tickMs: median(samples.map(({ tickMs }) => tickMs)),
        stepMs: median(samples.map(({ stepMs }) => stepMs)),
        ...soundnessOf(layout, samples),
      },
    ]),
  );
}

export const timePile = (names: readonly string[]): Promise<Record<string, Timing>> => time(pile(100), names);
export const timeChains = (names: readonly string[]): Promise<Record<string, Timing>> => time(chains(), names);

async function compete(scene: string, layout: Scene, peer: 'matter' | 'rapier' = 'matter'): Promise<Result> {
  const figures = await time(layout, ['gloam', 'matter', 'rapier', 'box2d']);
  console.log(`${scene}: medians of ${ROUNDS} interleaved rounds of ${TICKS} ticks, in Node`);
  printTable(figures);
  // matter-js is left out here, since it would excuse almost anything.
  const faults = faultsOf(figures.gloam, [figures.rapier, figures.box2d]);
  for (const fault of faults) console.error(`${scene} FAILS: ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
  const ratio = figures[peer].tickMs / figures.gloam.tickMs;
  return { scene, peer: peer === 'matter' ? 'matter-js' : 'Rapier', ratio, isSound: faults.length === 0, ...figures };
}

// 500 x 20 tiles, and the same turned on its side.
export const physicsWide = (scene: string): Promise<Result> => compete(scene, level(500));
export const physicsTall = (scene: string): Promise<Result> => compete(scene, level(20));
export const physicsPile = (scene: string): Promise<Result> => compete(scene, pile(100));
export const physicsJoints = (scene: string): Promise<Result> => compete(scene, chains());
export const physicsCharacters = (scene: string): Promise<Result> => compete(scene, crowd(), 'rapier');
