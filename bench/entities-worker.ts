// Measures one thing in a thread of its own, whose heap holds nothing else.
import * as bitecs from 'bitecs';
import { box, Camera, CollisionObject, createGame, createImage, defineComponent, Random, Sprite } from 'gloam';
import { Static, Transform, type Entity, type Part, type World } from 'gloam';
import { parentPort, workerData } from 'node:worker_threads';
import { memory } from './memory.ts';
import { median } from './report.ts';

const ALIVE = 20_000;
const REPLACED = 2000;
const WEIGHED = 100_000;

/** Replaces the oldest entities, and then lists them all, as the next system would. */
type Churn = () => void;

function churnOf(spawn: (seed: number) => number, despawn: (id: number) => void, count: () => number): Churn {
  const ids = Array.from({ length: ALIVE }, (_, i) => spawn(i));
  let oldest = 0;
  return () => {
    for (let i = 0; i < REPLACED; i++, oldest = (oldest + 1) % ALIVE) {
      despawn(ids[oldest]);
      ids[oldest] = spawn(i);
    }
    if (count() !== ALIVE) throw new Error(`${count()} entities are alive, and not ${ALIVE}.`);
  };
}

function bitecsChurn(hasSprite: boolean): Churn {
  const world = bitecs.createWorld();
  const Position = { x: [0.5], y: [0.5] };
  const Velocity = { x: [0.5], y: [0.5] };
  const Picture = { image: [{}] };
  const spawn = (seed: number): number => {
    const id = bitecs.addEntity(world);
    bitecs.addComponent(world, id, Position);
    bitecs.addComponent(world, id, Velocity);
    Position.x[id] = Position.y[id] = Velocity.x[id] = Velocity.y[id] = seed / 7;
    if (hasSprite) bitecs.addComponent(world, id, Picture);
    if (hasSprite) Picture.image[id] = Picture;
    return id;
  };
  const despawn = (id: number): void => bitecs.removeEntity(world, id);
  return churnOf(spawn, despawn, () => bitecs.query(world, [Position, Velocity]).length);
}

function gloamChurn(hasSprite: boolean): Churn {
  const game = createGame();
  const { world } = game;
  const Mover = defineComponent('Mover', { vx: 0, vy: 0 });
  const image = createImage(4, 4);
  const spawn = (seed: number): number => {
    const [place, mover] = [Transform({ x: seed / 7, y: seed / 7 }), Mover({ vx: seed / 7, vy: seed / 7 })];
    return hasSprite ? world.spawn(place, mover, Sprite({ image })) : world.spawn(place, mover);
  };
  const despawn = (entity: number): void => world.despawn(entity as Entity);
  const churn = churnOf(spawn, despawn, () => world.query(Transform, Mover).length);
  // A frame makes the built-in systems' queries and hooks, which a real game has.
  world.spawn(Camera());
  game.tick();
  return churn;
}

/** Microseconds for one despawn and one spawn, in rounds that take turns. */
function spawning(hasSprite: boolean): Record<string, number> {
  const churns = [gloamChurn(hasSprite), bitecsChurn(hasSprite)];
  const rounds: number[][] = [[], []];
  for (let round = 0; round < 30; round++) {
    churns.forEach((churn, i) => {
      const start = performance.now();
      for (let k = 0; k < 5; k++) churn();
      if (round >= 10) rounds[i].push(((performance.now() - start) * 1000) / (5 * REPLACED));
    });
  }
  const [micros, bitecsMicros] = rounds.map(median);
  return { micros, bitecsMicros, times: micros / bitecsMicros };
}

/** What one more entity adds to a game that has run some frames, and its time up to the end of the first. */
function weigh(parts: Part[], span: number, begin?: (world: World) => void): Record<string, number> {
  const play = (count: number) => {
    const start = performance.now();
    const game = createGame();
    const random = new Random(1);
    game.world.spawn(Camera());
    begin?.(game.world);
    for (let i = 0; i < count; i++)
      game.world.spawn(Transform({ x: random.range(-300, 300) * span, y: random.range(-160, 160) * span }), ...parts);
    game.tick();
    const micros = ((performance.now() - start) * 1000) / count;
    game.tick(3);
    return { game, micros };
  };
  const small = play(2000);
  const before = memory();
  const large = play(WEIGHED);
  const bytes = (memory() - before) / WEIGHED;
  for (const { game } of [small, large]) game.tick();
  return { micros: large.micros, bytes };
}

const MEASURES = {
  spawn: () => spawning(false),
  spawnSprite: () => spawning(true),
  sprite: () => weigh([Sprite({ image: createImage(4, 4) })], 1),
  staticBody: () =>
    weigh([CollisionObject({ shape: box(8, 8) }), Static()], Math.sqrt(WEIGHED / 100), (world) =>
      world.spawn(CollisionObject({ type: 'dynamic', vx: 20, canSleep: false })),
    ),
};

export type Measure = keyof typeof MEASURES;
parentPort?.postMessage(MEASURES[workerData as Measure]());
