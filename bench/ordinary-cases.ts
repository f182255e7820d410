import { Camera, createGame, createImage, defineComponent, defineMaterial, defineSystem, field, Random } from 'gloam';
import { CollisionObject, Sprite, Static, Transform, type Game, type System } from 'gloam';

export const SPRITE_COUNT = 20_000;
// Sprites stay within this of the middle, so that all of them are in view in every case.
const REACH_X = 300;
const REACH_Y = 160;

const Mover = defineComponent('Mover', { vx: 0, vy: 0 });

const moveByColumns = defineSystem({
  name: 'move',
  phase: 'fixed',
  run(world, dt) {
    const { x, y } = world.columns(Transform);
    const { vx, vy } = world.columns(Mover);
    const { rows } = world.query(Mover);
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      x[row] += vx[row] * dt;
      y[row] += vy[row] * dt;
      if (Math.abs(x[row]) > REACH_X) vx[row] = -vx[row];
      if (Math.abs(y[row]) > REACH_Y) vy[row] = -vy[row];
    }
  },
});

const moveByCopies = defineSystem({
  name: 'move',
  phase: 'fixed',
  run(world, dt) {
    for (const row of world.query(Mover)) {
      const place = world.get(row, Transform);
      const { vx, vy } = world.get(row, Mover);
      const x = place.x + vx * dt;
      const y = place.y + vy * dt;
      world.set(row, Transform, { x, y });
      if (Math.abs(x) > REACH_X) world.set(row, Mover, { vx: -vx });
      if (Math.abs(y) > REACH_Y) world.set(row, Mover, { vy: -vy });
    }
  },
});

const moveByLoop = defineSystem({
  name: 'move',
  phase: 'fixed',
  run(world, dt) {
    world.each([Transform, Mover], (place, mover) => {
      place.x += mover.vx * dt;
      place.y += mover.vy * dt;
      if (Math.abs(place.x) > REACH_X) mover.vx = -mover.vx;
      if (Math.abs(place.y) > REACH_Y) mover.vy = -mover.vy;
    });
  },
});

/** A real game has many components and loops, and the code that they share is slower for having seen them all. */
const EXTRAS = Array.from({ length: 16 }, (_, i) =>
  defineComponent(`Extra${i}`, { [`plain${i}`]: 1, [`ranged${i}`]: field.number(0, { min: 0 }), [`flag${i}`]: false }),
);

const useExtras = defineSystem({
  name: 'use-extras',
  phase: 'fixed',
  run(world) {
    // These run only during the warm-up, so that the frame's time is the sprites' alone.
    for (const Extra of world.time.tick < 20 ? EXTRAS : []) {
      const names = Object.keys(Extra.fields);
      world.each([Extra], (extra) => names.forEach((name) => Reflect.set(extra, name, extra[name])));
      world.each([Transform, Extra], (place) => void (place.z += 1));
      world.each([Extra], (_, entity) => world.set(entity, Extra, world.get(entity, Extra)));
    }
  },
});

const fade = defineSystem({
  name: 'fade',
  phase: 'update',
  run(world) {
    const { alpha } = world.columns(Sprite);
    const { rows } = world.query(Sprite);
    const { frame } = world.time;
    for (let i = 0; i < rows.length; i++) alpha[rows[i]] = (((frame + i) & 127) + 1) / 128;
  },
});

const washed = defineMaterial({
  name: 'washed',
  glsl: 'void shade(inout Surface surface) { surface.color.rgb = sqrt(surface.color.rgb * surface.color.a); }',
});

/** How a game differs from the plainest. */
interface Case {
  /** The most that its frame may cost, as a multiple of the plainest one. */
  readonly atMost?: number;
  readonly systems?: System[];
  readonly camera?: Parameters<typeof Camera>[0];
  readonly cameraPlace?: Parameters<typeof Transform>[0];
  readonly sprite?: Parameters<typeof Sprite>[0];
  /** Whether each sprite is the child of an entity of its own, which is what moves. */
  readonly hasParents?: boolean;
}

export const PLAINEST = 'The plainest';

export const CASES: Record<string, Case> = {
  [PLAINEST]: {},
  '`snap: true`': { atMost: 1.5, camera: { snap: true } },
  'A material on each sprite': { atMost: 1.5, sprite: { material: washed() } },
  'A parent for each sprite': { atMost: 2, hasParents: true },
  'A perspective camera': { atMost: 2, camera: { projection: 'perspective' } },
  'Moved by `world.get` and `world.set`': { atMost: 12, systems: [useExtras, moveByCopies] },
  'Moved by `world.each`': { atMost: 2, systems: [useExtras, moveByLoop] },
  'Cut-out billboards, seen at an angle': {
    camera: { projection: 'perspective', zoom: 0.7 },
    cameraPlace: { rotationX: 0.8 },
    sprite: { billboard: 'upright', depth: 'cutout' },
  },
  'Every sprite fading': { systems: [moveByColumns, fade] },
};

export function build({ systems = [moveByColumns], camera, cameraPlace, sprite, hasParents }: Case): Game {
  const game = createGame({ systems });
  const { world } = game;
  const random = new Random(1);
  const picture = Sprite({ image: createImage(4, 4), ...sprite });
  world.spawn(Camera(camera), Transform(cameraPlace));
  if (systems.includes(useExtras)) {
    for (const Extra of EXTRAS) for (let i = 0; i < 4; i++) world.spawn(Transform(), Extra());
    // These bring the hooks that a change to a transform may have to run.
    world.spawn(CollisionObject(), Static(), Sprite());
  }
  for (let i = 0; i < SPRITE_COUNT; i++) {
    const place = Transform({ x: random.range(-REACH_X, REACH_X), y: random.range(-REACH_Y, REACH_Y) });
    const mover = Mover({ vx: random.range(-60, 60), vy: random.range(-60, 60) });
    if (hasParents) world.spawn(Transform({ y: 3, parent: world.spawn(place, mover) }), picture);
    else world.spawn(place, mover, picture);
  }
  return game;
}
