// The graveyard of the survivors example, as a Tiled map.
import type { Folder } from '../folder.ts';
import { hash, noise, stoneAt } from '../noise.ts';
import { mix, Picture, ramp, rgb, shade, type Painter, type Texel } from '../picture.ts';
import { CAST } from './cast.ts';
import { THINGS } from './things.ts';

const TILE = 16;
/** Turf and paving each repeat after this many tiles. */
const PATCH = 4;
const SHEET_COLUMNS = 4 * PATCH;

/** The top left quarter, which is mirrored into the others. `#` is a wall, `:` paving, `B` a brazier and `+` a grave. */
const QUARTER = `
####################################
#.................................::
#.................................::
#...#####::#####..................::
#...#::::::::::#.....+.+.+.+......::
#...#::::::::::#..................::
#...::::B:::::::.....+.+.+.+....B.::
#...::::::::::::..................::
#...#::::::::::#..................::
#...#####::#####.....#########....::
#........::..........#............::
#........::..........#..+.+.+.....::
#..+.+...::...+.+....#............::
#........::.......................::
#..+.+...::...+.+.................::
#........::B.........#....#####:::::
#........::..........#....#:::::::::
#..####..::...####...#..+.#:::::::::
#..#.....::...............#::B::::::
#..#.....::...............:::::::##:
#........::.......+.+.....::::::::::
#:::::::::::::::::::::::::::::::::::`
  .trim()
  .split('\n');

const PLAN = [...QUARTER, ...QUARTER.toReversed()].map((line) => line + [...line].reverse().join(''));

function turf(x: number, y: number): Texel {
  const period = PATCH * TILE;
  const blade = hash(x & (period - 1), (y >> 1) & (period / 2 - 1), 3);
  const lushness = 0.55 * noise(x, y, 16, period) + 0.3 * noise(x, y, 4, period, 1) + (blade > 0.9 ? 0.3 : 0);
  return { color: ramp([0x3c4438, 0x38503c, 0x405c40, 0x4c6c48, 0x608050], lushness), height: lushness };
}

function paving(x: number, y: number): Texel {
  const { id, inset } = stoneAt(x, y, 8, 8, PATCH * TILE);
  if (inset < 0.45) return { color: mix(turf(x, y).color, rgb(0x282834), 0.5), height: 0 };
  return { color: shade(rgb(0x787484), 0.8 + 0.25 * id), height: 0.45 * Math.min(1.5, inset) };
}

/** The bits of `open` tell which of the left, right, upper and lower neighbours are no walls. */
function wall(open: number, x: number, y: number): Texel {
  const foot = open & 8 ? 7 : TILE;
  if (y >= foot) {
    const [course, along] = [Math.floor((y - foot) / 3), x + Math.floor((y - foot) / 3) * 4];
    const isJoint = (y - foot) % 3 === 2 || along % 8 === 7;
    return {
      color: shade(rgb(0x6c6484), (isJoint ? 0.5 : 0.85 + 0.3 * hash(along >> 3, course)) * (1 - course * 0.12)),
    };
  }
  const rim = Math.min(open & 1 ? x : 9, open & 2 ? 15 - x : 9, open & 4 ? y : 9, open & 8 ? foot - 1 - y : 9);
  const isJoint = x % 8 === 3 || y % 8 === 7;
  const isMossy = noise(x, y, 4, TILE, open) > 0.7;
  return {
    color: shade(
      rgb(rim === 0 ? 0xc4c0d8 : isMossy ? 0x6c8c6c : 0x9490ac),
      isJoint && rim > 0 ? 0.75 : 0.95 + 0.1 * hash(x, y),
    ),
  };
}

/** From the left: turf, paving, paving that is half overgrown, and walls. */
const paintSheet: Painter = (x, y) => {
  const [patch, u] = [Math.floor(x / (PATCH * TILE)), x & (PATCH * TILE - 1)];
  if (patch === 3) return wall(Math.floor(y / TILE) * PATCH + Math.floor(u / TILE), x & 15, y & 15);
  const isPaved = patch === 1 || (patch === 2 && stoneAt(u, y, 8, 8, PATCH * TILE).id < 0.35);
  return isPaved ? paving(u, y) : turf(u, y);
};

export function addGraveyard(folder: Folder): void {
  folder.addAtlas('things', { ...CAST, ...THINGS });
  folder.addPicture('tiles', Picture.paint(SHEET_COLUMNS * TILE, PATCH * TILE, paintSheet), ['color', 'normal']);
  const cells = PLAN.flatMap((line, row) =>
    Array.from(line, (mark, column) => {
      const beside = [line[column - 1], line[column + 1], PLAN[row - 1]?.[column], PLAN[row + 1]?.[column]];
      return { mark, column, row, beside };
    }),
  );
  const tileOf = (patch: number, column: number, row: number): number =>
    1 + (row % PATCH) * SHEET_COLUMNS + patch * PATCH + (column % PATCH);
  const ground = cells.map(({ mark, column, row, beside }) =>
    tileOf(':B'.includes(mark) ? 1 : beside.includes(':') ? 2 : 0, column, row),
  );
  const walls = cells.map(({ mark, beside }) => {
    const open = beside.reduce((bits, other = '#', side) => bits | (other === '#' ? 0 : 1 << side), 0);
    return mark === '#' ? tileOf(3, open, open >> 2) : 0;
  });
  const objects = cells
    .map(({ mark, column, row, beside }) => {
      const isLawn = mark === '.' && beside.every((other) => other === '.');
      const grave = hash(column, row) < 0.6 ? 'tomb' : 'cross';
      const name =
        mark === 'B' ? 'brazier' : mark === '+' ? grave : isLawn && hash(column, row, 7) < 0.025 ? 'tree' : '';
      return {
        name,
        type: mark === 'B' ? 'brazier' : 'prop',
        point: true,
        x: (column + 0.5) * TILE,
        y: (row + 0.5) * TILE,
      };
    })
    .filter(({ name }) => name)
    .map((object, i) => ({ id: i + 1, ...object }));

  const size = { width: PLAN[0].length, height: PLAN.length };
  const tileSize = { tilewidth: TILE, tileheight: TILE };
  const map = {
    ...{ type: 'map', version: '1.10', orientation: 'orthogonal', ...size, ...tileSize },
    tilesets: [
      {
        ...{ firstgid: 1, name: 'tiles', ...tileSize, columns: SHEET_COLUMNS, tilecount: SHEET_COLUMNS * PATCH },
        ...{ image: 'tiles.png', imagewidth: SHEET_COLUMNS * TILE, imageheight: PATCH * TILE },
        properties: [{ name: 'normalMap', type: 'file', value: 'tiles-normal.png' }],
      },
    ],
    layers: [
      { id: 1, name: 'ground', type: 'tilelayer', ...size, data: ground },
      {
        id: 2,
        name: 'walls',
        type: 'tilelayer',
        ...size,
        data: walls,
        properties: [{ name: 'solid', type: 'bool', value: true }],
      },
      { id: 3, name: 'things', type: 'objectgroup', objects },
    ],
  };
  folder.files.set('graveyard.tmj', `${JSON.stringify(map)}\n`);
}
