import { GloamError } from '../errors.ts';
import type { Vec2 } from '../math/geometry.ts';

/** What one shape of a `compound` has in place of its object's own settings. */
export interface ShapeSurface {
  /** Its coefficient of friction. */
  readonly friction?: number;
  /** The share of its speed that it keeps in a bounce, from 0 to 1. */
  readonly restitution?: number;
  /** How fast its surface runs round it clockwise, in pixels per second. */
  readonly surfaceSpeed?: number;
  /** How strongly it resists rolling. */
  readonly rollingResistance?: number;
  /** Its collision group, which events and queries then report. */
  readonly group?: string;
  /** The groups that it meets. */
  readonly mask?: readonly string[];
  /** Makes it only report overlaps. It then has no weight. */
  readonly trigger?: boolean;
}

/** A convex piece: a point, a segment or a counter-clockwise polygon, grown by a radius. */
export interface Piece {
  readonly points: readonly Vec2[];
  readonly radius: number;
  readonly surface?: ShapeSurface;
}

/** A collision shape, in pixels around its entity. It never changes, so any number of entities can share one. */
export class Shape {
  /** The function that made it. */
  readonly kind: 'box' | 'circle' | 'capsule' | 'polygon' | 'polyline' | 'compound';
  /** @internal */
  readonly pieces: readonly Piece[];

  /** @internal */
  constructor(kind: Shape['kind'], pieces: readonly Piece[]) {
    this.kind = kind;
    this.pieces = pieces;
  }

  /** @internal */
  get gloamCopy(): unknown {
    return GloamError;
  }
}
