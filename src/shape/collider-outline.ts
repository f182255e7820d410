// A collision shape is a heap of convex pieces. Its outline leaves out the edges along which two of them meet.
import type { Vec2 } from '../math/geometry.ts';
import { atan2 } from '../math/trigonometry.ts';
import type { Piece, Shape } from '../physics/shape.ts';
import { windingOf } from './fill.ts';
import { arcPoints, isSamePoint, type Outline, type Ring } from './outlines.ts';

type Edge = readonly [from: Vec2, to: Vec2];

const straightParts = /* @__PURE__ */ new WeakMap<readonly Piece[], Outline>();

export function colliderOutline({ pieces }: Shape, pixel: number): Outline {
  let straight = straightParts.get(pieces);
  if (!straight) straightParts.set(pieces, (straight = traceStraight(pieces.filter(({ radius }) => radius === 0))));
  const round = pieces.filter(({ radius }) => radius > 0).map((piece) => [roundedRing(piece, pixel)]);
  return { areas: [...straight.areas, ...round], lines: straight.lines };
}

function roundedRing({ points, radius }: Piece, pixel: number): Ring {
  if (points.length === 1) return arcPoints(points[0], radius, 0, 2 * Math.PI, pixel);
  const outward = points.map(([x, y], i) => {
    const [nextX, nextY] = points[(i + 1) % points.length];
    return atan2(x - nextX, nextY - y);
  });
  return points.flatMap((point, i) => {
    const from = outward.at(i - 1) as number;
    return arcPoints(point, radius, from, (outward[i] - from + 2 * Math.PI) % (2 * Math.PI), pixel);
  });
}

function traceStraight(pieces: readonly Piece[]): Outline {
  const polygons = pieces.map(({ points }) => points).filter(({ length }) => length > 2);
  const segments = pieces.filter(({ points }) => points.length === 2).map(({ points }): Edge => [points[0], points[1]]);
  const rings = chain(outerEdges(polygons));
  const areas = rings.filter((ring) => windingOf(ring) > 0).map((ring) => [ring]);
  const smallestFirst = [...areas].sort(([a], [b]) => windingOf(a) - windingOf(b));
  for (const hole of rings.filter((ring) => windingOf(ring) < 0))
    smallestFirst.find(([outside]) => hole.every((point) => encloses(outside, point)))?.push(hole);
  return { areas, lines: chain(segments) };
}

const keyOf = ([x, y]: Vec2): string => `${Math.round(x * 1e5)},${Math.round(y * 1e5)}`;

function outerEdges(polygons: readonly Ring[]): Edge[] {
  const corners = polygons.flat();
  const edges = new Map<string, Edge>();
  for (const ring of polygons) {
    for (const [from, to] of ring.flatMap((point, i) => split([point, ring[(i + 1) % ring.length]], corners)))
      if (!edges.delete(`${keyOf(to)} ${keyOf(from)}`)) edges.set(`${keyOf(from)} ${keyOf(to)}`, [from, to]);
  }
  return [...edges.values()];
}

/** Cuts an edge wherever another piece has a corner on it. */
function split([from, to]: Edge, corners: readonly Vec2[]): Edge[] {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const shareOf = ([x, y]: Vec2): number => ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy);
  const between = corners.filter((point) => {
    const share = shareOf(point);
    return share > 0 && share < 1 && isSamePoint(point, [from[0] + dx * share, from[1] + dy * share]);
  });
  const stops = [from, ...between.sort((a, b) => shareOf(a) - shareOf(b)), to];
  return stops.slice(1).flatMap((stop, i): Edge[] => (isSamePoint(stops[i], stop) ? [] : [[stops[i], stop]]));
}

/** Joins edges end to start, until each chain closes or can go no further. */
function chain(edges: readonly Edge[]): Ring[] {
  const unused = new Set(edges);
  const byStart = new Map<string, Edge[]>();
  for (const edge of edges) byStart.set(keyOf(edge[0]), [...(byStart.get(keyOf(edge[0])) ?? []), edge]);
  const chains: Ring[] = [];
  for (const first of unused) {
    const points = [first[0]];
    for (let edge: Edge | undefined = first; edge;) {
      const to: Vec2 = edge[1];
      unused.delete(edge);
      points.push(to);
      edge = isSamePoint(to, first[0]) ? undefined : byStart.get(keyOf(to))?.find((next) => unused.has(next));
    }
    chains.push(points);
  }
  return chains;
}

function encloses(ring: Ring, [x, y]: Vec2): boolean {
  let isInside = false;
  for (let i = 0, before = ring.length - 1; i < ring.length; before = i++) {
    const [[fromX, fromY], [toX, toY]] = [ring[before], ring[i]];
    if (fromY > y !== toY > y && x < fromX + ((y - fromY) * (toX - fromX)) / (toY - fromY)) isInside = !isInside;
  }
  return isInside;
}
