import { PhysicsDebug } from 'gloam';
import { spawnMatter } from 'gloam/matter';
import { componentStory } from 'gloam/storybook';
import Matter from 'matter-js';
import { onEitherEngine } from './engines.ts';

export default { title: 'Physics/matter-js' };

const { Bodies, Composite, Composites, Constraint } = Matter;

/** Written as for matter-js alone, with y down. */
function wreckingBall(): Matter.Composite {
  const ball = Bodies.circle(-200, -100, 22, { density: 0.02, frictionAir: 0.002 });
  return Composite.add(Composite.create(), [
    Bodies.rectangle(0, 140, 480, 40, { isStatic: true }),
    Composites.pyramid(0, 0, 11, 6, 0, 0, (x: number, y: number) => Bodies.rectangle(x, y, 20, 20)),
    Bodies.polygon(110, -40, 5, 14),
    ball,
    Constraint.create({ pointA: { x: -10, y: -110 }, bodyB: ball }),
  ]);
}

export const SpawnMatter = {
  name: 'spawnMatter',
  ...onEitherEngine((plugins) =>
    componentStory(PhysicsDebug, {
      game: { width: 480, height: 270, gravity: [0, -1000], plugins },
      build({ world }, part) {
        world.spawn(part);
        spawnMatter(world, wreckingBall());
      },
    }),
  ),
};
