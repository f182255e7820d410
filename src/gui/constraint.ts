import { checkCallbacks, checkObject } from '../errors.ts';
import { clamp, type Rectangle, type Sides } from '../math/geometry.ts';

/** Where a rectangle is to lie in its parent. All of it is optional, and by default it fills the parent. */
export interface Constraint {
  /** A neighbour that it stays to the left of. Each neighbour cuts down the free space. */
  readonly leftOf?: Rectangle;
  /** A neighbour that it stays to the right of. */
  readonly rightOf?: Rectangle;
  /** A neighbour that it stays above. */
  readonly above?: Rectangle;
  /** A neighbour that it stays below. */
  readonly below?: Rectangle;
  /**
   * The space that is kept free around it. Margins shrink rather than take it below its least size, and the one on the
   * side that it is aligned to goes last.
   */
  readonly margin?: Sides;
  /** Its width. Without one, it takes `widthShare` of the free width. */
  readonly width?: number;
  /** Its height. Without one, it takes `heightShare` of the free height. */
  readonly height?: number;
  /** Its share of the free width. */
  readonly widthShare?: number;
  /** Its share of the free height. */
  readonly heightShare?: number;
  /** Its least width. */
  readonly minWidth?: number;
  /** Its least height. */
  readonly minHeight?: number;
  /** Its greatest width. */
  readonly maxWidth?: number;
  /** Its greatest height. */
  readonly maxHeight?: number;
  /** The least ratio of its width to its height. It is made shorter to keep this, even below `minHeight`. */
  readonly minAspect?: number;
  /** The greatest ratio of its width to its height. It is made narrower to keep this, even below `minWidth`. */
  readonly maxAspect?: number;
  /** Where it sits in the free space, from 0 at the left to 1 at the right. The default is 0.5. */
  readonly alignX?: number;
  /** Where it sits in the free space, from 0 at the top to 1 at the bottom. The default is 0.5. */
  readonly alignY?: number;
  /** Moves it to the right of where `alignX` puts it. */
  readonly x?: number;
  /** Moves it down from where `alignY` puts it. */
  readonly y?: number;
  /** May change the rectangle after all else has been applied. The result is still kept inside the parent. */
  finish?(rectangle: Rectangle, parent: Rectangle): Rectangle;
}

const NO_MARGIN: Sides = [0, 0, 0, 0];

interface Span {
  readonly start: number;
  readonly room: number;
  readonly size: number;
}

/** The rectangle that a constraint gives. It always lies inside the parent. */
export function applyConstraint(constraint: Constraint, parent: Rectangle): Rectangle {
  checkCallbacks('A constraint', checkObject('A constraint', constraint), 'finish');
  checkObject("A constraint's parent", parent);
  const { margin = NO_MARGIN, minAspect = 0, maxAspect = Infinity } = constraint;
  const { alignX = 0.5, alignY = 0.5, x = 0, y = 0, above, below } = constraint;
  checkObject("A constraint's margin", margin);
  const across = spanAcross(constraint, parent, constraint.width, constraint.widthShare);
  const down = spanOf(
    parent.y,
    parent.height,
    below && below.y + below.height,
    above?.y,
    margin[1],
    margin[3],
    alignY,
    constraint.height,
    constraint.heightShare,
    constraint.minHeight,
    constraint.maxHeight,
  );
  const width = Math.min(across.size, maxAspect === Infinity ? Infinity : down.size * maxAspect);
  const height = Math.min(down.size, minAspect === 0 ? Infinity : width / minAspect);
  const placed = {
    x: across.start + (across.room - width) * alignX + x,
    y: down.start + (down.room - height) * alignY + y,
    width,
    height,
  };
  return keepInside(constraint.finish?.(keepInside(placed, parent), parent) ?? placed, parent);
}

/** Where a constraint puts a rectangle across its parent, before its aspect is looked at. */
export function spanAcross(constraint: Constraint, parent: Rectangle, width?: number, share?: number): Span {
  const { leftOf, rightOf, margin = NO_MARGIN, alignX = 0.5, minWidth, maxWidth } = constraint;
  const after = rightOf && rightOf.x + rightOf.width;
  return spanOf(
    parent.x,
    parent.width,
    after,
    leftOf?.x,
    margin[0],
    margin[2],
    alignX,
    width,
    share,
    minWidth,
    maxWidth,
  );
}

function spanOf(
  start: number,
  length: number,
  after: number | undefined,
  before: number | undefined,
  firstMargin: number,
  lastMargin: number,
  align: number,
  wanted: number | undefined,
  share = 1,
  least = 0,
  most = Infinity,
): Span {
  const from = clamp(after ?? start, start, start + length);
  const free = clamp(before ?? start + length, from, start + length) - from;
  const both = firstMargin + lastMargin;
  const lost = both > 0 ? clamp(both + least - free, 0, both) : both;
  const room = free - both + lost;
  // Each margin gives way by its size, and the faster the further the rectangle is aligned from its side.
  const part = (firstMargin * align) / (firstMargin * align + lastMargin * (1 - align)) || 0;
  const firstLost = both > 0 ? clamp(lost * part, lost - lastMargin, firstMargin) : firstMargin;
  const size = Math.min(Math.max(Math.min(wanted ?? room * share, room, most), least), length);
  return { start: from + firstMargin - firstLost, room, size };
}

function keepInside(rectangle: Rectangle, parent: Rectangle): Rectangle {
  const width = clamp(rectangle.width || 0, 0, parent.width);
  const height = clamp(rectangle.height || 0, 0, parent.height);
  const x = clamp(rectangle.x || 0, parent.x, parent.x + parent.width - width);
  return { x, y: clamp(rectangle.y || 0, parent.y, parent.y + parent.height - height), width, height };
}

export function inset({ x, y, width, height }: Rectangle, [left, top, right, bottom]: Sides): Rectangle {
  return {
    x: x + Math.min(left, width),
    y: y + Math.min(top, height),
    width: Math.max(0, width - left - right),
    height: Math.max(0, height - top - bottom),
  };
}

export function contains({ x, y, width, height }: Rectangle, [px, py]: readonly number[]): boolean {
  return px >= x && px < x + width && py >= y && py < y + height;
}
