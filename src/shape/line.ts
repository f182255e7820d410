/** Points that are closer than this count as one. */
const LEAST_LENGTH = 1e-5;

export class LinePoint {
  x = 0.5;
  y = 0.5;
  halfWidth = 0.5;
  /** The direction to the next point, and how far that is. */
  directionX = 0.5;
  directionY = 0.5;
  length = 0.5;
  /** How far it is along the line. */
  distance = 0.5;
  /** These three are for ribbons. `along` is its place in the picture. */
  z = 0.5;
  along = 0.5;
  color = 0;
}

/** Points to stroke. It keeps its objects, so filling it again allocates nothing. */
export class Line {
  readonly points: LinePoint[] = [];
  count = 0;
  isClosed = false;

  get length(): number {
    return this.count > 0 ? this.points[this.count - 1].distance : 0;
  }

  clear(): this {
    this.count = 0;
    this.isClosed = false;
    return this;
  }

  /** Gives the new point, or `undefined` if it is within `spacing` of the last and so is left out. */
  add(x: number, y: number, halfWidth: number, spacing = LEAST_LENGTH): LinePoint | undefined {
    const last = this.count > 0 ? this.points[this.count - 1] : undefined;
    if (last && !aim(last, x, y, spacing)) return undefined;
    const point = (this.points[this.count++] ??= new LinePoint());
    point.x = x;
    point.y = y;
    point.halfWidth = halfWidth;
    point.distance = last ? last.distance + last.length : 0;
    return point;
  }

  close(): void {
    const { points } = this;
    while (this.count > 1 && !aim(points[this.count - 1], points[0].x, points[0].y, LEAST_LENGTH)) this.count--;
    this.isClosed = this.count > 2;
  }
}

function aim(from: LinePoint, x: number, y: number, spacing: number): boolean {
  const length = Math.sqrt((x - from.x) ** 2 + (y - from.y) ** 2);
  if (!(length > spacing)) return false;
  from.directionX = (x - from.x) / length;
  from.directionY = (y - from.y) / length;
  from.length = length;
  return true;
}
