import { box, Camera, CameraBounds, circle, CollisionObject, createMap, createTileSource, defineScene } from 'gloam';
import {
  defineSystem,
  Environment,
  Flipbook,
  follow,
  Input,
  Light,
  Sprite,
  switchScene,
  Tilemap,
  Transform,
} from 'gloam';
import { Hero } from './hero.ts';
import { spawnScore } from './hud.ts';
import { Coin, Flag, Hazard, Progress } from './rules.ts';

/** `#` is ground, `=` a plank, `"` grass, `o` a coin, `^` spikes, `F` the flag and `@` the hero. */
const PLAN = [
  '................................................',
  '................................................',
  '................................................',
  '..............o.o...............o.o.............',
  '.............=====.............=====............',
  '.........o...............o..................."F.',
  '........===.............."..===.......o....#####',
  '........................###...........".".######',
  '."..@.".o.".....^^."....###...^^^."..###########',
  '############..########..########################',
  '############..########..########################',
  '############..########..########################',
];
const TILE = 16;
const [WIDTH, HEIGHT] = [PLAN[0].length * TILE, PLAN.length * TILE];
/** The tiles of `assets/tiles.png`, from the left. */
const [NONE, TURF, EARTH, PLANK, GRASS] = [-1, 0, 1, 2, 3];

function tileAt(column: number, row: number): number {
  const mark = PLAN[row][column];
  if (mark === '#') return PLAN[row - 1]?.[column] === '#' ? EARTH : TURF;
  return mark === '=' ? PLANK : mark === '"' ? GRASS : NONE;
}

/** The middle of each cell that has a mark. The world's y runs up, and the plan hangs down from 0. */
function placesOf(mark: string): { x: number; y: number }[] {
  return PLAN.flatMap((line, row) =>
    [...line].flatMap((one, column) => (one === mark ? [{ x: (column + 0.5) * TILE, y: -(row + 0.5) * TILE }] : [])),
  );
}

/** The level. It touches no DOM, so tests and stories can use it too. */
export const level = defineScene({
  name: 'level',
  owns: 'its-own',
  assets: { art: 'art.json', tiles: 'tiles.png' },
  enter({ world, assets: { art, tiles } }) {
    const [start] = placesOf('@');
    world.setResource(Progress, { coins: 0, total: placesOf('o').length, hasWon: false, start });
    world.spawn(Environment({ ambient: '#c8bce0' }));
    spawnScore(world);

    // The less parallax a picture has, the farther off it seems.
    world.spawn(Transform({ z: -9 }), Sprite({ image: art.frame('sky'), parallaxX: 0, parallaxY: 0, lit: false }));
    const strip = { fill: 'repeat', width: WIDTH * 2, height: 160, parallaxY: 0, lit: false } as const;
    world.spawn(Transform({ y: -70, z: -8 }), Sprite({ ...strip, image: art.frame('hills'), parallaxX: 0.2 }));
    world.spawn(Transform({ y: -92, z: -7 }), Sprite({ ...strip, image: art.frame('woods'), parallaxX: 0.5 }));

    const solid = { properties: { solid: true } };
    const source = createTileSource(tiles, {
      tileWidth: TILE,
      tileHeight: TILE,
      tiles: { [TURF]: solid, [EARTH]: solid, [PLANK]: { properties: { solid: true, oneWay: true } } },
    });
    const ground = PLAN.map((line, row) => [...line].map((_, column) => tileAt(column, row)));
    const tilemap = world.spawn(Tilemap({ map: createMap({ source, layers: { ground } }) }));

    // Unseen walls close both ends, and a fall into a pit ends on a hazard.
    for (const x of [-TILE / 2, WIDTH + TILE / 2])
      world.spawn(Transform({ x }), CollisionObject({ type: 'static', shape: box(TILE, HEIGHT * 4) }));
    world.spawn(
      Hazard(),
      Transform({ y: -HEIGHT - 60 }),
      CollisionObject({ type: 'trigger', shape: box(WIDTH * 2, 60) }),
    );

    for (const place of placesOf('o')) {
      world.spawn(
        Coin(),
        Transform(place),
        Sprite({ lit: false }),
        Flipbook({ animation: art.animation('coin', { fps: 6 }) }),
        Light({ color: '#ffc860', radius: 36, height: 12, power: 0.6 }),
        CollisionObject({ type: 'trigger', shape: circle(5) }),
      );
    }
    for (const { x, y } of placesOf('^')) {
      world.spawn(
        Hazard(),
        Transform({ x, y: y - 4 }),
        Sprite({ image: art.frame('spikes'), anchor: [0.5, 0.25] }),
        CollisionObject({ type: 'trigger', shape: box(10, 6) }),
      );
    }
    for (const place of placesOf('F')) {
      world.spawn(
        Flag(),
        Transform(place),
        Sprite({ image: art.frame('flag'), lit: false }),
        Light({ color: '#70d8ff', radius: 50, height: 16 }),
        CollisionObject({ type: 'trigger', shape: box(12, 48) }),
      );
    }

    const hero = world.spawn(
      Hero(),
      Transform({ ...start, z: 1 }),
      Sprite({ image: art.frame('stand_1'), lit: false }),
      Light({ color: '#ffb060', radius: 70, height: 24, power: 0.7 }),
      CollisionObject({ shape: box(8, 15) }),
    );
    const camera = world.spawn(
      Transform(start),
      Camera({ resize: 'letterbox', snap: true }),
      CameraBounds({ tilemap }),
    );
    follow(world, camera, hero, { speed: 6, deadZoneHeight: 40 });
  },
});

export const playAgain = defineSystem({
  name: 'play-again',
  phase: 'fixed',
  run(world) {
    if (world.resource(Progress).hasWon && world.resource(Input).pressed('jump')) void switchScene(world, level);
  },
});
