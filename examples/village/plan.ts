import { atan2, cos, hypot, sin } from 'gloam';

/** The village's plan, which the game and the script that paints its ground share. The square is at the origin. */
export const SQUARE_RADIUS = 104;
export const ROAD_WIDTH = 30;
export const POND = { x: 205, y: -150, radius: 66 };
export const ROAD_HEADINGS = [0.12, 1.45, 2.75, 4.55];

/** A point some way along a winding road, and some way to its left. */
export function alongRoad(heading: number, distance: number, aside = 0): { x: number; y: number } {
  const left = aside + sin(distance / 70 + heading * 3) * Math.min(distance / 14, 18);
  const [dx, dy] = [cos(heading), sin(heading)];
  return { x: dx * distance - dy * left, y: dy * distance + dx * left };
}

/** How far a point is outside the roads and the square. */
export function fromRoad(x: number, y: number): number {
  const gaps = ROAD_HEADINGS.map((heading) => {
    const middle = alongRoad(heading, Math.max(0, x * cos(heading) + y * sin(heading)));
    return hypot(x - middle.x, y - middle.y) - ROAD_WIDTH / 2;
  });
  return Math.min(hypot(x, y) - SQUARE_RADIUS, ...gaps);
}

/** How far a point is outside the pond. */
export function fromPond(x: number, y: number): number {
  const [dx, dy] = [x - POND.x, (y - POND.y) * 1.25];
  return hypot(dx, dy) - POND.radius * (1 + 0.12 * sin(3 * atan2(dy, dx) + 1));
}

/** Each faces -y before it is turned. */
export const BUILDINGS: readonly (readonly [
  model: 'cottage' | 'inn' | 'barn' | 'mill',
  x: number,
  y: number,
  turn: number,
])[] = [
  ['inn', -72, 150, 0.35],
  ['cottage', 112, 122, -0.6],
  ['barn', -160, -28, 1.25],
  ['cottage', 186, 82, -0.1],
  ['cottage', -168, 140, 0.2],
  ['inn', 272, 96, 0.1],
  ['barn', 108, 226, -0.5],
  ['cottage', -42, 250, 0.4],
  ['mill', -196, 286, 0.35],
  ['cottage', -258, 36, 0.5],
  ['barn', -290, 190, -0.3],
  ['cottage', -104, -152, 0.5],
  ['inn', -232, -128, 0.3],
  ['cottage', 56, -236, -0.3],
  ['cottage', 218, 214, -0.2],
  ['inn', 126, 340, -0.3],
  ['barn', 330, -40, -0.5],
  ['cottage', -30, 372, 0.2],
];
