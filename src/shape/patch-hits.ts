import * as Look from '../draw/fields/look.ts';
import { LOOK_WORDS } from '../draw/quad.ts';
import { lerp } from '../math/geometry.ts';
import type { LookTable } from '../sprite/look-table.ts';
import * as Patch from './fields/patch.ts';

/** Whether a patch covers a place in its shape's box, from [0, 0] to [1, 1], as `patch-glsl.ts` would draw it. */
export function patchCovers({ ints, floats }: LookTable, look: number, u: number, v: number): boolean {
  const record = floats.subarray(look * LOOK_WORDS);
  const bits = ints[look * LOOK_WORDS + Patch.bits];
  const inBox = (across: number, up: number): [number, number] => [
    lerp(record[Look.left], record[Look.right], across) / record[Patch.scaleX],
    lerp(record[Look.bottom], record[Look.top], up) / record[Patch.scaleY],
  ];
  const [[x, y], [middleX, middleY]] = [inBox(u, v), inBox(0.5, 0.5)];
  if ((bits & Patch.KIND) === Patch.BOX) return boxCovers(record, bits, Math.abs(x - middleX), Math.abs(y - middleY));
  if (!isInTriangle(record, [0, 1, 2], x, y) && !isInTriangle(record, [2, 1, 3], x, y)) return false;
  return (bits & Patch.KIND) === Patch.FILL || endsCover(record, bits, x, y);
}

function boxCovers(record: Float32Array, bits: number, x: number, y: number): boolean {
  const [halfWidth, halfHeight, radius, halfStroke] = record.subarray(Patch.sizes);
  const [pastX, pastY] = [x - halfWidth + radius, y - halfHeight + radius];
  const isSharp = radius === 0 && ((bits >> Patch.START_SHIFT) & Patch.END) === Patch.MITER_JOIN;
  const isRound = pastX > 0 && pastY > 0 && !isSharp;
  const beyond = (isRound ? Math.sqrt(pastX ** 2 + pastY ** 2) : Math.max(pastX, pastY)) - radius;
  return halfStroke > 0 ? Math.abs(beyond) <= halfStroke : beyond <= 0;
}

function isInTriangle(record: Float32Array, corners: readonly number[], x: number, y: number): boolean {
  const sides = corners.map((corner, i) => {
    const [fromX, fromY] = record.subarray(Patch.corners + corner * 4);
    const [toX, toY] = record.subarray(Patch.corners + corners[(i + 1) % 3] * 4);
    return (toX - fromX) * (y - fromY) - (toY - fromY) * (x - fromX);
  });
  const area = sides[0] + sides[1] + sides[2];
  return Math.abs(area) > 1e-6 && sides.every((side) => side / area >= -1e-6);
}

/** For a point within a stroke's corners: whether the shapes of its ends leave it in. */
function endsCover(record: Float32Array, bits: number, x: number, y: number): boolean {
  const [fromX, fromY, directionX, directionY] = record.subarray(Patch.frame);
  const along = (x - fromX) * directionX + (y - fromY) * directionY;
  const left = (y - fromY) * directionX - (x - fromX) * directionY;
  const isEnd = along > 0;
  const past = isEnd ? along - record[Patch.sizes + 2] : -along;
  const shape = (bits >> (isEnd ? Patch.END_SHIFT : Patch.START_SHIFT)) & Patch.END;
  if (past <= 0 || shape <= Patch.SQUARE_CAP) return true;
  const reach = record[Patch.sizes + Number(isEnd)];
  const [nextAhead, nextLeft] = record.subarray(Patch.turns + 2 * Number(isEnd));
  if (shape !== Patch.ROUND_CAP && past * nextAhead + left * nextLeft > 0) return false;
  if (shape <= Patch.ROUND_JOIN) return past ** 2 + left ** 2 <= reach ** 2;
  if (shape === Patch.MITER_JOIN) return Math.abs(left * nextAhead - past * nextLeft) <= reach;
  return past * (1 - nextAhead) - left * nextLeft <= reach * Math.abs(nextLeft);
}
