import { mat4 } from 'gl-matrix';
import type { Vec2 } from '../math/geometry.ts';
import type { Placement } from './placement.ts';

/** Where a particle died, for the emitters that this starts. Saved games store these fields. */
export interface Death {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  /** Out of the surface that it hit, if it died of that. */
  readonly normal: Vec2 | undefined;
  /** Seconds since. */
  time: number;
  /** Whether it came in this step, which `time` therefore counts already. */
  isNew: boolean;
}

/** An emitter is placed at a death as it would be at the entity, but that after a hit its y axis is the normal. */
export function placeOfDeath({ x, y, z, normal }: Death, entity: Placement): Placement {
  const matrix = mat4.copy([], entity.matrix);
  [matrix[12], matrix[13], matrix[14]] = [x, y, z];
  if (!normal) return { ...entity, matrix };
  const [scaleX, scaleY] = [Math.abs(entity.scaleX), Math.abs(entity.scaleY)];
  [matrix[0], matrix[1], matrix[2]] = [normal[1] * scaleX, -normal[0] * scaleX, 0];
  [matrix[4], matrix[5], matrix[6]] = [normal[0] * scaleY, normal[1] * scaleY, 0];
  return { matrix, scaleX, scaleY };
}
