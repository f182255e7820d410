import type { mat4 } from 'gl-matrix';

/** Where an emitter's entity is, among its particles. */
export interface Placement {
  /** Takes the entity's coordinates to the particles'. */
  readonly matrix: mat4;
  /** The signs of these tell how the entity is mirrored. */
  readonly scaleX: number;
  readonly scaleY: number;
}

/** -1 if a place is mirrored, so that what turns there turns the other way. */
export function handednessOf({ scaleX, scaleY }: Pick<Placement, 'scaleX' | 'scaleY'>): number {
  return scaleX * scaleY < 0 ? -1 : 1;
}
