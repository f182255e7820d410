import { box, CollisionObject, createGame, Random, Transform } from 'gloam';
import Matter from 'matter-js';
import { inTurn, median, printTable, type Result } from './report.ts';

const GRAVITY = 900;
const ROUNDS = 5;

/** A box, with y up. */
interface Block {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

interface Layout {
  readonly statics: Block[];
  readonly dynamics: Block[];
  readonly warmUpTicks: number;
  readonly ticks: number;
}

interface Run {
  tick(): void;
  heights(): number[];
}

/** Nothing sleeps in either engine. Gloam runs whole frames, with all its default systems. */
const ENGINES: Record<string, (layout: Layout) => Run> = {
  gloam({ statics, dynamics }) {
    const game = createGame({ gravity: [0, -GRAVITY] });
    const spawn = ({ x, y, width, height }: Block, type: 'static' | 'dynamic') =>
      game.world.spawn(Transform({ x, y }), CollisionObject({ type, shape: box(width, height), canSleep: false }));
    for (const block of statics) spawn(block, 'static');
    const bodies = dynamics.map((block) => spawn(block, 'dynamic'));
    return { tick: () => game.tick(), heights: () => bodies.map((body) => game.world.get(body, Transform).y) };
  },
  matter({ statics, dynamics }) {
    const engine = Matter.Engine.create({ gravity: { x: 0, y: -GRAVITY / 1000 } });
    const make = ({ x, y, width, height }: Block, isStatic: boolean) =>
      Matter.Bodies.rectangle(x, y, width, height, { isStatic, frictionAir: 0 });
    const bodies = dynamics.map((block) => make(block, false));
    Matter.Composite.add(engine.world, [...statics.map((block) => make(block, true)), ...bodies]);
    return {
      tick: () => Matter.Engine.update(engine, 1000 / 60),
      heights: () => bodies.map(({ position }) => position.y),
    };
  },
};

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
  return { statics, dynamics, warmUpTicks: 120, ticks: 40 };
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
  return { statics: [{ x: 1000, y: -100, width: 2400, height: 200 }, ...walls], dynamics, warmUpTicks: 120, ticks: 40 };
}

function compete(scene: string, layout: Layout): Result {
  const runs = Object.entries(ENGINES).map(([name, start]) => ({ name, run: start(layout), samples: [] as number[] }));
  for (const { run } of runs) for (let i = 0; i < layout.warmUpTicks; i++) run.tick();
  for (let round = 0; round < ROUNDS; round++) {
    for (const { run, samples } of inTurn(runs, round)) {
      const start = performance.now();
      for (let i = 0; i < layout.ticks; i++) run.tick();
      samples.push((performance.now() - start) / layout.ticks);
    }
  }
  // Where the bodies ended up shows that both did the same work.
  const [gloam, matter] = runs.map(({ run, samples }) => ({
    tickMs: median(samples),
    medianHeight: median(run.heights()),
    lowest: Math.min(...run.heights()),
  }));
  console.log(`${scene}: medians of ${ROUNDS} interleaved rounds of ${layout.ticks} ticks, in Node`);
  printTable({ gloam, matter });
  return { scene, peer: 'matter-js', ratio: matter.tickMs / gloam.tickMs, gloam, matter };
}

export const physicsWide = (): Result => compete('physics-wide', level(1000));
export const physicsTall = (): Result => compete('physics-tall', level(20));
export const physicsPile = (): Result => compete('physics-pile', pile());
