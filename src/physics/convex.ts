import type { Vec2 } from '../math/geometry.ts';
import { cos, hypot, sin } from '../math/trigonometry.ts';
import type { Piece } from './shape.ts';

export class Point {
  x: number;
  y: number;

  constructor(x = 0, y = 0) {
    this.x = x;
    this.y = y;
  }
}

/** An outward direction, whose face runs from the vertex at `index` to the next. */
export class Normal {
  x: number;
  y: number;
  readonly index: number;

  constructor(x: number, y: number, index: number) {
    this.x = x;
    this.y = y;
    this.index = index;
  }
}

// An engine lays an object out for whole numbers until it sees a fraction, and then moves each older object's fields to
// wherever there is room. So each class meets its fractions before any is in use.
new Point(0.5, 0.5);
new Normal(0.5, 0.5, 0);

export const ORIGIN: Vec2 = [0, 0];

/** The corners and normals of a piece, in the world. */
export class Outline {
  /** Where it was last placed. */
  readonly origin = new Point();
  /** The mean of its corners. */
  readonly position = new Point();
  readonly vertices: Point[];
  readonly normals: Normal[];
  readonly axes: Normal[];
  readonly innerRadius: number;
  readonly cornerCount: number;
  /** The vertices, then their mean, then the normals, as x and y in the body's space. */
  readonly local: number[];
  /** Of the angle that it was last placed at. */
  cosine = 1;
  sine = 0;
  private angle = 0;
  /** Whether its points have followed it there. Most steps need only a part's bounds. */
  isUpToDate = true;

  /** `centre` is the point of the piece's space that is put at the origin. */
  constructor({ points, radius }: Piece, centre: Vec2) {
    const { position } = this;
    const vertices = (this.vertices = points.map(([x, y]) => new Point(x - centre[0], y - centre[1])));
    const normals = (this.normals = outwardNormals(vertices));
    this.axes = normals.filter(
      (normal, i) => normals.findIndex(({ x, y }) => Math.abs(x * normal.y - y * normal.x) < 1e-9) === i,
    );
    for (const { x, y } of vertices) {
      position.x += x / vertices.length;
      position.y += y / vertices.length;
    }
    let clearance = vertices.length >= 3 ? Infinity : 0;
    for (const { x, y, index } of normals)
      clearance = Math.min(clearance, x * (vertices[index].x - position.x) + y * (vertices[index].y - position.y));
    this.cornerCount = vertices.length;
    this.innerRadius = radius + Math.max(0, clearance);
    const local: number[] = [];
    for (const { x, y } of [...vertices, position, ...normals]) local.push(x, y);
    // A copy has no room to spare.
    this.local = local.slice();
  }

  turnTo(angle: number): this {
    if (angle === this.angle) return this;
    this.angle = angle;
    this.cosine = cos(angle);
    this.sine = sin(angle);
    return this;
  }

  /** Puts each point at `origin + R(angle) local`. It always starts from the local form, so that no error builds up. */
  update(): this {
    const { local, vertices, normals, position, origin, cosine, sine } = this;
    const { x, y } = origin;
    let k = 0;
    for (let i = 0; i <= vertices.length; i++, k += 2) {
      const point = i < vertices.length ? vertices[i] : position;
      point.x = x + local[k] * cosine - local[k + 1] * sine;
      point.y = y + local[k] * sine + local[k + 1] * cosine;
    }
    for (let i = 0; i < normals.length; i++, k += 2) {
      normals[i].x = local[k] * cosine - local[k + 1] * sine;
      normals[i].y = local[k] * sine + local[k + 1] * cosine;
    }
    this.isUpToDate = true;
    return this;
  }
}

/** A piece of a shape, placed in the world. Its corners and axes are as matter-js's collision test expects them. */
export class Convex {
  readonly piece: Piece;
  readonly radius: number;
  left = 0;
  bottom = 0;
  right = 0;
  top = 0;
  protected built: Outline | undefined = undefined;

  constructor(piece: Piece) {
    this.piece = piece;
    this.radius = piece.radius;
  }

  get outline(): Outline {
    const { frame } = this;
    return frame.isUpToDate ? frame : frame.update();
  }

  /** Its outline, for what does not need the points of that. */
  get frame(): Outline {
    return this.built ?? this.build();
  }

  get position(): Point {
    return this.outline.position;
  }

  get vertices(): Point[] {
    return this.outline.vertices;
  }

  get normals(): Normal[] {
    return this.outline.normals;
  }

  /** The normals, less those that are opposite to another. */
  get axes(): Normal[] {
    return this.outline.axes;
  }

  /** The normals, less those of a segment's ends. */
  get sides(): Normal[] {
    const { normals, vertices } = this.outline;
    return vertices.length === 2 ? normals.slice(0, 2) : normals;
  }

  /** Half its thickness at the thinnest. */
  get innerRadius(): number {
    return this.frame.innerRadius;
  }

  /** Puts it in the world, and finds its bounds there. */
  place(at: Point, angle: number): this {
    const frame = this.frame.turnTo(angle);
    const { local, origin, cosine, sine, cornerCount } = frame;
    const { radius } = this;
    const atX = (origin.x = at.x);
    const atY = (origin.y = at.y);
    frame.isUpToDate = false;
    let left = Number.MAX_VALUE;
    let bottom = left;
    let right = -left;
    let top = -left;
    for (let k = 0; k < 2 * cornerCount; k += 2) {
      const x = atX + local[k] * cosine - local[k + 1] * sine;
      const y = atY + local[k] * sine + local[k + 1] * cosine;
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < bottom) bottom = y;
      if (y > top) top = y;
    }
    this.left = left - radius;
    this.bottom = bottom - radius;
    this.right = right + radius;
    this.top = top + radius;
    return this;
  }

  protected build(): Outline {
    return (this.built = new Outline(this.piece, ORIGIN));
  }
}

function outwardNormals(vertices: readonly Point[]): Normal[] {
  if (vertices.length < 2) return [];
  const normals = vertices.map((from, i) => {
    const to = vertices[(i + 1) % vertices.length];
    const length = hypot(to.x - from.x, to.y - from.y);
    return new Normal((to.y - from.y) / length, (from.x - to.x) / length, i);
  });
  // A segment has ends as well as sides.
  if (vertices.length === 2)
    normals.push(new Normal(normals[0].y, -normals[0].x, 0), new Normal(-normals[0].y, normals[0].x, 1));
  return normals;
}

/** A piece on its own, for a query. */
export function placePiece(piece: Piece, [x, y]: Vec2, angle = 0): Convex {
  return new Convex(piece).place(new Point(x, y), angle);
}

const POINT: Piece = { points: [ORIGIN], radius: 0 };

export function pointAt(position: Vec2): Convex {
  return placePiece(POINT, position);
}
