import { box, Camera, CollisionObject, createGame, createImage, createMap, Light, Random, Sprite, Static } from 'gloam';
import { Tilemap, Transform, type World } from 'gloam';
import { createTestTiles } from 'gloam/testing';
import { memory } from './memory.ts';
import { median, printTable, type Result } from './report.ts';

const image = createImage(4, 4);

/** Spawns some things at random, in view or else spread so that a screen always holds about 100. */
const scatter =
  (spreads: boolean, make: (world: World, place: ReturnType<typeof Transform>) => unknown) =>
  (world: World, count: number) => {
    const random = new Random(1);
    const span = spreads ? Math.sqrt(count / 100) : 1;
    for (let i = 0; i < count; i++)
      make(world, Transform({ x: random.range(-320, 320) * span, y: random.range(-180, 180) * span }));
  };

const KINDS: Record<string, [counts: number[], fill: (world: World, count: number) => void]> = {
  'sprites in view': [
    [1, 10_000, 100_000, 1_000_000],
    scatter(false, (world, place) => world.spawn(place, Sprite({ image }))),
  ],
  'static sprites, 100 in view': [
    [10_000, 100_000],
    scatter(true, (world, place) => world.spawn(place, Sprite({ image }), Static())),
  ],
  'lights, 100 in view': [
    [10_000, 100_000],
    scatter(true, (world, place) => world.spawn(place, Light({ radius: 30 }), Static())),
  ],
  'static bodies': [
    [10_000, 100_000],
    (world, count) => {
      const solid = CollisionObject({ shape: box(8, 8) });
      scatter(true, (_, place) => world.spawn(place, solid, Static()))(world, count);
      world.spawn(CollisionObject({ type: 'dynamic', vx: 20, canSleep: false }));
    },
  ],
  tiles: [
    [1_000_000, 10_000_000],
    (world, count) => {
      const side = Math.round(Math.sqrt(count));
      const ground = Array(side).fill(new Int32Array(side).fill(1));
      world.spawn(Tilemap({ map: createMap({ source: createTestTiles({ tiles: {} }), layers: { ground } }) }));
    },
  ],
};

function measure(count: number, fill: (world: World, count: number) => void): Record<string, number> {
  const before = memory();
  const start = performance.now();
  const game = createGame();
  game.world.spawn(Camera());
  fill(game.world, count);
  game.tick();
  const buildMs = performance.now() - start;
  const frames: number[] = [];
  for (const end = performance.now() + 1000; performance.now() < end;) {
    const began = performance.now();
    game.tick();
    frames.push(performance.now() - began);
  }
  const memoryMB = (memory() - before) / 1e6;
  game.tick();
  return { buildMs, frameMs: median(frames), memoryMB };
}

/** Headless frames, which end with the draw lists. The ratio is 10 over the worst growth of a frame for ten times the things. */
export function growth(): Result {
  const figures: Record<string, Record<string, number>> = {};
  let worst = 0;
  for (const [kind, [counts, fill]] of Object.entries(KINDS)) {
    const runs = counts.map(
      (count) =>
        (figures[`${count.toLocaleString('en')} ${count === 1 ? kind.replace('sprites', 'sprite') : kind}`] = measure(
          count,
          fill,
        )),
    );
    for (let i = 1; i < counts.length; i++)
      if (counts[i] === counts[i - 1] * 10) worst = Math.max(worst, runs[i].frameMs / runs[i - 1].frameMs);
  }
  printTable(figures);
  return { scene: 'growth', peer: 'linear growth', ratio: 10 / worst, ...figures };
}
