import {
  cos,
  createImage,
  createMap,
  createTileSource,
  sin,
  withTextures,
  type Frame,
  type MapAsset,
  type Random,
} from 'gloam';

export const TILE = 4;
export const [COLUMNS, ROWS] = [160, 100];
/** The world point of the map's top left corner. */
export const CORNER = { x: (-COLUMNS * TILE) / 2, y: (ROWS * TILE) / 2 };
export const LAVA_LEVEL = -100;
const PATTERN = 64;

/** The hollows of the cave: the middle of each, and half its width and height. */
const HOLLOWS = [
  [-130, -35, 92, 62],
  [-120, -95, 80, 26],
  [-30, -48, 60, 24],
  [45, -25, 62, 58],
  [120, -72, 50, 18],
  [180, -50, 46, 46],
  [168, 38, 40, 20],
  [38, 45, 24, 42],
  [32, 95, 27, 44],
];

export const surfaceAt = (x: number): number => 98 + 7 * sin(x / 47 + 1) + 3 * sin(x / 19);

export function isRock(x: number, y: number): boolean {
  const [u, v] = [x + 5 * sin(y / 9) + 2 * sin(x / 5), y + 4 * cos(x / 13) + 2 * sin(x / 4.3)];
  const isHollow = HOLLOWS.some(([cx, cy, width, height]) => ((u - cx) / width) ** 2 + ((v - cy) / height) ** 2 < 1);
  return y < surfaceAt(x) && !isHollow;
}

/** Stones that repeat, above a band of turf, with a normal map that rounds each stone. */
function paintRock(random: Random, count: number): Frame {
  const stones = Array.from({ length: count }, () => [
    random.next() * PATTERN,
    random.next() * PATTERN,
    random.range(0.8, 1),
  ]);
  const around = (offset: number): number => ((offset + PATTERN * 1.5) % PATTERN) - PATTERN / 2;
  const texels = Array.from({ length: PATTERN * (PATTERN + TILE) }, (_, i) => {
    const [x, y] = [i % PATTERN, Math.floor(i / PATTERN)];
    if (y >= PATTERN) return { color: [45, random.range(95, 135), 45, 255], normal: [128, 128, 255, 255] };
    const [near, next] = stones
      .map(([sx, sy, shade]) => ({ dx: around(x - sx), dy: around(y - sy), shade }))
      .map((stone) => ({ ...stone, away: Math.sqrt(stone.dx ** 2 * 0.6 + stone.dy ** 2) + 0.01 }))
      .sort((a, b) => a.away - b.away);
    const gap = next.away - near.away;
    const shade = (gap < 0.8 ? 0.68 : near.shade) * random.range(0.96, 1);
    const slope = (gap < 3 ? 55 : 15) / near.away;
    return {
      color: [235 * shade, 222 * shade, 215 * shade, 255],
      normal: [128 + near.dx * slope, 128 - near.dy * slope, 240, 255],
    };
  });
  const image = (part: 'color' | 'normal'): Frame =>
    createImage(
      PATTERN,
      PATTERN + TILE,
      texels.flatMap((texel) => texel[part]),
    );
  return withTextures(image('color'), { normal: image('normal') });
}

export function tileAt(column: number, row: number): number {
  const side = PATTERN / TILE;
  const [x, y] = [CORNER.x + (column + 0.5) * TILE, CORNER.y - (row + 0.5) * TILE];
  return (column % side) + side * (y > surfaceAt(x) - TILE * 1.5 ? side : row % side);
}

/** The rock that can be dug, and the back wall behind it, which reaches up to the same surface. */
export function createRock(random: Random): Record<'rock' | 'back', MapAsset> {
  const mapOf = (stones: number, isFilled: (x: number, y: number) => boolean): MapAsset => {
    const source = createTileSource(paintRock(random, stones), { tileWidth: TILE, tileHeight: TILE });
    const cell = (column: number, row: number): number =>
      isFilled(CORNER.x + (column + 0.5) * TILE, CORNER.y - (row + 0.5) * TILE) ? tileAt(column, row) : -1;
    const rock = Array.from({ length: ROWS }, (_, row) =>
      Array.from({ length: COLUMNS }, (_, column) => cell(column, row)),
    );
    return createMap({ source, layers: { rock } });
  };
  return { rock: mapOf(70, isRock), back: mapOf(18, (x, y) => y < surfaceAt(x) - TILE * 2) };
}
