import { grown } from '../math/buffers.ts';
import { boundsOf, type Bounds, type Vec2 } from '../math/geometry.ts';

/** How many rays are traced around a light. It must be a power of two. */
export const SHADOW_RAYS = 1024;

// The places of a ray's two distances from its light: to where it enters the first occluder, and to where it leaves.
const RAY_ENTRY = 0;
const RAY_EXIT = 1;
const RAY_SIZE = 2;
export const SHADOW_ROW_SIZE = SHADOW_RAYS * RAY_SIZE;
/** The distance that stands for a ray that meets nothing. */
const CLEAR = 1e9;
/** Occluders this close along a ray count as one, so that seams between tiles cast nothing. */
const TOUCHING = 0.05;

/** A convex outline in the world that blocks light, or with two points, a thin wall. */
export interface Blocker {
  readonly points: readonly Vec2[];
  readonly bounds: Bounds;
}

export function blockerOf(points: readonly Vec2[]): Blocker {
  return { points, bounds: boundsOf(points) };
}

/** How far a point is from a box. */
export function gapBetween(x: number, y: number, { left, bottom, right, top }: Bounds): number {
  return Math.sqrt(Math.max(left - x, x - right, 0) ** 2 + Math.max(bottom - y, y - top, 0) ** 2);
}

/** One row for each light that has shadows: what each ray from that light meets. */
export class ShadowMap {
  data = new Float32Array(0);
  /** Per row, a number that changes when the row does. */
  readonly versions: number[] = [];
  private readonly free: number[] = [];
  private readonly cosines = Float64Array.from({ length: SHADOW_RAYS }, (_, ray) => Math.cos(angleOf(ray)));
  private readonly sines = Float64Array.from({ length: SHADOW_RAYS }, (_, ray) => Math.sin(angleOf(ray)));
  private readonly entries = new Float64Array(SHADOW_RAYS);
  private readonly exits = new Float64Array(SHADOW_RAYS);

  claim(): number {
    const row = this.free.pop() ?? this.versions.push(0) - 1;
    this.data = grown(this.data, (row + 1) * SHADOW_ROW_SIZE);
    return row;
  }

  release(row: number): void {
    this.free.push(row);
  }

  /** A row's numbers, which the caller is about to change. */
  edit(row: number): Float32Array {
    this.versions[row]++;
    return this.data.subarray(row * SHADOW_ROW_SIZE, (row + 1) * SHADOW_ROW_SIZE);
  }

  /** Fills a row for a light at a point. It starts from `base`, or else clear. */
  trace(rays: Float32Array, x: number, y: number, blockers: readonly Blocker[], base?: Float32Array): void {
    if (base) rays.set(base);
    else rays.fill(CLEAR);
    // The nearest go first, so that an occluder which touches one in front of it can be joined to that one.
    const byDistance = blockers.map((blocker) => ({ blocker, gap: gapBetween(x, y, blocker.bounds) }));
    for (const { blocker } of byDistance.sort((a, b) => a.gap - b.gap)) this.traceOne(rays, x, y, blocker.points);
  }

  /** Shortens the rays that meet one convex outline. */
  private traceOne(rays: Float32Array, lightX: number, lightY: number, points: readonly Vec2[]): void {
    const { cosines, sines, entries, exits } = this;
    let [first, last, turns] = [Infinity, -Infinity, 0];
    // Each corner's direction, in rays, unwound so that the outline never jumps a whole turn.
    const directions = points.map(([x, y]) => (Math.atan2(y - lightY, x - lightX) / (2 * Math.PI)) * SHADOW_RAYS - 0.5);
    for (let i = 0; i < points.length; i++) {
      directions[i] -= SHADOW_RAYS * Math.round((directions[i] - directions[0]) / SHADOW_RAYS);
      first = Math.min(first, directions[i]);
      last = Math.max(last, directions[i]);
      const [from, to] = [points[i], points[(i + 1) % points.length]];
      turns += Math.sign((from[0] - lightX) * (to[1] - lightY) - (from[1] - lightY) * (to[0] - lightX));
    }
    // A light in or on an occluder, such as a torch in a hand, shines out of it.
    if (Math.abs(turns) === points.length || last - first >= SHADOW_RAYS / 2 - 1e-6) return;

    for (let ray = Math.ceil(first); ray <= last; ray++) {
      entries[ray & (SHADOW_RAYS - 1)] = CLEAR;
      exits[ray & (SHADOW_RAYS - 1)] = 0;
    }
    for (let i = 0; i < points.length; i++) {
      const next = (i + 1) % points.length;
      const edgeX = points[next][0] - points[i][0];
      const edgeY = points[next][1] - points[i][1];
      const cross = (points[i][0] - lightX) * edgeY - (points[i][1] - lightY) * edgeX;
      const end = Math.max(directions[i], directions[next]);
      for (let unwound = Math.ceil(Math.min(directions[i], directions[next])); unwound <= end; unwound++) {
        const ray = unwound & (SHADOW_RAYS - 1);
        const distance = cross / (cosines[ray] * edgeY - sines[ray] * edgeX);
        if (distance < entries[ray]) entries[ray] = distance;
        if (distance > exits[ray]) exits[ray] = distance;
      }
    }
    for (let unwound = Math.ceil(first); unwound <= last; unwound++) {
      const ray = unwound & (SHADOW_RAYS - 1);
      const at = ray * RAY_SIZE;
      if (entries[ray] > rays[at + RAY_EXIT] + TOUCHING) continue;
      const isJoined = exits[ray] >= rays[at + RAY_ENTRY] - TOUCHING;
      rays[at + RAY_EXIT] = isJoined ? Math.max(rays[at + RAY_EXIT], exits[ray]) : exits[ray];
      rays[at + RAY_ENTRY] = Math.min(rays[at + RAY_ENTRY], entries[ray]);
    }
  }
}

function angleOf(ray: number): number {
  return (2 * Math.PI * (ray + 0.5)) / SHADOW_RAYS;
}
