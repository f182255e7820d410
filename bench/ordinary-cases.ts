import { Camera, createGame, createImage, defineComponent, defineMaterial, defineSystem, Random } from 'gloam';
import { Sprite, Transform, type Game, type System } from 'gloam';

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
  for (let i = 0; i < SPRITE_COUNT; i++) {
    const place = Transform({ x: random.range(-REACH_X, REACH_X), y: random.range(-REACH_Y, REACH_Y) });
    const mover = Mover({ vx: random.range(-60, 60), vy: random.range(-60, 60) });
    if (hasParents) world.spawn(Transform({ y: 3, parent: world.spawn(place, mover) }), picture);
    else world.spawn(place, mover, picture);
  }
  return game;
}
