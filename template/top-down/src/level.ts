import { Camera, CameraBounds, CharacterController, circle, CollisionObject, createMap, createTileSource } from 'gloam';
import { defineScene, defineSystem, Environment, Flipbook, follow, Input, Light, Occluder, Sprite } from 'gloam';
import { switchScene, Tilemap, Transform } from 'gloam';
import { Hero } from './hero.ts';
import { spawnHint } from './hud.ts';
import { Door, Key, Progress } from './rules.ts';
import { Slime } from './slime.ts';

/** `#` is a wall, `D` the door in one, `*` a fire, `s` a slime, `k` the key and `@` the hero. */
const PLAN = [
  '##############################',
  '######D#######################',
  '#...*...*...###....*.....*...#',
  '#...........###..............#',
  '#..#.....#..###..s...##......#',
  '#.....@..............##...s..#',
  '#............................#',
  '#..#.....#..###..*...........#',
  '#...........###......#####..##',
  '#*.........s###......#.......#',
  '#####..###########..##.......#',
  '#........*.....#.....#..s..*.#',
  '#..s.................#.......#',
  '#..............#..*..#...k...#',
  '##############################',
];
const TILE = 16;
/** The tiles of `assets/tiles.png`, from the left. */
const [SLAB, COBBLES, WALL_TOP, WALL_FACE] = [0, 1, 2, 3];

function isWall(column: number, row: number): boolean {
  return row >= PLAN.length || '#D'.includes(PLAN[row][column]);
}

function tileAt(column: number, row: number): number {
  if (isWall(column, row)) return isWall(column, row + 1) ? WALL_TOP : WALL_FACE;
  return (column * 7 + row * row * 3) % 5 === 0 ? COBBLES : SLAB;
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
    world.setResource(Progress, { hasKey: false, outcome: 'playing' });
    world.spawn(Environment({ ambient: '#585888' }));
    spawnHint(world);

    const solid = { properties: { solid: true } };
    const source = createTileSource(tiles, {
      tileWidth: TILE,
      tileHeight: TILE,
      tiles: { [WALL_TOP]: solid, [WALL_FACE]: solid },
    });
    const ground = PLAN.map((line, row) => [...line].map((_, column) => tileAt(column, row)));
    // With an Occluder, the solid tiles cast shadows. A light's penetration keeps their faces lit.
    const tilemap = world.spawn(Tilemap({ map: createMap({ source, layers: { ground } }) }), Occluder());
    const glow = { height: 20, shadowSoftness: 3, penetration: 12 };

    for (const place of placesOf('*')) {
      world.spawn(
        Transform(place),
        Sprite({ ySort: true, lit: false }),
        Flipbook({ animation: art.animation('fire', { fps: 6 }) }),
        Light({ ...glow, color: '#ff9850', radius: 80, power: 1.6 }),
      );
    }
    for (const place of placesOf('k')) {
      const light = Light({ ...glow, color: '#ffd166', radius: 40 });
      world.spawn(Key(), Transform(place), Sprite({ image: art.frame('key'), lit: false }), light);
    }
    for (const place of placesOf('D'))
      world.spawn(Door(), Transform(place), Sprite({ image: art.frame('door'), lit: false }));

    const walker = [CharacterController({ mode: 'top-down' }), CollisionObject({ shape: circle(5) })];
    for (const place of placesOf('s')) {
      world.spawn(
        Slime(),
        ...walker,
        Transform(place),
        Sprite({ ySort: true, lit: false }),
        Flipbook({ animation: art.animation('slime', { fps: 3 }) }),
        Light({ ...glow, color: '#6cd07a', radius: 30, power: 0.7 }),
      );
    }
    const [start] = placesOf('@');
    const hero = world.spawn(
      Hero(),
      ...walker,
      Transform(start),
      Sprite({ image: art.frame('stand_1'), anchor: [0.5, 0.3], ySort: true, lit: false }),
      Light({ ...glow, color: '#ffe2b0', radius: 110, power: 1.3 }),
    );
    const camera = world.spawn(
      Transform(start),
      Camera({ resize: 'letterbox', snap: true }),
      CameraBounds({ tilemap }),
    );
    follow(world, camera, hero, { speed: 6 });
  },
});

export const playAgain = defineSystem({
  name: 'play-again',
  phase: 'fixed',
  run(world) {
    const isOver = world.resource(Progress).outcome !== 'playing';
    if (isOver && world.resource(Input).pressed('again')) void switchScene(world, level);
  },
});
