// The rock is a map of 16 small tiles, one for each way that a cell's four corners can be solid. A material paints them.
import { cos, createImage, createMap, createTileSource, getTile, noise, setTile, sin } from 'gloam';
import type { Entity, MapAsset, Vec2, World } from 'gloam';

const TILE = 4;
const [COLUMNS, ROWS] = [170, 80];
/** The world point of the map's top left corner. */
export const CORNER = { x: (-COLUMNS * TILE) / 2, y: 120 };
/** A tile's corners in the order of their bits, in cells from its top left. */
const CORNERS = [0, 1, 2, 3].map((bit) => [bit & 1, bit >> 1]);

/** The middle of each, and half its width and height. */
const HOLLOWS = [
  [-140, -32, 84, 70],
  [-132, -96, 86, 28],
  [-44, -26, 50, 24],
  [34, -30, 66, 66],
  [40, -92, 46, 20],
  [112, -56, 44, 22],
  [178, -58, 52, 54],
  [176, 34, 44, 21],
  [6, 42, 21, 34],
  [-8, 84, 18, 34],
];
const BOULDERS = [
  [-226, -4, 38, 9],
  [-62, -78, 30, 36],
  [98, -96, 24, 22],
];
/** The tip of each, and its length. A negative one stands on the floor. */
const SPIKES = [
  [-172, -4, 40],
  [-148, 8, 34],
  [-124, -24, 64],
  [-100, -4, 40],
  [-76, -16, 34],
  [60, -12, 48],
  [80, -24, 40],
  [156, -36, 32],
  [188, -28, 26],
  [208, -44, 32],
  [-112, -80, -50],
];

export const surfaceAt = (x: number): number => 82 + 5 * sin(x / 47 + 1) + 2 * sin(x / 19);

export function isRock(x: number, y: number): boolean {
  const [u, v] = [x + 6 * noise(x / 22, y / 11), y + 3 * cos(x / 13) + 3 * noise(x / 9 + 40, y / 20)];
  const holds = ([cx, cy, width, height]: number[]): boolean => ((u - cx) / width) ** 2 + ((v - cy) / height) ** 2 < 1;
  const isSpike = ([tipX, tipY, length]: number[]): boolean => {
    const share = (y - tipY) / length;
    return share > 0 && share < 1.3 && Math.abs(x - tipX) < 1.5 + (share + share * share) * Math.abs(length) * 0.12;
  };
  return y < surfaceAt(x) && (!HOLLOWS.some(holds) || BOULDERS.some(holds) || SPIKES.some(isSpike));
}

/** The height at which rock first meets a walk from a point, down or, with a `step` of 1, up. */
export function rockFrom(x: number, y: number, step = -1): number {
  while (!isRock(x, y) && Math.abs(y) < 200) y += step;
  return y;
}

const pointOf = (column: number, row: number): Vec2 => [CORNER.x + column * TILE, CORNER.y - row * TILE];

export function createRock(): MapAsset {
  const pixels = Array.from({ length: 16 * TILE * TILE }, (_, i) => {
    const [tile, x, y] = [Math.floor(i / TILE) % 16, i % TILE, Math.floor(i / TILE / 16)];
    const nearness = (corner: number, at: number): number => 1 - Math.abs(corner - (at + 0.5) / TILE);
    const solid = CORNERS.reduce((sum, [u, v], bit) => sum + ((tile >> bit) & 1) * nearness(u, x) * nearness(v, y), 0);
    return [255, 255, 255, solid > 0.45 ? 255 : 0];
  });
  const tiles = Object.fromEntries([7, 11, 13, 14, 15].map((tile) => [tile, { properties: { solid: true } }]));
  const source = createTileSource(createImage(16 * TILE, TILE, pixels.flat()), {
    tileWidth: TILE,
    tileHeight: TILE,
    tiles,
  });
  const solid = Array.from({ length: ROWS + 1 }, (_, row) =>
    Array.from({ length: COLUMNS + 1 }, (_, column) => Number(isRock(...pointOf(column, row)))),
  );
  const tileAt = (column: number, row: number): number =>
    CORNERS.reduce((tile, [u, v], bit) => tile | (solid[row + v][column + u] << bit), 0) || -1;
  const rock = Array.from({ length: ROWS }, (_, row) =>
    Array.from({ length: COLUMNS }, (_, column) => tileAt(column, row)),
  );
  return createMap({ source, layers: { rock } });
}

/** Digs out a disc, or fills it in. */
export function carve(world: World, rock: Entity, [x, y]: Vec2, radius: number, fills: boolean): void {
  const [middle, level] = [Math.round((x - CORNER.x) / TILE), Math.round((CORNER.y - y) / TILE)];
  const reach = Math.ceil(radius / TILE) + 1;
  for (let row = Math.max(0, level - reach); row < Math.min(ROWS, level + reach); row++) {
    for (let column = Math.max(0, middle - reach); column < Math.min(COLUMNS, middle + reach); column++) {
      const isReached = ([u, v]: number[]): boolean =>
        (column + u - middle) ** 2 + (row + v - level) ** 2 < (radius / TILE) ** 2;
      const reached = CORNERS.reduce((bits, corner, bit) => bits | (Number(isReached(corner)) << bit), 0);
      const before = getTile(world, rock, 'rock', column, row)?.index ?? 0;
      const after = fills ? before | reached : before & ~reached;
      if (after !== before) setTile(world, rock, 'rock', column, row, after || undefined);
    }
  }
}
