import type { View } from '../../src/camera/view.ts';
import { Quad, REPEAT } from '../../src/draw/quad.ts';
import { addTriangles } from '../../src/draw/triangle-records.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError, refuse, show } from '../../src/errors.ts';
import type { Frame } from '../../src/image/frame.ts';
import type { Forecast } from '../../src/material/forecast.ts';
import type { Paint } from '../../src/material/paint.ts';
import { poseMatrix3d } from '../../src/math/pose.ts';
import { Drawable, type Destination, type DrawOptionsOf } from './drawable.ts';

const pivot = /* @__PURE__ */ new Quad();
const matrix = /* @__PURE__ */ new Float64Array(16);
/** The corners of the box around the last mesh that was measured, in its own space. */
const lowest = /* @__PURE__ */ new Float64Array(3);
const highest = /* @__PURE__ */ new Float64Array(3);
const tint = { r: 0.5, g: 0.5, b: 0.5, a: 0.5 };
const trianglePaints = /* @__PURE__ */ new WeakMap<Paint, Paint>();

/**
 * Triangles to add to draw lists, where they sort among sprites as one thing, at the pose. Both sides are drawn. The
 * lists of vertices are read each time that it is added, so they may change on every frame.
 */
export class DrawMesh extends Drawable {
  /** x, y and z for each vertex, from the pose. With the pose at the origin, they are points of the world. */
  positions: ArrayLike<number> = [];
  /** u and v for each vertex, from 0 at the picture's top left to 1. Beyond that range, the picture repeats. */
  uvs: ArrayLike<number> | undefined = undefined;
  /** Red, green, blue and alpha for each vertex, from 0 to 1. They multiply the picture and the tint. */
  colors: ArrayLike<number> | undefined = undefined;
  /** Three vertices for each triangle. With none, the vertices are taken in threes. Later triangles draw in front. */
  indices: ArrayLike<number> | undefined = undefined;
  /** How many of the triangles are drawn, so that lists can be kept with room to spare. By default, all are. */
  triangleCount: number | undefined = undefined;

  constructor(options: DrawOptionsOf<DrawMesh> = {}) {
    super();
    this.tag = 'mesh';
    this.take('A DrawMesh', options, ['positions', 'uvs', 'colors', 'indices', 'triangleCount']);
    checkLists(this);
  }

  /** @internal */
  addTo(destination: Destination): void {
    this.check();
    checkLists(this);
    const { list } = destination;
    const { color, picture } = this;
    const count = countTriangles(this);
    tint.r = color.r;
    tint.g = color.g;
    tint.b = color.b;
    tint.a = color.a * this.alpha;
    if (count === 0 || !(tint.a > 0) || !this.isWantedIn(list)) return;

    const leavesPicture = measure(this, count);
    this.place(pivot, destination);
    poseMatrix3d(this.pose, matrix);
    matrix[12] = pivot.x;
    matrix[13] = pivot.y;
    if (!isInView(this, list.view)) return;
    // The shader's way of repeating also leaves a trimmed margin empty.
    if (leavesPicture || isTrimmed(picture)) pivot.flags |= REPEAT;
    list.quads.paint = forTriangles(this.paintIn(destination));
    addTriangles(list.quads, pivot, picture, this, count, matrix, tint);
  }

  /** @internal Its uvs may yet come to leave the picture. */
  foresee(forecast: Forecast, world: World): void {
    for (const flags of [0, REPEAT]) this.foreseeAs(forecast, world, true, flags);
  }
}

function checkLists({ positions, uvs, colors, indices }: DrawMesh): void {
  checkNumbers("A mesh's positions", positions);
  if (uvs !== undefined) checkNumbers("A mesh's uvs", uvs);
  if (colors !== undefined) checkNumbers("A mesh's colors", colors);
  if (indices !== undefined) checkNumbers("A mesh's indices", indices);
}

function checkNumbers(what: string, list: ArrayLike<number>): void {
  if (!Array.isArray(list) && !ArrayBuffer.isView(list)) refuse(what, 'a list of numbers', list);
}

function countTriangles({ positions, indices, triangleCount }: DrawMesh): number {
  const most = indices ? indices.length / 3 : positions.length / 9;
  if (triangleCount === undefined) {
    if (Number.isInteger(most)) return most;
    const list = indices ? `indices must be three` : `positions must be nine numbers`;
    refuseMesh(`${list} for each triangle, but are ${(indices ?? positions).length}`);
  }
  if (Number.isInteger(triangleCount) && triangleCount >= 0 && triangleCount <= most) return triangleCount;
  return refuse("A mesh's triangleCount", `a whole number from 0 to ${Math.floor(most)}`, triangleCount);
}

/** Checks the vertices that are used, and finds the box around them. Tells whether a uv lies outside the picture. */
function measure({ positions, uvs, colors, indices }: DrawMesh, count: number): boolean {
  let leavesPicture = false;
  lowest.fill(Infinity);
  highest.fill(-Infinity);
  for (let corner = 0; corner < count * 3; corner++) {
    const vertex = indices ? indices[corner] : corner;
    if (vertex >>> 0 !== vertex || vertex * 3 >= positions.length)
      refuseMesh(`indices must be whole numbers below ${positions.length / 3}, but one is ${show(vertex)}`);
    for (let axis = 0; axis < 3; axis++) {
      const value = positions[vertex * 3 + axis];
      if (!Number.isFinite(value)) refuseVertex('positions', 3, vertex);
      if (value < lowest[axis]) lowest[axis] = value;
      if (value > highest[axis]) highest[axis] = value;
    }
    for (let at = vertex * 2; uvs && at < vertex * 2 + 2; at++) {
      if (!Number.isFinite(uvs[at])) refuseVertex('uvs', 2, vertex);
      leavesPicture ||= uvs[at] < 0 || uvs[at] > 1;
    }
    for (let at = vertex * 4; colors && at < vertex * 4 + 4; at++)
      if (!Number.isFinite(colors[at])) refuseVertex('colors', 4, vertex);
  }
  return leavesPicture;
}

/** Tests the sphere around the measured box. A pose that is not finite is in no view. */
function isInView({ pose, debug }: DrawMesh, view: View): boolean {
  const u = (lowest[0] + highest[0]) / 2;
  const v = (lowest[1] + highest[1]) / 2;
  const w = (lowest[2] + highest[2]) / 2;
  const x = matrix[0] * u + matrix[4] * v + matrix[8] * w + matrix[12];
  const y = matrix[1] * u + matrix[5] * v + matrix[9] * w + matrix[13];
  const z = matrix[2] * u + matrix[6] * v + matrix[10] * w + matrix[14];
  const halfX = (highest[0] - u) * pose.scaleX;
  const halfY = (highest[1] - v) * pose.scaleY;
  const halfZ = (highest[2] - w) * pose.scaleZ;
  const radius = Math.sqrt(halfX * halfX + halfY * halfY + halfZ * halfZ);
  return Number.isFinite(x + y + z + radius) && (debug || view.touches(x, y, z, radius));
}

function isTrimmed({ marginLeft, marginRight, marginTop, marginBottom }: Frame): boolean {
  return marginLeft + marginRight + marginTop + marginBottom > 0;
}

function forTriangles(paint: Paint): Paint {
  let twin = trianglePaints.get(paint);
  if (!twin) trianglePaints.set(paint, (twin = { ...paint, isForTriangles: true }));
  return twin;
}

function refuseVertex(list: string, size: number, vertex: number): never {
  refuseMesh(`${list} must be ${size} finite numbers for each vertex, but are not for vertex ${vertex}`);
}

function refuseMesh(problem: string): never {
  throw new GloamError('invalid-argument', `A mesh's ${problem}.`);
}
