// Shapes, from Gloam's pieces to matter-js's parts and back.
import Matter from 'matter-js';
import type { Vec2 } from '../math/geometry.ts';
import { cos, hypot, sin } from '../math/trigonometry.ts';
import { Shape, type Piece } from '../physics/shape.ts';
import { fromMatter, toMatter } from './units.ts';

/** matter-js has only polygons, so a round shape gets this many sides. */
const SIDES = 32;
/** It finds no contact points on anything thin. So a line is two slabs this many pixels deep, one behind each face. */
const SLAB_DEPTH = 12;

/** One convex part of a real body. Snapshots store the two fields with it. */
export type RealPart = Matter.Body & {
  /** Which of its shape's pieces it stands for, where that is not its place among the parts. */
  gloamPiece?: number;
  /** Whether it is a slab, whose first side is the line. It holds only what is in front of that. */
  gloamSlab?: boolean;
};

export function partsOf(real: Matter.Body): RealPart[] {
  return real.parts.length > 1 ? real.parts.slice(1) : [real];
}

export function pieceIndexOf(part: RealPart): number {
  const { parts } = part.parent;
  return parts.length === 1 ? 0 : (part.gloamPiece ?? parts.indexOf(part) - 1);
}

/** Whether a point lies behind the face of a slab. */
export function isBehindSlab(part: RealPart, point: Matter.Vector): boolean {
  const { dot, sub } = Matter.Vector;
  const [, front, back] = part.vertices;
  return dot(sub(point, front), sub(back, front)) > 0;
}

/** Gives a body at the origin, and unturned, the outline of some pieces around their point `centre`. */
export function reshape(real: Matter.Body, pieces: readonly Piece[], centre: Vec2): void {
  const { Body, Vertices } = Matter;
  const parts = pieces.flatMap((piece, gloamPiece) =>
    outlinesOf(piece).map((outline, _, { length }) => {
      const vertices = outline.map(([x, y]) => toMatter([x - centre[0], y - centre[1]]));
      return { vertices, position: Vertices.centre(vertices), gloamPiece, gloamSlab: length > 1 };
    }),
  );
  const [{ points, radius }] = pieces;
  real.circleRadius = pieces.length === 1 && points.length === 1 ? radius : 0;
  Body.setParts(real, parts.length > 1 ? parts.map((part) => Body.create(part)) : []);
  if (parts.length === 1) {
    Body.setVertices(real, parts[0].vertices);
    Body.setPosition(real, parts[0].position);
  }
  Body.setCentre(real, { x: 0, y: 0 });
}

/** The corners of a piece's parts, clockwise. With y down, that is the order that matter-js needs. */
function outlinesOf({ points, radius }: Piece): Vec2[][] {
  if (radius === 0) return points.length > 2 ? [points.toReversed()] : [slab(points), slab(points.toReversed())];
  const rim = points.flatMap(([x, y]) =>
    Array.from({ length: SIDES }, (_, i): Vec2 => {
      const angle = (2 * Math.PI * i) / SIDES;
      return [x + radius * cos(angle), y + radius * sin(angle)];
    }),
  );
  return [hullOf(rim).reverse()];
}

function slab([from, to]: readonly Vec2[]): Vec2[] {
  const scale = SLAB_DEPTH / hypot(to[0] - from[0], to[1] - from[1]);
  const [x, y] = [(to[1] - from[1]) * scale, (from[0] - to[0]) * scale];
  return [from, to, [to[0] + x, to[1] + y], [from[0] + x, from[1] + y]];
}

/** The convex hull of some points, counter-clockwise, with no corner that lies in line with its neighbours. */
function hullOf(points: readonly Vec2[]): Vec2[] {
  const vertices = points.map(([x, y]) => ({ x, y })) as Matter.Vertex[];
  const hull = Matter.Vertices.hull(vertices).map(({ x, y }): Vec2 => [x, y]);
  const turnAt = (list: Vec2[], i: number): number => {
    const [[ax, ay], [bx, by], [cx, cy]] = [list.at(i - 1) as Vec2, list[i], list[(i + 1) % list.length]];
    return (bx - ax) * (cy - by) - (by - ay) * (cx - bx);
  };
  for (let i = hull.length - 1; i >= 0; i--) if (Math.abs(turnAt(hull, i)) < 1e-9) hull.splice(i, 1);
  return hull.length >= 3 && turnAt(hull, 0) < 0 ? hull.reverse() : hull;
}

/**
 * A body's shape around its position, unturned, with one piece for each of its parts. It gives `undefined` if a part has
 * no area. `scale` is taken out of it.
 */
export function shapeOf(real: Matter.Body, hasTriggers: boolean, [scaleX, scaleY]: Vec2 = [1, 1]): Shape | undefined {
  const [cosine, sine] = [cos(real.angle), sin(real.angle)];
  const toLocal = (point: Matter.Vector): Vec2 => {
    const [x, y] = fromMatter(Matter.Vector.sub(point, real.position));
    return [(x * cosine - y * sine) / scaleX, (x * sine + y * cosine) / scaleY];
  };
  const pieces = partsOf(real).map((part): Piece => {
    const radius = (part.circleRadius || 0) / Math.min(Math.abs(scaleX), Math.abs(scaleY));
    // `Body.setCentre` moves a body's position away from its middle.
    const points = radius > 0 ? [toLocal(middleOf(part))] : hullOf(part.vertices.map(toLocal));
    return hasTriggers && part.isSensor ? { points, radius, surface: { trigger: true } } : { points, radius };
  });
  const isSound = ({ points, radius }: Piece): boolean =>
    (radius > 0 || points.length >= 3) && points.every(([x, y]) => Number.isFinite(x + y + radius));
  if (!pieces.every(isSound)) return undefined;
  const [{ radius, surface }] = pieces;
  return new Shape(pieces.length > 1 || surface ? 'compound' : radius > 0 ? 'circle' : 'polygon', pieces);
}

function middleOf({ vertices, position }: Matter.Body): Matter.Vector {
  const middle = Matter.Vertices.mean(vertices);
  return hypot(middle.x - position.x, middle.y - position.y) < 0.01 ? position : middle;
}
