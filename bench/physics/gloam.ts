import { box, capsule, CharacterController, circle, CollisionObject, createGame, isSleeping, Joint } from 'gloam';
import { polyline, Static, Transform, type Plugin } from 'gloam';
import { matterEngineOf, matterPlugin } from 'gloam/matter';
import { GRAVITY, steer, WALKER_HEIGHT, WALKER_RADIUS, type Block, type Layout, type Run } from './layout.ts';

/** Gloam runs whole frames, with all its default systems. */
export function gloam(layout: Layout, plugins: Plugin[] = []): Run {
  const { statics = [], dynamics = [], line, hinges, walkers = [], canSleep = false } = layout;
  const game = createGame({ gravity: [0, -GRAVITY], plugins });
  const { world } = game;
  if (plugins.includes(matterPlugin)) matterEngineOf(world).enableSleeping = canSleep;
  const spawn = (block: Block, type: 'static' | 'dynamic') => {
    const { x, y, angle, width, height, isBall, mass, friction, restitution, vx, spin } = block;
    const shape = isBall ? circle(width / 2) : box(width, height);
    return world.spawn(
      Transform({ x, y, rotation: angle }),
      CollisionObject({ type, shape, mass, friction, restitution, vx, spin, canSleep, mask: hinges && [] }),
    );
  };
  for (const block of statics) world.add(spawn(block, 'static'), Static());
  if (line) world.spawn(CollisionObject({ shape: polyline(line.map(({ x, y }) => [x, y])) }));
  const blocks = dynamics.map((block) => spawn(block, 'dynamic'));
  for (const { a, b, x, y } of hinges ?? []) {
    const anchorA = [x - dynamics[a].x, y - dynamics[a].y] as const;
    world.add(blocks[a], Joint({ type: 'hinge', b: b === undefined ? undefined : blocks[b], anchorA }));
  }
  const shape = capsule(WALKER_RADIUS, WALKER_HEIGHT);
  const characters = walkers.map(({ x, y }) =>
    world.spawn(
      Transform({ x, y }),
      CollisionObject({ shape, group: 'walker', mask: ['default'] }),
      CharacterController(),
    ),
  );
  const bodies = [...blocks, ...characters];
  return {
    tick() {
      characters.forEach((character, i) => world.set(character, CollisionObject, steer(i, world.time.tick)));
      game.tick();
    },
    state(index) {
      const { x, y, rotation } = world.get(bodies[index], Transform);
      const { vx, vy, spin } = world.get(bodies[index], CollisionObject);
      return { x, y, angle: rotation, vx, vy, spin, isAsleep: isSleeping(world, bodies[index]) };
    },
  };
}
