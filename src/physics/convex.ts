import { rectanglePoints, type Vec2 } from '../math/geometry.ts';
import { cos, hypot, sin } from '../math/trigonometry.ts';
import * as PartFlag from './fields/part-flag.ts';
import * as PartLink from './fields/part-link.ts';
import * as Part from './fields/part.ts';
import type { Piece } from './shape.ts';
import { Table } from './table.ts';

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
  radius: number;
  /** The vertices, then their mean, then the normals, as x and y in the body's space. */
  readonly local: number[];
  /** Of the angle that it was last placed at. */
  cosine = 1;
  sine = 0;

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
    this.radius = radius;
    this.innerRadius = radius + Math.max(0, clearance);
    const local: number[] = [];
    for (const { x, y } of [...vertices, position, ...normals]) local.push(x, y);
    // A copy has no room to spare.
    this.local = local.slice();
  }

  /** Puts each point at `origin + R(angle) local`. It always starts from the local form, so that no error builds up. */
  update(parts: Float64Array, at: number): void {
    const { local, vertices, normals, position, origin } = this;
    const x = (origin.x = parts[at + Part.x]);
    const y = (origin.y = parts[at + Part.y]);
    const cosine = (this.cosine = parts[at + Part.cosine]);
    const sine = (this.sine = parts[at + Part.sine]);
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
  }
}

/** A piece of a shape, placed in the world. Its corners and axes are as matter-js's collision test expects them. */
export class Convex {
  readonly piece: Piece;
  readonly radius: number;
  /** The point of the piece's space that is put where it is placed. */
  readonly centre: Vec2;
  readonly table: Table<Convex>;
  index: number;
  private built: Outline | undefined = undefined;

  constructor(table: Table<Convex>, piece: Piece, centre: Vec2) {
    this.piece = piece;
    this.radius = piece.radius;
    this.centre = centre;
    this.table = table;
    this.index = table.add(this);
    const { points } = piece;
    const { numbers, integers } = table;
    const at = this.index * Part.STRIDE;
    let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
    let isUpright = points.length !== 3 && points.length <= 4;
    for (let i = 0; i < points.length; i++) {
      const point = points[i];
      const next = points[(i + 1) % points.length];
      left = Math.min(left, point[0]);
      bottom = Math.min(bottom, point[1]);
      right = Math.max(right, point[0]);
      top = Math.max(top, point[1]);
      isUpright &&= point[0] === next[0] || point[1] === next[1];
    }
    numbers[at + Part.coreLeft] = left - centre[0];
    numbers[at + Part.coreBottom] = bottom - centre[1];
    numbers[at + Part.coreRight] = right - centre[0];
    numbers[at + Part.coreTop] = top - centre[1];
    numbers[at + Part.radius] = piece.radius;
    numbers[at + Part.cosine] = 1;
    integers[this.index * PartLink.STRIDE + PartLink.flags] = isUpright ? flagsOfRectangle(points) : 0;
  }

  get left(): number {
    return this.table.numbers[this.index * Part.STRIDE + Part.left];
  }

  get bottom(): number {
    return this.table.numbers[this.index * Part.STRIDE + Part.bottom];
  }

  get right(): number {
    return this.table.numbers[this.index * Part.STRIDE + Part.right];
  }

  get top(): number {
    return this.table.numbers[this.index * Part.STRIDE + Part.top];
  }

  /** It is built when it is first asked for, so a static part has none until something comes near. */
  get outline(): Outline {
    const isFresh = (this.table.integers[this.index * PartLink.STRIDE + PartLink.flags] & PartFlag.isStale) === 0;
    return (isFresh && this.built) || this.updateOutline();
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
    return (this.built ?? this.outline).innerRadius;
  }

  /** Puts it in the world, and finds its bounds there. */
  place({ x, y }: Point, angle: number): this {
    const { table, index } = this;
    setPlace(table.numbers, index * Part.STRIDE, x, y, angle);
    fitBounds(table, index);
    return this;
  }

  private updateOutline(): Outline {
    const { table, index } = this;
    this.built ??= new Outline(this.piece, this.centre);
    this.built.update(table.numbers, index * Part.STRIDE);
    table.integers[index * PartLink.STRIDE + PartLink.flags] &= ~PartFlag.isStale;
    return this.built;
  }
}

function flagsOfRectangle(points: readonly Vec2[]): number {
  if (points.length === 1) return PartFlag.isRectangle | PartFlag.isCircle;
  const isInOrder = points.length === 4 && points[0][0] < points[1][0] && points[1][1] < points[2][1];
  return PartFlag.isRectangle | (isInOrder ? PartFlag.isBox : 0);
}

/**
 * Lends an outline to one box or circle after another. Each part's own is a score of small objects, and in a great pile it
 * takes longer to fetch those than to work them out again.
 */
export class StandIn {
  private readonly box = new Outline({ points: rectanglePoints(1, 1), radius: 0.5 }, ORIGIN);
  private readonly circle = new Outline({ points: [[0.5, 0.5]], radius: 0.5 }, ORIGIN);

  /** It is good until the next call. */
  outlineOf({ numbers, integers, owners }: Table<Convex>, part: number): Outline {
    const flags = integers[part * PartLink.STRIDE + PartLink.flags];
    if ((flags & (PartFlag.isBox | PartFlag.isCircle)) === 0) return owners[part].outline;
    const at = part * Part.STRIDE;
    const left = numbers[at + Part.coreLeft];
    const bottom = numbers[at + Part.coreBottom];
    const outline = (flags & PartFlag.isBox) !== 0 ? this.box : this.circle;
    const { local } = outline;
    if (outline === this.circle) {
      local[0] = local[2] = left;
      local[1] = local[3] = bottom;
    } else {
      const right = numbers[at + Part.coreRight];
      const top = numbers[at + Part.coreTop];
      local[0] = local[6] = left;
      local[1] = local[3] = bottom;
      local[2] = local[4] = right;
      local[5] = local[7] = top;
      local[8] = (left + right + right + left) / 4;
      local[9] = (bottom + bottom + top + top) / 4;
    }
    outline.radius = numbers[at + Part.radius];
    outline.update(numbers, at);
    return outline;
  }
}

/** Moves and turns the record of a piece. `fitBounds` must follow. */
export function setPlace(parts: Float64Array, at: number, x: number, y: number, angle: number): void {
  parts[at + Part.x] = x;
  parts[at + Part.y] = y;
  if (angle === parts[at + Part.angle]) return;
  parts[at + Part.angle] = angle;
  parts[at + Part.cosine] = cos(angle);
  parts[at + Part.sine] = sin(angle);
}

/** Finds the bounds of a piece that has been moved. The corners of a rectangle that reach furthest follow from its turn. */
export function fitBounds(table: Table<Convex>, index: number): void {
  const { numbers, integers } = table;
  const flags = (integers[index * PartLink.STRIDE + PartLink.flags] |= PartFlag.isStale);
  if ((flags & PartFlag.isRectangle) === 0) return fitCorners(table, index);
  const at = index * Part.STRIDE;
  const x = numbers[at + Part.x];
  const y = numbers[at + Part.y];
  const cosine = numbers[at + Part.cosine];
  const sine = numbers[at + Part.sine];
  const left = numbers[at + Part.coreLeft];
  const bottom = numbers[at + Part.coreBottom];
  const right = numbers[at + Part.coreRight];
  const top = numbers[at + Part.coreTop];
  const radius = numbers[at + Part.radius];
  const isUp = cosine > 0;
  const leansLeft = sine > 0;
  numbers[at + Part.left] = x + (isUp ? left : right) * cosine - (leansLeft ? top : bottom) * sine - radius;
  numbers[at + Part.right] = x + (isUp ? right : left) * cosine - (leansLeft ? bottom : top) * sine + radius;
  numbers[at + Part.bottom] = y + (leansLeft ? left : right) * sine + (isUp ? bottom : top) * cosine - radius;
  numbers[at + Part.top] = y + (leansLeft ? right : left) * sine + (isUp ? top : bottom) * cosine + radius;
}

function fitCorners({ numbers, owners }: Table<Convex>, index: number): void {
  const { piece, centre, radius } = owners[index];
  const at = index * Part.STRIDE;
  const cosine = numbers[at + Part.cosine];
  const sine = numbers[at + Part.sine];
  let left = Number.MAX_VALUE;
  let bottom = left;
  let right = -left;
  let top = -left;
  for (const point of piece.points) {
    const x = numbers[at + Part.x] + (point[0] - centre[0]) * cosine - (point[1] - centre[1]) * sine;
    const y = numbers[at + Part.y] + (point[0] - centre[0]) * sine + (point[1] - centre[1]) * cosine;
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < bottom) bottom = y;
    if (y > top) top = y;
  }
  numbers[at + Part.left] = left - radius;
  numbers[at + Part.bottom] = bottom - radius;
  numbers[at + Part.right] = right + radius;
  numbers[at + Part.top] = top + radius;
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

/** Pieces on their own share small tables, each of which is freed when nothing uses any of it. */
const PIECES_PER_TABLE = 32;
let loosePieces: Table<Convex> | undefined;

/** A piece on its own, for a query. */
export function placePiece(piece: Piece, [x, y]: Vec2, angle = 0): Convex {
  if (!loosePieces || loosePieces.owners.length === PIECES_PER_TABLE)
    loosePieces = new Table(Part.STRIDE, PartLink.STRIDE, PIECES_PER_TABLE);
  return new Convex(loosePieces, piece, ORIGIN).place(new Point(x, y), angle);
}

const POINT: Piece = { points: [ORIGIN], radius: 0 };

export function pointAt(position: Vec2): Convex {
  return placePiece(POINT, position);
}
