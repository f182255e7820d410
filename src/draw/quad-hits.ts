import { vec3 } from 'gl-matrix';
import { distanceToPlane, pointAlong, type Ray, type View } from '../camera/view.ts';
import { packedPlace, readTexel } from '../image/read-texel.ts';
import type { Paint } from '../material/paint.ts';
import { clamp, lerp, type Vec2, type Vec3 } from '../math/geometry.ts';
import { patchCovers } from '../shape/patch-hits.ts';
import type { DrawList } from './draw-list.ts';
import * as Look from './fields/look.ts';
import { quadShape, type QuadShape } from './quad-corners.ts';
import type { QuadList } from './quad-list.ts';
import { LOOK_WORDS, NEAREST, REPEAT, ROTATED_IN_TEXTURE } from './quad.ts';

/** One step of a 24-bit depth buffer, where depth runs from -1 to 1. */
const DEPTH_STEP = 2 / 2 ** 24;
/** The stage brings a decal forward by these many steps, and by its slope over one pixel. */
const DECAL_STEPS = 4;

/** Where a line of sight meets a quad's plane. */
interface Hit {
  /** From 0 to 1 across the quad and up it. */
  readonly u: number;
  readonly v: number;
  readonly point: Vec3;
  /** As the depth buffer has it: from -1 at the near plane to 1 at the far one. */
  readonly depth: number;
}

/** Works out on the CPU what the stage would draw at one point of a picture. */
export class PixelProbe {
  private readonly view: View;
  /** Through the point, and through the next pixel each way. They are relative to the view. */
  private readonly rays: Ray[];

  /** The point and the size of a pixel are in a picture that runs from -1 to 1, with y up. */
  constructor(view: View, [x, y]: Vec2, [width, height]: Vec2) {
    const points: Vec2[] = [
      [x, y],
      [x + width, y],
      [x, y + height],
    ];
    this.view = view;
    this.rays = points.map((point) => {
      const { origin, direction } = view.rayThrough(point);
      return { origin: [origin[0] - view.x, origin[1] - view.y, origin[2]], direction };
    });
  }

  /** Whether the line of sight passes within some distance of a relative point. */
  passesNear(x: number, y: number, z: number, reach: number): boolean {
    const { origin, direction } = this.rays[0];
    const dx = x - origin[0];
    const dy = y - origin[1];
    const dz = z - origin[2];
    const along = dx * direction[0] + dy * direction[1] + dz * direction[2];
    return dx * dx + dy * dy + dz * dz - along * along <= reach * reach;
  }

  /**
   * Of a list's sorted quads, the last that passes its mask and the depth test here. Transparent pixels are
   * part of a quad, unless `mindsAlpha` for its index. `position` is in the world.
   */
  topQuad(list: DrawList, mindsAlpha: (index: number) => boolean): { index: number; position: Vec3 } | undefined {
    const { quads } = list;
    let top: { index: number; position: Vec3 } | undefined;
    let nearest = Infinity;
    for (let place = 0; place < quads.count; place++) {
      const index = quads.indexAt(place);
      const shape = quadShape(quads, index, this.view);
      const hit = this.hitOn(quads, index, shape, mindsAlpha(index));
      const paint = paintOf(quads, index);
      if (!hit || this.isMasked(list, paint)) continue;
      const bias = paint.depth === 'decal' ? this.slopeOf(shape, hit) + DECAL_STEPS * DEPTH_STEP : 0;
      if (paint.depth !== 'none' && hit.depth - bias > nearest + DEPTH_STEP / 2) continue;
      top = { index, position: [hit.point[0] + list.x, hit.point[1] + list.y, hit.point[2]] };
      if (paint.depth === 'cutout') nearest = hit.depth;
    }
    return top;
  }

  /** Where the line of sight meets a quad, from [0, 0] at its bottom left to [1, 1], if it does. */
  placeOn(quads: QuadList, index: number): Vec2 | undefined {
    const hit = this.cover(quadShape(quads, index, this.view));
    return hit && [hit.u, hit.v];
  }

  private isMasked({ maskQuads, maskRanges }: DrawList, { mask }: Paint): boolean {
    if (!mask) return false;
    const [start, end] = maskRanges.get(mask.id) ?? [0, 0];
    for (let index = start; index < end; index++)
      if (this.hitOn(maskQuads, index, quadShape(maskQuads, index, this.view), true)) return mask.outside;
    return !mask.outside;
  }

  /** A patch is hit wherever it covers, whatever its picture's alpha. */
  private hitOn(quads: QuadList, index: number, shape: QuadShape, mindsAlpha: boolean): Hit | undefined {
    if (!paintOf(quads, index).isForPatches) {
      const hit = this.cover(shape);
      return hit && mindsAlpha && alphaAt(quads, index, hit) < 0.5 ? undefined : hit;
    }
    const hit = this.meet(shape, this.rays[0]);
    const isSeen = hit && Math.abs(hit.depth) <= 1 + 1e-12;
    return isSeen && patchCovers(quads.looks, quads.lookOf(index), hit.u, hit.v) ? hit : undefined;
  }

  /** The hit on a quad, if it is within its edges and between the near and far planes. */
  private cover(shape: QuadShape): Hit | undefined {
    const hit = this.meet(shape, this.rays[0]);
    const isInside = hit && Math.max(Math.abs(hit.u - 0.5), Math.abs(hit.v - 0.5)) <= 0.5 + 1e-9;
    return isInside && Math.abs(hit.depth) <= 1 + 1e-12 ? hit : undefined;
  }

  private slopeOf(shape: QuadShape, { depth }: Hit): number {
    return Math.max(...this.rays.map((ray) => Math.abs((this.meet(shape, ray)?.depth ?? depth) - depth)));
  }

  private meet({ origin, across, up }: QuadShape, ray: Ray): Hit | undefined {
    const normal = vec3.cross([], across, up);
    const distance = distanceToPlane(ray, { point: origin as unknown as Vec3, normal: normal as unknown as Vec3 });
    if (distance === undefined) return undefined;
    const point = pointAlong(ray, distance);
    const offset = vec3.subtract([], point, origin);
    return {
      point,
      u: vec3.dot(offset, across) / vec3.squaredLength(across),
      v: vec3.dot(offset, up) / vec3.squaredLength(up),
      // Behind a perspective eye, this is more than 1.
      depth: vec3.transformMat4([], point, this.view.toClip)[2],
    };
  }
}

function paintOf(quads: QuadList, index: number): Paint {
  return quads.looks.paints[quads.looks.surfaceIndices[quads.lookOf(index)]];
}

/** The alpha of a quad's picture, from 0 to 1, as the fragment shader samples it. */
function alphaAt(quads: QuadList, index: number, { u, v }: Hit): number {
  const { ints, floats, surfaces, surfaceIndices } = quads.looks;
  const look = quads.lookOf(index);
  const at = look * LOOK_WORDS;
  const flags = quads.looks.flagsOf(look);
  const halvesAt = (word: number): Vec2 => [ints[word] & 0xffff, ints[word] >> 16];
  const [[x, y], [width, height]] = [halvesAt(at + Look.origin), halvesAt(at + Look.size)];
  let [across, down] = [u * width, (1 - v) * height];
  if (flags & REPEAT) {
    const [left, bottom, right, top] = floats.subarray(at + LOOK_WORDS);
    const [periodX, periodY] = halvesAt(at + LOOK_WORDS + Look.size);
    const wrap = (value: number, period: number): number => value - period * Math.floor(value / period);
    [across, down] = [wrap(lerp(left, right, u), periodX), wrap(lerp(bottom, top, v), periodY)];
  }
  if (width === 0 || height === 0 || across > width + 1e-6 || down > height + 1e-6) return 0;

  const region = { x, y, width, height, rotated: (flags & ROTATED_IN_TEXTURE) !== 0 };
  const read = (column: number, row: number): number => {
    const place = packedPlace(region, clamp(column, 0, width - 1), clamp(row, 0, height - 1));
    return readTexel(surfaces[surfaceIndices[look]].color, ...place)[3] / 255;
  };
  if (flags & NEAREST) return read(Math.floor(across), Math.floor(down));
  const [column, row] = [Math.floor(across - 0.5), Math.floor(down - 0.5)];
  const along = (line: number): number => lerp(read(column, line), read(column + 1, line), across - 0.5 - column);
  return lerp(along(row), along(row + 1), down - 0.5 - row);
}
