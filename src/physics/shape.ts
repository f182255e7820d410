import { GloamError } from '../errors.ts';
import type { Vec2 } from '../math/geometry.ts';

/** A convex piece: a point, a segment or a counter-clockwise polygon, grown by a radius. */
export interface Piece {
  readonly points: readonly Vec2[];
  readonly radius: number;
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
