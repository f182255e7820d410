// The fight that both engines play, with y down. A hero circles an arena of pillars and shoots at the nearest of 5,000
// enemies. Each that is hit comes back at the edge.
import { Random } from 'gloam';
import { HEIGHT, WIDTH } from '../contender.ts';
import { FRAMES } from '../sprites/cast.ts';

export const COUNT = 5000;
export const RADIUS = 6;
export const SPEED = 60;
/** The camera shows the whole arena, at a third of its size. */
export const SCALE = 3;
export const TILE = 30;
export const [COLUMNS, ROWS] = [(WIDTH * SCALE) / TILE, (HEIGHT * SCALE) / TILE];
export const SHOT = { everyTicks: 3, speed: 400, radius: 2, ticks: 60 };
export const STONE = new Uint8ClampedArray(TILE * TILE * 4).map((_, i) => [90, 100, 120, 255][i % 4]);

const isWall = (column: number, row: number): boolean =>
  column % (COLUMNS - 1) === 0 || row % (ROWS - 1) === 0 || (column % 10 > 7 && row % 8 > 5);
/** 0 is a wall, and -1 is open. */
export const WALLS = Array.from({ length: ROWS }, (_, row) =>
  Array.from({ length: COLUMNS }, (_, column) => (isWall(column, row) ? 0 : -1)),
);

export interface Place {
  readonly x: number;
  readonly y: number;
}

export const heroAt = (tick: number): Place => ({
  x: 33.5 * TILE + 100 * Math.cos(tick / 90),
  y: 18.5 * TILE + 60 * Math.sin(tick / 90),
});

/** Places that are clear of the walls and of each other, and how far into its animation each enemy is. */
export function enemies(): (Place & { phase: number })[] {
  const random = new Random(1);
  const places = WALLS.flatMap((line, row) =>
    line.flatMap((tile, column) =>
      tile === 0
        ? []
        : [0, 1, 2, 3].map((quarter) => ({
            x: (column + 0.25 + (quarter % 2) / 2) * TILE + random.range(-1, 1),
            y: (row + 0.25 + (quarter >> 1) / 2) * TILE + random.range(-1, 1),
            phase: random.range(0, FRAMES),
            lot: random.next(),
          })),
    ),
  );
  return places.sort((a, b) => a.lot - b.lot).slice(0, COUNT);
}

/** Where the enemy that takes the place of the nth to fall comes in. */
export const gateOf = (fallen: number): Place => ({
  x: (2 + ((fallen * 7) % (COLUMNS - 4))) * TILE,
  y: (fallen % 2 ? 1.5 : ROWS - 1.5) * TILE,
});

/** How deep each enemy is in its nearest neighbour, as a mean and at worst, and how far they are from the hero. */
export function judge(places: readonly Place[], hero: Place): Record<string, number> {
  const sorted = places.map(({ x, y }) => ({ x, y, depth: 0 })).sort((a, b) => a.x - b.x);
  for (const [i, a] of sorted.entries()) {
    for (let j = i + 1; j < sorted.length && sorted[j].x - a.x < 2 * RADIUS; j++) {
      const depth = 2 * RADIUS - Math.hypot(sorted[j].x - a.x, sorted[j].y - a.y);
      for (const one of [a, sorted[j]]) one.depth = Math.max(one.depth, depth);
    }
  }
  return {
    overlapPx: sorted.reduce((sum, { depth }) => sum + depth, 0) / sorted.length,
    worstOverlapPx: Math.max(...sorted.map(({ depth }) => depth)),
    distancePx: sorted.reduce((sum, { x, y }) => sum + Math.hypot(x - hero.x, y - hero.y), 0) / sorted.length,
  };
}
