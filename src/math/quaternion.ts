import { quat, type ReadonlyQuat } from 'gl-matrix';
import { acos, sin } from './trigonometry.ts';

/** Turns a share of the shorter way between two orientations, at a steady rate. gl-matrix's own uses `Math.sin`. */
export function slerp(from: ReadonlyQuat, to: ReadonlyQuat, share: number): [number, number, number, number] {
  const dot = quat.dot(from, to);
  // q = (sin((1 - t) θ) from + sin(t θ) to) / sin θ, which tends to a straight blend as θ tends to 0
  const angle = acos(Math.min(Math.abs(dot), 1));
  const weight = (part: number): number => (angle < 1e-8 ? part : sin(part * angle) / sin(angle));
  const a = weight(1 - share);
  const b = dot < 0 ? -weight(share) : weight(share);
  return [a * from[0] + b * to[0], a * from[1] + b * to[1], a * from[2] + b * to[2], a * from[3] + b * to[3]];
}
