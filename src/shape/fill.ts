// A polygon's triangles stop half a pixel inside its edge. From there, a rim fades out to half a pixel outside it.
import earcut from 'earcut';
import type { Vec2 } from '../math/geometry.ts';
import * as Patch from './fields/patch.ts';
import type { Patches } from './patches.ts';

/** At a sharp corner, the rim reaches out no more pixels than this. */
const LONGEST_PUSH = 2;

/** A corner, and the move that takes both of its edges half a pixel outward. */
type Corner = readonly [x: number, y: number, pushX: number, pushY: number];

/** Twice the area, which is positive if the points run counter-clockwise. */
export function windingOf(ring: readonly Vec2[]): number {
  let sum = 0;
  for (let i = 0, before = ring.length - 1; i < ring.length; before = i++)
    sum += (ring[before][0] - ring[i][0]) * (ring[before][1] + ring[i][1]);
  return sum;
}

/** Adds the patches of a polygon. The first ring is its outside, and the others are holes. */
export function addFill(patches: Patches, rings: readonly (readonly Vec2[])[]): void {
  const [outside, ...holes] = rings.map((ring, i) => cornersOf(ring, i > 0));
  if (outside.length < 3) return;
  const corners = [...outside];
  const holeStarts: number[] = [];
  for (const hole of holes.filter(({ length }) => length > 2)) {
    holeStarts.push(corners.length);
    for (const corner of hole) corners.push(corner);
  }
  const triangles = earcut(corners.flat(), holeStarts, 4);
  for (let i = 0; i < triangles.length; i += 3) {
    const at = patches.add(Patch.FILL);
    patches.setFour(at + Patch.sizes, 1, 1, 1, 1);
    for (let n = 0; n < 4; n++) setCorner(patches, at, n, corners[triangles[i + Math.min(n, 2)]], -1);
  }
  for (const ring of [outside, ...holes]) {
    for (let i = 0; ring.length > 2 && i < ring.length; i++) {
      const at = patches.add(Patch.FILL);
      patches.setFour(at + Patch.sizes, 1, 1, 0, 0);
      for (let n = 0; n < 4; n++) setCorner(patches, at, n, ring[(i + (n & 1)) % ring.length], n < 2 ? -1 : 1);
    }
  }
}

function setCorner(patches: Patches, at: number, n: number, [x, y, pushX, pushY]: Corner, outward: number): void {
  patches.setFour(at + Patch.corners + n * 4, x, y, pushX * outward, pushY * outward);
}

/** Points where the edge does not turn are left out. The triangles would skip them, and then not meet the rim exactly. */
function cornersOf(points: readonly Vec2[], isHole: boolean): Corner[] {
  const distinct = points.filter(([x, y], i) => {
    const [nextX, nextY] = points[(i + 1) % points.length];
    return Math.abs(x - nextX) + Math.abs(y - nextY) > 1e-9;
  });
  const ring = windingOf(distinct) < 0 === isHole ? distinct : distinct.reverse();
  const normals = ring.map(([x, y], i): Vec2 => {
    const [nextX, nextY] = ring[(i + 1) % ring.length];
    const length = Math.sqrt((nextX - x) ** 2 + (nextY - y) ** 2);
    return [(nextY - y) / length, (x - nextX) / length];
  });
  const corners: Corner[] = [];
  ring.forEach(([x, y], i) => {
    const [[beforeX, beforeY], [afterX, afterY]] = [normals.at(i - 1) as Vec2, normals[i]];
    if (Math.abs(beforeX * afterY - beforeY * afterX) < 1e-9) return;
    const sum = Math.sqrt((beforeX + afterX) ** 2 + (beforeY + afterY) ** 2);
    const push = Math.min(1 / sum, LONGEST_PUSH) / sum;
    corners.push([x, y, (beforeX + afterX) * push, (beforeY + afterY) * push]);
  });
  return corners;
}
