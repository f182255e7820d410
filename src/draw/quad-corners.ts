import { vec3 } from 'gl-matrix';
import type { View } from '../camera/view.ts';
import type { Vec3 } from '../math/geometry.ts';
import { createPose, turnedBy } from '../math/pose.ts';
import { cos, sin } from '../math/trigonometry.ts';
import * as Extra from './fields/extra.ts';
import * as Link from './fields/link.ts';
import * as Look from './fields/look.ts';
import type { QuadList } from './quad-list.ts';
import { BILLBOARDS, EXTRA_WORDS, HAS_EXTRAS, LINK_WORDS, LOOK_WORDS, PIVOT_WORDS, SWAP_AXES } from './quad.ts';

/** Where a quad is drawn, relative to its view. */
export interface QuadShape {
  /** The bottom left corner of its picture. */
  readonly origin: vec3;
  /** From there to the bottom right corner, and to the top left one. */
  readonly across: vec3;
  readonly up: vec3;
}

const FLAT = new Float32Array(EXTRA_WORDS);

/** Reads a quad's place from its records, as the vertex shader does. */
export function quadShape(quads: QuadList, index: number, view: View): QuadShape {
  const { looks } = quads;
  const look = quads.lookOf(index);
  const [x, y, z, rotation] = quads.pivots.subarray(index * PIVOT_WORDS);
  const scale = quads.linkFloats[index * LINK_WORDS + Link.scale];
  const edge = (word: number): number => looks.floats[look * LOOK_WORDS + word] * scale;
  const extras = looks.flagsOf(look) & HAS_EXTRAS ? looks.extras.subarray(look * EXTRA_WORDS) : FLAT;
  const axes = axesOf(rotation, extras, view);
  const [right, up] = looks.flagsOf(look) & SWAP_AXES ? axes.reverse() : axes;
  const origin = vec3.scaleAndAdd([], [x, y, z], right, edge(Look.left));
  return {
    origin: vec3.scaleAndAdd(origin, origin, up, edge(Look.bottom)),
    across: vec3.scale([], right, edge(Look.right) - edge(Look.left)),
    up: vec3.scale([], up, edge(Look.top) - edge(Look.bottom)),
  };
}

/** A quad's right and up. */
function axesOf(rotation: number, extras: Float32Array, { fromEye }: View): Readonly<vec3 | Vec3>[] {
  const billboard = BILLBOARDS[extras[Extra.billboard] % BILLBOARDS.length];
  if (billboard === 'none') {
    const pose = { ...createPose(), rotation, rotationX: extras[Extra.rotationX], rotationY: extras[Extra.rotationY] };
    return [turnedBy(pose, [1, 0, 0]), turnedBy(pose, [0, 1, 0])];
  }
  const up: vec3 =
    billboard === 'full' ? [fromEye[4], fromEye[5], fromEye[6]] : billboard === 'upright' ? [0, 0, 1] : [0, 1, 0];
  const right: vec3 = [fromEye[0], fromEye[1], fromEye[2]];
  vec3.normalize(right, vec3.scaleAndAdd(right, right, up, -vec3.dot(right, up)));
  const turned = (angle: number): vec3 => vec3.scaleAndAdd([], vec3.scale([], right, cos(angle)), up, sin(angle));
  return [turned(rotation), turned(rotation + Math.PI / 2)];
}
