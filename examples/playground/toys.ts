import { box, circle, CollisionObject, cos, defineComponent, GameObject, Joint, sin, Sprite, Transform } from 'gloam';
import type { Atlas, Entity, Part, Shape, World } from 'gloam';
import { GORGE } from './ground.ts';

const PLANK = 20;
const LINK = 14;
export const CRANE = { x: 1800, y: 172, left: 1630, right: 1990, button: 1600 };
export const PYRAMID_ROWS = 7;

/** A crate of the pyramid, with where it was built. */
export const Brick = defineComponent('Brick', { x: 0, y: 0 }, { requires: [Transform] });
/** The rope that holds the wrecking ball up. */
export const Latch = defineComponent('Latch', {});

function toy(art: Atlas, name: string, shape: Shape, x: number, y: number): Part[] {
  return [
    GameObject({ name }),
    Transform({ x, y }),
    Sprite({ image: art.frame(name) }),
    CollisionObject({ type: 'dynamic', shape, friction: 0.6 }),
  ];
}

/** Loose things to push and throw, and a seesaw to drive over. */
export function spawnToys(world: World, art: Atlas): void {
  for (const [x, y] of [
    [-90, 8],
    [-72, 8],
    [-81, 24],
  ])
    world.spawn(...toy(art, 'crate', box(16, 16), x, y));
  for (const x of [90, 1130])
    world.spawn(
      ...toy(art, 'ball', circle(9), x, 90),
      CollisionObject({ mass: 0.2, restitution: 0.75, linearDamping: 0.3, rollingResistance: 0.05 }),
    );
  world.spawn(Transform({ x: 1450, y: 6, z: 1 }), Sprite({ image: art.frame('stand') }));
  world.spawn(
    ...toy(art, 'seesaw', box(100, 5), 1450, 11),
    Transform({ rotation: 0.17 }),
    CollisionObject({ mass: 3, friction: 0.9, centreOfMass: [-4, 0] }),
    Joint({ type: 'hinge' }),
  );
}

/** Planks that are hinged end to end. They hang a little apart, which gives the bridge its sag. */
export function spawnBridge(world: World, art: Atlas): void {
  const count = (GORGE.right - GORGE.left) / PLANK;
  const y = GORGE.top - 2.5;
  const half = PLANK / 2 + 0.06;
  let last: Entity | undefined;
  for (let i = 0; i < count; i++) {
    last = world.spawn(
      ...toy(art, 'plank', box(PLANK, 5), GORGE.left + (i + 0.5) * PLANK, y),
      CollisionObject({ mass: 1.5, friction: 0.9, angularDamping: 4, linearDamping: 0.5, mask: ['default'] }),
      Joint({ type: 'hinge', b: last, anchorA: [-half, 0], anchorB: last ? [half, 0] : [GORGE.left, y] }),
    );
  }
  world.spawn(Joint({ type: 'hinge', a: last, anchorA: [half, 0], anchorB: [GORGE.right, y] }));
  for (const x of [GORGE.left - 3, GORGE.right + 3])
    world.spawn(Transform({ x, y: GORGE.top + 9, z: -1 }), Sprite({ image: art.frame('post') }));
}

export function spawnPyramid(world: World, art: Atlas): void {
  for (let row = 0; row < PYRAMID_ROWS; row++) {
    for (let i = 0; i < PYRAMID_ROWS - row; i++) {
      const [x, y] = [CRANE.x + 72 + (i - (PYRAMID_ROWS - 1 - row) / 2) * 17, 8 + row * 16];
      world.spawn(...toy(art, 'crate', box(16, 16), x, y), CollisionObject({ mass: 0.5 }), Brick({ x, y }));
    }
  }
}

/** A ball on a chain, drawn back and tied to the crane. Gives the button in the road that lets it go. */
export function spawnWreckingBall(world: World, art: Atlas): Entity {
  const rotation = -1.35;
  const along = (length: number): [number, number] => [
    CRANE.x + length * sin(rotation),
    CRANE.y - length * cos(rotation),
  ];
  const links = 9;
  let last: Entity | undefined;
  for (let i = 0; i < links; i++) {
    last = world.spawn(
      ...toy(art, 'link', box(4, LINK), ...along((i + 0.5) * LINK)),
      Transform({ rotation, z: -0.5 }),
      CollisionObject({ mass: 1.5, angularDamping: 2 }),
      Joint({ type: 'hinge', b: last, anchorA: [0, LINK / 2] }),
    );
  }
  const [x, y] = along(links * LINK + 16);
  const ball = world.spawn(
    ...toy(art, 'wrecker', circle(16), x, y),
    Transform({ rotation }),
    CollisionObject({ mass: 40, linearDamping: 0.1 }),
    Joint({ type: 'hinge', b: last, anchorA: [0, 16] }),
  );
  // A rope takes the ball's weight, so that it cannot stretch the much lighter chain.
  world.spawn(Joint({ type: 'rope', a: ball, anchorA: [0, 16], anchorB: [CRANE.x, CRANE.y] }));
  const top = CRANE.y + 4;
  world.spawn(
    Latch(),
    Joint({ type: 'weld', a: ball }),
    Transform({ x, y: (y + top) / 2, z: -1, rotation: Math.PI / 2 }),
    Sprite({ image: art.frame('rope'), fill: 'repeat', width: top - y }),
  );
  return world.spawn(
    Transform({ x: CRANE.button, y: 3, z: 1.5 }),
    Sprite({ image: art.frame('button') }),
    CollisionObject({ type: 'trigger', shape: box(26, 10) }),
  );
}
