import { box, capsule, CharacterController, circle, CollisionObject, compound, defineSystem, Flipbook } from 'gloam';
import { Input, Joint, PhysicsDebug, polygon, polyline, rayCast, Sprite, Transform } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { onEitherEngine } from './engines.ts';
import { buildRoom, crate, SMALL } from './set.ts';

export default { title: 'Physics' };

export const collisionObject = {
  name: 'CollisionObject',
  ...onEitherEngine((plugins) =>
    componentStory(CollisionObject, {
      live: true,
      values: { type: 'dynamic', vx: 160, vy: 100, spin: -4, restitution: 0.4, mass: 4 },
      game: { ...SMALL, plugins },
      async build(game, part) {
        const art = await buildRoom(game);
        for (let row = 0; row < 4; row++)
          for (let i = 0; i < 4 - row; i++) game.world.spawn(...crate(art, 10 + row * 9 + i * 18, -40 + row * 16));
        game.world.spawn(...crate(art, -100, 30), Sprite({ tint: '#9cf' }), part);
      },
    }),
  ),
};

/** Paces to and fro, unless the arrow keys steer it. */
const pace = defineSystem({
  name: 'pace',
  phase: 'fixed',
  run(world) {
    const input = world.resource(Input);
    const steering = Number(input.held('ArrowRight')) - Number(input.held('ArrowLeft'));
    for (const row of world.query(CharacterController)) {
      const { x, scaleX } = world.get(row, Transform);
      const { wallSide, grounded } = world.get(row, CharacterController);
      const direction = steering || -wallSide || (Math.abs(x) > 105 ? -Math.sign(x) : scaleX);
      world.set(row, Transform, { scaleX: direction });
      world.set(row, CollisionObject, {
        vx: direction * 60,
        vy: grounded && input.pressed('ArrowUp', 'Space') ? 260 : undefined,
      });
    }
  },
});

export const characterController = {
  name: 'CharacterController',
  ...onEitherEngine((plugins) =>
    componentStory(CharacterController, {
      live: true,
      game: { ...SMALL, plugins, systems: [pace] },
      async build(game, part) {
        const { world } = game;
        const art = await buildRoom(game);
        world.spawn(PhysicsDebug());
        world.spawn(
          Transform({ y: -48 }),
          CollisionObject({
            shape: polygon([
              [-70, 0],
              [-40, 20],
              [-20, 20],
              [-20, 16],
              [-8, 16],
              [-8, 12],
              [4, 12],
              [24, 0],
            ]),
          }),
        );
        world.spawn(...crate(art, 60, -40));
        world.spawn(
          Transform({ x: -100, y: -30 }),
          Flipbook({ animation: art.animation('run') }),
          CollisionObject({ shape: capsule(5, 24) }),
          part,
        );
      },
    }),
  ),
};

export const CharacterWeight = {
  name: 'CharacterController on a seesaw',
  ...onEitherEngine((plugins) =>
    componentStory(CharacterController, {
      live: true,
      values: { hasWeight: true, constantSpeed: true, keepPlatformVelocity: true },
      game: { ...SMALL, plugins, systems: [pace] },
      async build(game, part) {
        const { world } = game;
        const art = await buildRoom(game);
        world.spawn(PhysicsDebug({ contacts: false }));
        world.spawn(Transform({ y: -36 }), CollisionObject({ type: 'dynamic', shape: box(130, 3), mass: 2 }), Joint());
        world.spawn(
          Transform({ x: -50, y: -10 }),
          Flipbook({ animation: art.animation('run') }),
          CollisionObject({ shape: capsule(5, 24), mass: 2 }),
          part,
        );
      },
    }),
  ),
};

export const joint = {
  name: 'Joint',
  ...onEitherEngine((plugins) =>
    componentStory(Joint, {
      live: true,
      values: { type: 'rope' },
      game: { ...SMALL, plugins },
      async build(game, part) {
        const { world } = game;
        const art = await buildRoom(game);
        world.spawn(PhysicsDebug({ contacts: false }));
        let b = world.spawn(Transform({ y: 55 }), CollisionObject({ shape: circle(2) }));
        for (let i = 1; i <= 3; i++) b = world.spawn(...crate(art, i * 28, 55), Joint({ b, anchorA: [-8, 0] }), part);
      },
    }),
  ),
};

const scan = defineSystem({
  name: 'scan',
  phase: 'update',
  run: (world) => void rayCast(world, [0, 60], [Math.sin(world.time.elapsed) * 120, -70]),
});

export const physicsDebug = {
  name: 'PhysicsDebug',
  ...onEitherEngine((plugins) =>
    componentStory(PhysicsDebug, {
      live: true,
      game: { ...SMALL, plugins, systems: [scan] },
      async build(game, part) {
        const { world } = game;
        await buildRoom(game, '#556');
        world.spawn(part);
        world.spawn(
          CollisionObject({
            shape: polyline([
              [-115, 0],
              [-85, -35],
              [-50, -47],
            ]),
          }),
        );
        world.spawn(Transform({ x: 85, y: -20 }), CollisionObject({ type: 'kinematic', shape: box(44, 4), spin: 1 }));
        world.spawn(Transform({ x: 20, y: 20 }), CollisionObject({ type: 'trigger', shape: circle(14) }));
        const corner = polygon([
          [0, 0],
          [24, 0],
          [24, 8],
          [8, 8],
          [8, 24],
          [0, 24],
        ]);
        const dumbbell = compound([{ shape: box(20, 3) }, { shape: circle(6), x: -12 }, { shape: circle(6), x: 12 }]);
        [circle(8), box(18, 12), corner, capsule(6, 26), dumbbell].forEach((shape, i) => {
          world.spawn(
            Transform({ x: -95 + i * 36, y: 40, rotation: i }),
            CollisionObject({ type: 'dynamic', shape, angularDamping: 1 }),
          );
        });
      },
    }),
  ),
};
