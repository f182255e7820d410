// One engine in a thread of its own. Gloam calls into matter-js too, and sharing its compiled code would slow both.
import { box, CollisionObject, createGame, Static, Transform } from 'gloam';
import Matter from 'matter-js';
import { parentPort, workerData } from 'node:worker_threads';
import type { Block, Layout } from './physics-scenes.ts';

const GRAVITY = 900;

interface Run {
  tick(): void;
  heights(): number[];
}

/** Nothing sleeps in any engine. Gloam runs whole frames, with all its default systems. */
const ENGINES: Record<string, (layout: Layout) => Run | Promise<Run>> = {
  gloam({ statics, dynamics }) {
    const game = createGame({ gravity: [0, -GRAVITY] });
    const spawn = ({ x, y, width, height }: Block, type: 'static' | 'dynamic') =>
      game.world.spawn(Transform({ x, y }), CollisionObject({ type, shape: box(width, height), canSleep: false }));
    for (const block of statics) game.world.add(spawn(block, 'static'), Static());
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
  async rapier({ statics, dynamics }) {
    const { ColliderDesc, init, RigidBodyDesc, World } = await import('@dimforge/rapier2d-compat');
    await init();
    const world = Object.assign(new World({ x: 0, y: -GRAVITY }), { lengthUnit: 16 });
    const make = ({ x, y, width, height }: Block, kind: 'fixed' | 'dynamic') => {
      const body = world.createRigidBody(RigidBodyDesc[kind]().setTranslation(x, y).setCanSleep(false));
      world.createCollider(ColliderDesc.cuboid(width / 2, height / 2), body);
      return body;
    };
    for (const block of statics) make(block, 'fixed');
    const bodies = dynamics.map((block) => make(block, 'dynamic'));
    const heights = (): number[] => bodies.map((body) => body.translation().y);
    // A game must read each body's place back out of WebAssembly.
    return { tick: () => void [world.step(), heights()], heights };
  },
};

const run = await ENGINES[workerData.engine](workerData.layout);
parentPort?.on('message', (ticks: number) => {
  const start = performance.now();
  for (let i = 0; i < ticks; i++) run.tick();
  parentPort?.postMessage({ tickMs: (performance.now() - start) / ticks, heights: run.heights() });
});
