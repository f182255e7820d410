import type { DrawList } from '../draw/draw-list.ts';
import * as Link from '../draw/fields/link.ts';
import * as Pivot from '../draw/fields/pivot.ts';
import type { QuadList } from '../draw/quad-list.ts';
import { EXTRA_WORDS, HAS_EXTRAS, LINK_WORDS, LOOK_WORDS, NEAREST, PIVOT_WORDS, Quad, UNLIT } from '../draw/quad.ts';
import * as Look from '../draw/fields/look.ts';
import type { Surface } from '../image/texture.ts';
import { SPRITE_PAINT, type Paint } from '../material/paint.ts';
import { intersect, type Rectangle } from '../math/geometry.ts';
import { WHITE } from './overlay-painter.ts';
import { isUpright, NO_WARP, warpedBounds, type Warp, type WarpedArea } from './warp.ts';

/** Where quads are put: through a warp, and within some areas that have warps of their own. */
export interface Placing {
  readonly warp: Warp;
  readonly outerClips: readonly WarpedArea[];
}

export const AS_DRAWN: Placing = { warp: NO_WARP, outerClips: [] };

/** A copy of all that a list of quads holds, which can be added to the overlay on any later frame. */
export class KeptQuads {
  private readonly pivots: Float32Array;
  /** For each quad, its look among `looks`. */
  private readonly lookIndices: Int32Array;
  private readonly looks: Int32Array;
  private readonly extras: (readonly [look: number, extras: Float32Array])[] = [];
  /** Looks in a row mostly share a surface and a paint. */
  private readonly stretches: { readonly surface: Surface; readonly paint: Paint; end: number }[] = [];
  private someFlags = 0;
  private allFlags = -1;

  constructor(quads: QuadList) {
    const { count, looks } = quads;
    const { room, end, surfaceIndices, surfaces, paints } = looks;
    this.pivots = quads.pivots.slice(0, count * PIVOT_WORDS);
    this.lookIndices = new Int32Array(count);
    for (let i = 0; i < count; i++) this.lookIndices[i] = quads.lookOf(i) - room;
    this.looks = looks.ints.slice(room * LOOK_WORDS, end * LOOK_WORDS);
    for (let look = room; look < end; look++) {
      const pair = surfaceIndices[look];
      if (look === room || pair !== surfaceIndices[look - 1])
        this.stretches.push({ surface: surfaces[pair], paint: paints[pair], end: 0 });
      this.stretches[this.stretches.length - 1].end = look + 1 - room;
      const flags = looks.flagsOf(look);
      this.someFlags |= flags;
      this.allFlags &= flags;
      if (flags & HAS_EXTRAS)
        this.extras.push([look - room, looks.extras.slice(look * EXTRA_WORDS, (look + 1) * EXTRA_WORDS)]);
    }
  }

  addTo(list: DrawList, placing: Placing, clipper: Clipper): void {
    const { quads } = list;
    const { lookIndices, stretches } = this;
    const count = lookIndices.length;
    if (count === 0) return;
    const { looks } = quads;
    const firstLook = looks.addPacked(this.looks, this.someFlags, this.allFlags);
    for (let i = 0, from = 0; i < stretches.length; from = stretches[i++].end) {
      const pair = looks.pairs.indexOf(stretches[i].surface, clipper.paintFor(stretches[i].paint, placing));
      for (let look = from; look < stretches[i].end; look++) looks.surfaceIndices[firstLook + look] = pair;
    }
    for (const [look, extras] of this.extras) looks.setExtras(firstLook + look, extras);
    quads.makeRoom(count);
    const { links, linkFloats, count: first } = quads;
    quads.pivots.set(this.pivots, first * PIVOT_WORDS);
    for (let i = 0; i < count; i++) {
      links[(first + i) * LINK_WORDS + Link.look] = firstLook + lookIndices[i];
      linkFloats[(first + i) * LINK_WORDS + Link.scale] = 1;
    }
    quads.count += count;
    if (placing.warp !== NO_WARP) warpQuads(quads, first, placing.warp);
  }
}

/** The overlay's y runs up, and a warp's runs down. */
function warpQuads(quads: QuadList, first: number, { x, y, rotation, cos, sin, scaleX, scaleY }: Warp): void {
  const { pivots, count } = quads;
  const { floats } = quads.looks;
  const way = scaleX * scaleY < 0 ? -1 : 1;
  for (let i = first; i < count; i++) {
    const at = i * PIVOT_WORDS;
    const across = pivots[at + Pivot.x] * scaleX;
    const up = pivots[at + Pivot.y] * scaleY;
    pivots[at + Pivot.x] = across * cos - up * sin + x;
    pivots[at + Pivot.y] = across * sin + up * cos - y;
    pivots[at + Pivot.rotation] = pivots[at + Pivot.rotation] * way + rotation;
    const look = quads.lookOf(i) * LOOK_WORDS;
    floats[look + Look.left] *= scaleX;
    floats[look + Look.right] *= scaleX;
    floats[look + Look.bottom] *= scaleY;
    floats[look + Look.top] *= scaleY;
  }
}

/**
 * Makes one frame's paints for quads that are cut off. An upright area needs only a scissor. For turned ones, a mask
 * covers all that is outside any of them.
 */
export class Clipper {
  private readonly list: DrawList;
  private placing = AS_DRAWN;
  private paints = new Map<Paint, Paint>();
  private masks = new Map<Rectangle | undefined, number>();

  constructor(list: DrawList) {
    this.list = list;
  }

  paintFor(paint: Paint, placing: Placing): Paint {
    const { warp, outerClips } = placing;
    if (outerClips.length === 0 && (warp === NO_WARP || !paint.clip)) return paint;
    if (warp !== this.placing.warp || outerClips !== this.placing.outerClips) {
      this.paints = new Map();
      this.masks = new Map();
      this.placing = placing;
    }
    let clipped = this.paints.get(paint);
    if (!clipped) this.paints.set(paint, (clipped = this.clip(paint, placing)));
    return clipped;
  }

  private clip(paint: Paint, { warp, outerClips }: Placing): Paint {
    const areas = paint.clip ? [...outerClips, { area: paint.clip, warp }] : outerClips;
    const clip = areas.map((one) => warpedBounds(one.warp, one.area)).reduce(intersect);
    const turned = areas.filter((one) => !isUpright(one.warp));
    if (turned.length === 0) return { ...paint, clip };
    const id = this.masks.get(paint.clip) ?? this.addMask(turned);
    this.masks.set(paint.clip, id);
    return { ...paint, clip, mask: { id, outside: true } };
  }

  private addMask(areas: readonly WarpedArea[]): number {
    const { maskQuads, maskRanges } = this.list;
    const start = maskQuads.count;
    maskQuads.paint = SPRITE_PAINT;
    for (const { area, warp } of areas) {
      const first = maskQuads.count;
      const { x, y, width, height } = area;
      const bounds = warpedBounds(warp, area);
      // The scissor keeps to the bounds, so the mask need reach no further than their corners.
      const [across, down] = [warp.scaleX, warp.scaleY].map((by) => (bounds.width + bounds.height) / Math.abs(by));
      const [left, right, top, bottom] = [x - across, x + width + across, -y + down, -y - height - down];
      const sides = [{ right: x }, { left: x + width }, { bottom: -y }, { top: -y - height }];
      for (const side of sides)
        maskQuads.add(Object.assign(new Quad(), { left, right, top, bottom, flags: UNLIT | NEAREST }, side), WHITE);
      warpQuads(maskQuads, first, warp);
    }
    const id = maskRanges.size;
    maskRanges.set(id, [start, maskQuads.count]);
    return id;
  }
}
