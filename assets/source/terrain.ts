import { cellAt, isRock, TILE } from './level.ts';
import { hash, noise, stoneAt, wrap } from './noise.ts';
import { mix, ramp, rgb, shade, type Painter, type Texel } from './picture.ts';

/** The level's textures repeat this often, so that most of its tiles come out the same. */
const PERIOD = 64;
const FADE = 15;
const ROCK = [0x7c7490, 0x8a8298, 0x988ea0, 0xa89ca8];
const MOSS = [0x245546, 0x35744a, 0x4f9650, 0x78b45a];
const WOOD = [0x6b4226, 0x8a5a32, 0xa8743f, 0xc4924f];

const AROUND = Array.from({ length: (2 * FADE + 1) ** 2 }, (_, i) => [
  (i % (2 * FADE + 1)) - FADE,
  Math.floor(i / (2 * FADE + 1)) - FADE,
])
  .map(([dx, dy]) => ({ dx, dy, distance: Math.hypot(dx, dy) }))
  .filter(({ distance }) => distance < FADE)
  .sort((a, b) => a.distance - b.distance);

/** Pixels straight up or down to where rock ends or begins, or Infinity if that is further than `limit`. */
function reach(x: number, y: number, step: 1 | -1, limit: number): number {
  for (let distance = 1; distance <= limit; distance++)
    if (isRock(x, y + step * distance) !== isRock(x, y)) return distance;
  return Infinity;
}

/** Mossy boulders that fade into darkness away from the open air. */
export const rock: Painter = (x, y) => {
  if (!isRock(x, y)) return plank(x, y);
  const depth = AROUND.find(({ dx, dy }) => !isRock(x + dx, y + dy))?.distance ?? FADE;
  return boulders(x, y, depth, reach(x, y, -1, 9));
};

/** A strip of level ground. */
export const ground: Painter = (x, y) => (y < 0 ? undefined : boulders(x, y, Math.min(y + 1, FADE), y + 1));

function boulders(x: number, y: number, depth: number, fromTop: number): Texel | undefined {
  const stone = stoneAt(x, y, 16, 8, PERIOD);
  if (depth === 1 && fromTop > 2 && stone.inset < 0.7) return undefined;
  const rim = Math.min(depth, 4) * 0.9;
  const grain = hash(wrap(x, PERIOD), wrap(y, PERIOD));

  const mossDepth = 2 + noise(x, 0, 4, PERIOD) ** 2 * 6;
  if (fromTop <= mossDepth)
    return { color: ramp(MOSS, 1.05 - fromTop / mossDepth + grain * 0.2), height: rim + 1.5 + grain * 0.5 };
  const color =
    stone.inset < 0.55 || depth === 1
      ? rgb(0x3a3350)
      : shade(ramp(ROCK, stone.id), (grain > 0.9 ? 0.9 : 1) * (fromTop < mossDepth + 1.5 ? 0.6 : 1));
  const darkness = Math.round(Math.max(0, (depth - 4) / (FADE - 4)) * 5) / 5;
  return {
    color: mix(color, rgb(0x151222), darkness * 0.88),
    height: rim + Math.min(stone.inset, 2) * 0.8 + stone.tilt * 0.25,
  };
}

/** Nailed boards, one tile long. */
export function board(thickness: number): Painter {
  return (x, y) => {
    const u = wrap(x, TILE);
    if (y < 0 || y >= thickness) return undefined;
    if (y === 2 && (u === 2 || u === 13)) return { color: rgb(0xd8d2c8), height: 2.4 };
    if (u === 15 || y === thickness - 1) return { color: rgb(0x452a1c), height: 1 };
    return {
      color: ramp(WOOD, 0.95 - (y * 0.85) / thickness - hash(wrap(x, 32) >> 2, y) * 0.25),
      height: y === 0 ? 1.2 : 2,
    };
  };
}

const plank: Painter = (x, y) => {
  const [column, row] = [Math.floor(x / TILE), Math.floor(y / TILE)];
  if (cellAt(column, row) !== '=') return undefined;
  const [u, v] = [wrap(x, TILE), wrap(y, TILE)];
  if (v < 5) return board(5)(x, v);
  // A bracket under each end.
  const fromEnd = cellAt(column - 1, row) !== '=' ? u : cellAt(column + 1, row) !== '=' ? TILE - 1 - u : -1;
  const isPost = fromEnd >= 3 && fromEnd <= 5 && v < 14;
  const isStrut = fromEnd > 5 && Math.abs(fromEnd + v - 17) <= 1;
  return isPost || isStrut
    ? { color: ramp(WOOD, fromEnd === 4 ? 0.3 : 0), height: fromEnd === 4 ? 1.5 : 1 }
    : undefined;
};

/** Grass on floors; stalactites and glowing vines under ceilings. */
export const growth: Painter = (x, y) => {
  if (isRock(x, y)) return undefined;
  const along = wrap(x, 2 * PERIOD);
  const aboveFloor = reach(x, y, 1, 6);
  const blade = hash(along, 7) ** 2 * 8 * noise(x, 0, 8, 2 * PERIOD, 3);
  if (aboveFloor <= blade) return { color: ramp(MOSS, 0.45 + aboveFloor * 0.12), height: 0.6 };

  const belowCeiling = reach(x, y, -1, 44);
  const slot = Math.floor(along / 8);
  const across = Math.abs((along % 8) - 3.5);
  const kind = hash(slot, 11);
  if (kind < 0.45) {
    const halfWidth = 4 * (1 - belowCeiling / (7 + kind * 42));
    if (across < halfWidth)
      return { color: shade(ramp(ROCK, hash(slot, belowCeiling >> 2)), 0.8), height: (halfWidth - across) * 0.9 };
  } else if (kind > 0.75 && belowCeiling < Infinity) {
    const length = 16 + Math.floor(hash(slot, 13) * 24);
    const offset = (along % 8) - Math.round(3.5 + Math.sin(belowCeiling / 4 + slot));
    if (belowCeiling >= length && belowCeiling <= length + 1 && (offset === 0 || offset === 1))
      return { color: rgb(0x203020), glow: rgb(0xb8f070) };
    const isLeaf = Math.abs(offset) === 1 && wrap(belowCeiling + offset * 1.5 + 0.5, 6) < 2;
    if (belowCeiling < length && (offset === 0 || isLeaf))
      return { color: ramp(MOSS, isLeaf ? 0.5 : 0.2), height: 0.7 };
  }
  return undefined;
};

export const WALL_SIZE = 384;

/** The cave's back wall, with a gap where stones have fallen out. */
export const wall: Painter = (x, y) => {
  const stone = stoneAt(x, y, 24, 12, WALL_SIZE);
  const fromGap =
    Math.hypot((wrap(stone.centreX, WALL_SIZE) - 246) / 72, (wrap(stone.centreY, WALL_SIZE) - 150) / 80) +
    stone.id * 0.2;
  if (fromGap < 1) return undefined;
  const grain = noise(x, y, 3, WALL_SIZE, 5);
  const mossy = noise(x, y, 24, WALL_SIZE, 9) + grain * 0.35 - stone.inset * 0.06 > 0.92;
  const face = mossy ? rgb(0x3f6350) : ramp([0x4c4e66, 0x53556c, 0x5a5c72, 0x626276], stone.id);
  const color = stone.inset < 0.5 ? rgb(0x322c46) : shade(face, grain > 0.72 ? 0.92 : 1);
  return {
    color: shade(color, fromGap < 1.2 ? 0.55 : 0.66),
    height: Math.min(stone.inset, 2.2) * 0.45 + stone.tilt * 0.25 + grain * 0.35,
  };
};

export const DISTANCE_HEIGHT = 400;

/** Far-off pillars in a glowing haze. */
export function distance(isFarthest: boolean): Painter {
  return (x, y) => {
    const seed = isFarthest ? 20 : 30;
    const middle = 1 - Math.abs(y / DISTANCE_HEIGHT - 0.5) * 2;
    const spike = (offset: number): number =>
      noise(x, 0, 32, WALL_SIZE, seed + offset) ** 3 * 0.75 + noise(x, y / 8, 8, WALL_SIZE, seed + offset + 1) * 0.16;
    const lower = Math.min(1, Math.max(0, (y / DISTANCE_HEIGHT - 0.4) * 5));
    const isStone = middle < (isFarthest ? 0.55 : 0.4) + spike(0) * (1 - lower) + spike(2) * lower;
    const dither = ((wrap(x, 2) * 2 + wrap(y, 2) * 3) % 4) / 4;
    const haze = Math.floor(middle * 9 + dither) / 9;
    if (!isFarthest) return isStone ? { color: mix(rgb(0x080b1a), rgb(0x112642), haze) } : undefined;
    return {
      color: isStone ? mix(rgb(0x0b1328), rgb(0x1a4262), haze) : mix(rgb(0x0e1c38), rgb(0x266080), haze),
    };
  };
}
