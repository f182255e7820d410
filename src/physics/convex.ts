import type { Vec2 } from '../math/geometry.ts';
import { cos, hypot, sin } from '../math/trigonometry.ts';
import type { Piece } from './shape.ts';

export class Point {
  x: number;
  y: number;
  /** matter-js finds a vertex's neighbours by this. */
  readonly index: number;

  constructor(x = 0, y = 0, index = 0) {
    this.x = x;
    this.y = y;
    this.index = index;
  }
}

/** A piece of a shape, placed in the world. Its fields are named as matter-js's narrow phase expects. */
export class Convex {
  readonly radius: number;
  readonly position = new Point();
  readonly vertices: Point[];
  /** Outward directions. The face of normal `i` passes through vertex `normal.index`. */
  readonly normals: Point[];
  /** The normals, less those that are opposite to another. */
  readonly axes: Point[];
  /** Half its thickness at the thinnest. */
  readonly innerRadius: number;
  left = 0;
  bottom = 0;
  right = 0;
  top = 0;
  /** The vertices, then the centre, then the normals, as x and y in the body's space. */
  private readonly local: number[];

  /** `origin` is the point of the piece's space that `place` positions. */
  constructor({ points, radius }: Piece, origin: Vec2 = [0, 0]) {
    this.radius = radius;
    this.vertices = points.map(([x, y], i) => new Point(x - origin[0], y - origin[1], i));
    this.normals = outwardNormals(this.vertices);
    this.axes = this.normals.filter(
      (normal, i) => !this.normals.slice(0, i).some(({ x, y }) => Math.abs(x * normal.y - y * normal.x) < 1e-9),
    );
    const { position, vertices } = this;
    for (const { x, y } of vertices) {
      position.x += x / vertices.length;
      position.y += y / vertices.length;
    }
    const clearances = this.normals.map(
      ({ x, y, index }) => x * (vertices[index].x - position.x) + y * (vertices[index].y - position.y),
    );
    this.innerRadius = radius + (vertices.length >= 3 ? Math.min(...clearances) : 0);
    this.local = [...vertices, position, ...this.normals].flatMap(({ x, y }) => [x, y]);
  }

  /** The normals, less those of a segment's ends. */
  get sides(): Point[] {
    return this.normals.slice(0, this.vertices.length);
  }

  /** Puts it in the world, at `at + R(angle) local`. It always starts from the local form, so that no error builds up. */
  place(at: Point, angle: number): this {
    const { local, vertices, normals, position, radius } = this;
    const cosine = angle === 0 ? 1 : cos(angle);
    const sine = angle === 0 ? 0 : sin(angle);
    let left = Infinity;
    let bottom = Infinity;
    let right = -Infinity;
    let top = -Infinity;
    let k = 0;
    for (let i = 0; i < vertices.length; i++) {
      const localX = local[k++];
      const localY = local[k++];
      const x = (vertices[i].x = at.x + localX * cosine - localY * sine);
      const y = (vertices[i].y = at.y + localX * sine + localY * cosine);
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < bottom) bottom = y;
      if (y > top) top = y;
    }
    const centreX = local[k++];
    const centreY = local[k++];
    position.x = at.x + centreX * cosine - centreY * sine;
    position.y = at.y + centreX * sine + centreY * cosine;
    for (let i = 0; i < normals.length; i++) {
      const localX = local[k++];
      const localY = local[k++];
      normals[i].x = localX * cosine - localY * sine;
      normals[i].y = localX * sine + localY * cosine;
    }
    this.left = left - radius;
    this.bottom = bottom - radius;
    this.right = right + radius;
    this.top = top + radius;
    return this;
  }
}

function outwardNormals(vertices: readonly Point[]): Point[] {
  if (vertices.length < 2) return [];
  const normals = vertices.map((from, i) => {
    const to = vertices[(i + 1) % vertices.length];
    const length = hypot(to.x - from.x, to.y - from.y);
    return new Point((to.y - from.y) / length, (from.x - to.x) / length, i);
  });
  // A segment has ends as well as sides.
  if (vertices.length === 2)
    normals.push(new Point(normals[0].y, -normals[0].x, 0), new Point(-normals[0].y, normals[0].x, 1));
  return normals;
}

/** A piece on its own, for a query. */
export function placePiece(piece: Piece, [x, y]: Vec2, angle = 0): Convex {
  return new Convex(piece).place(new Point(x, y), angle);
}

export function pointAt(position: Vec2): Convex {
  return placePiece({ points: [[0, 0]], radius: 0 }, position);
}
