import Matter from 'matter-js';
import { GRAVITY, steer, WALKER_HEIGHT, WALKER_RADIUS, type Block, type Layout, type Run } from './layout.ts';

const { Bodies, Body, Composite, Constraint, Engine } = Matter;

/** matter-js has no lines, so a line is made of thin boxes. Nor has it characters: walkers are bodies that cannot turn. */
export function matter({ statics = [], dynamics = [], line = [], hinges, walkers = [], canSleep }: Layout): Run {
  const engine = Engine.create({ gravity: { x: 0, y: -GRAVITY / 1000 }, enableSleeping: canSleep === true });
  const make = (block: Block, isStatic: boolean): Matter.Body => {
    const { x, y, angle = 0, width, height, isBall, mass = 1, restitution = 0, vx = 0, spin = 0 } = block;
    const options = { isStatic, angle, restitution, frictionAir: 0, collisionFilter: { group: hinges ? -1 : 0 } };
    const body = isBall ? Bodies.circle(x, y, width / 2, options) : Bodies.rectangle(x, y, width, height, options);
    if (isStatic) return body;
    Body.setMass(body, mass);
    Body.setVelocity(body, { x: vx / 60, y: 0 });
    Body.setAngularVelocity(body, spin / 60);
    return body;
  };
  const strips = line
    .slice(1)
    .map(({ x, y }, i) => ({ x: (x + line[i].x) / 2, y: y - 1, width: x - line[i].x, height: 2 }));
  const blocks = dynamics.map((block) => make(block, false));
  const pins = (hinges ?? []).map(({ a, b, x, y }) => {
    const from = (index?: number) => (index === undefined ? { x, y } : Matter.Vector.sub({ x, y }, dynamics[index]));
    const bodyB = b === undefined ? undefined : blocks[b];
    return Constraint.create({ bodyA: blocks[a], pointA: from(a), bodyB, pointB: from(b), length: 0, stiffness: 1 });
  });
  const characters = walkers.map(({ x, y }) =>
    Bodies.rectangle(x, y, 2 * WALKER_RADIUS, WALKER_HEIGHT, {
      chamfer: { radius: WALKER_RADIUS - 0.01 },
      inertia: Infinity,
      friction: 0,
      frictionAir: 0,
      collisionFilter: { group: -1 },
    }),
  );
  const bodies = [...blocks, ...characters];
  Composite.add(engine.world, [...[...statics, ...strips].map((block) => make(block, true)), ...bodies, ...pins]);
  let ticks = 0;
  return {
    tick() {
      characters.forEach((body, i) => {
        const { vx, vy } = steer(i, ticks);
        Body.setVelocity(body, { x: vx / 60, y: vy === undefined ? body.velocity.y : vy / 60 });
      });
      Engine.update(engine, 1000 / 60);
      ticks++;
    },
    state(index) {
      const { position, angle, velocity, angularVelocity, isSleeping: isAsleep } = bodies[index];
      return { ...position, angle, vx: velocity.x * 60, vy: velocity.y * 60, spin: angularVelocity * 60, isAsleep };
    },
  };
}
