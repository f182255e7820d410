import { box, circle, CollisionObject, compound, defineSystem, explode, Joint, jointState } from 'gloam';
import { PhysicsDebug, Transform, type Game, type Shape } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, crate, SMALL } from './set.ts';

export default { title: 'Physics/Machines' };

const dynamic = (shape: Shape, x: number, y: number, mass = 1) =>
  [Transform({ x, y }), CollisionObject({ type: 'dynamic', shape, mass, friction: 0.9 })] as const;

async function buildShop(game: Game): ReturnType<typeof buildRoom> {
  game.world.spawn(PhysicsDebug({ contacts: false }));
  return buildRoom(game, '#778');
}

/** Turns a slider's motor round at each end of its track, and a car's at each side of the picture. */
const shuttle = defineSystem({
  name: 'shuttle',
  phase: 'fixed',
  run(world) {
    for (const row of world.query(Joint)) {
      const { type, b, lower = -Infinity, upper = Infinity, motorSpeed } = world.get(row, Joint);
      const travel = jointState(world, row)?.distance ?? 0;
      const x = b === undefined ? 0 : world.get(b, Transform).x;
      const isAtEnd =
        type === 'slider'
          ? motorSpeed > 0
            ? travel > upper - 1
            : travel < lower + 1
          : x * Math.sign(motorSpeed) < -50;
      if (isAtEnd) world.set(row, Joint, { motorSpeed: -motorSpeed });
    }
  },
});

export const Motor = componentStory(Joint, {
  live: true,
  values: { type: 'slider', axis: [1, 1], lower: 0, upper: 70, motorSpeed: 40, motorForce: 5000 },
  game: { ...SMALL, systems: [shuttle] },
  async build(game, part) {
    const { world } = game;
    const art = await buildShop(game);
    world.spawn(...dynamic(box(36, 4), -70, -36), part);
    world.spawn(...crate(art, -70, -26));
    world.spawn(...dynamic(box(44, 4), 62, 0), Joint({ anchorA: [-22, 0], lower: -0.6, upper: 0.6 }));
    world.spawn(...dynamic(box(30, 4), 90, -28), Joint({ motorSpeed: 3, motorForce: 50_000 }));
  },
});

export const Wheels = componentStory(Joint, {
  live: true,
  values: { type: 'wheel', frequency: 5, damping: 0.7, lower: -5, upper: 5, motorSpeed: -8, motorForce: 12_000 },
  game: { ...SMALL, systems: [shuttle] },
  async build(game, part) {
    const { world } = game;
    await buildShop(game);
    world.spawn(Transform({ x: 10, y: -74 }), CollisionObject({ shape: circle(32) }));
    const b = world.spawn(...dynamic(box(50, 8), -60, -26, 3));
    for (const x of [-78, -42]) world.spawn(...dynamic(circle(8), x, -38), Joint({ b }), part);
  },
});

export const Breaking = componentStory(Joint, {
  live: true,
  values: { type: 'soft-weld', frequency: 10, damping: 0.5, breakForce: 30_000 },
  game: SMALL,
  async build(game, part) {
    const { world } = game;
    const art = await buildShop(game);
    let b = world.spawn(Transform({ x: -64 }), CollisionObject({ shape: box(8, 16) }));
    for (let i = 0; i < 5; i++)
      b = world.spawn(...dynamic(box(24, 4), i * 24 - 48, 0), Joint({ b, anchorA: [-12, 0] }), part);
    world.spawn(Joint({ a: b, anchorA: [12, 0] }), part);
    world.spawn(...crate(art, 0, 300), CollisionObject({ mass: 6 }));
  },
});

export const Conveyor = componentStory(CollisionObject, {
  live: true,
  values: { surfaceSpeed: 40, friction: 0.9 },
  game: SMALL,
  async build(game, part) {
    const { world } = game;
    const art = await buildShop(game);
    // The belt ends in a slippery chute, and has a trigger above it.
    const shape = compound([
      { shape: box(120, 8) },
      { shape: box(40, 4), x: 78, y: -6, rotation: -0.4, friction: 0, surfaceSpeed: 0 },
      { shape: circle(12), x: 30, y: 18, trigger: true },
    ]);
    world.spawn(Transform({ x: -40, y: -10 }), CollisionObject({ shape }), part);
    for (let i = 0; i < 3; i++) world.spawn(...crate(art, i * 28 - 88, 10 + i * 30));
  },
});

const blast = defineSystem({
  name: 'blast',
  phase: 'fixed',
  run(world) {
    if (world.time.tick % 180 === 60) explode(world, [world.random.range(-20, 20), -46], { radius: 70, impulse: 300 });
  },
});

export const Explosion = componentStory(CollisionObject, {
  live: true,
  values: { type: 'dynamic', rollingResistance: 0.2, centreOfMass: [0, -4] },
  game: { ...SMALL, systems: [blast] },
  async build(game, part) {
    const { world } = game;
    const art = await buildShop(game);
    for (const x of [-124, 124]) world.spawn(Transform({ x }), CollisionObject({ shape: box(8, 600) }));
    for (let row = 0; row < 3; row++)
      for (let i = 0; i < 3 - row; i++) world.spawn(...crate(art, row * 9 + i * 18 - 18, row * 16 - 40));
    for (const x of [-45, 45]) world.spawn(Transform({ x, y: -38 }), CollisionObject({ shape: circle(10) }), part);
  },
});
