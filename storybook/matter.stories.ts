import { Camera, PhysicsDebug, Sprite, Transform } from 'gloam';
import { spawnMatter } from 'gloam/matter';
import { componentStory } from 'gloam/storybook';
import Matter from 'matter-js';
import { onEitherEngine } from './engines.ts';
import { buildRoom } from './set.ts';

export default { title: 'Physics/matter-js' };

const { Bodies, Composite, Composites, Constraint } = Matter;

/** Written as for matter-js alone, with y down. */
function wreckingBall(): Matter.Composite {
  const ball = Bodies.circle(-200, -172, 22, { density: 0.02, frictionAir: 0.002 });
  return Composite.add(Composite.create(), [
    Composites.pyramid(0, -72, 11, 6, 0, 0, (x: number, y: number) => Bodies.rectangle(x, y, 20, 20)),
    Bodies.polygon(110, -112, 5, 14),
    ball,
    Constraint.create({ pointA: { x: -10, y: -182 }, bodyB: ball }),
  ]);
}

export const SpawnMatter = {
  name: 'spawnMatter',
  ...onEitherEngine((plugins) =>
    componentStory(PhysicsDebug, {
      live: true,
      game: { width: 480, height: 270, filtering: 'nearest', gravity: [0, -1000], plugins },
      async build(game, part) {
        const { world } = game;
        const art = await buildRoom(game);
        world.spawn(part, Camera(), Transform({ y: 60 }));
        const scene = wreckingBall();
        const bodies = Composite.allBodies(scene);
        spawnMatter(world, scene).forEach((entity, i) => {
          if (bodies[i].vertices.length === 4)
            world.add(entity, Sprite({ image: art.frame('crate'), width: 20, height: 20 }));
        });
      },
    }),
  ),
};
