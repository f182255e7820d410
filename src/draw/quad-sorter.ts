import type { View } from '../camera/view.ts';
import { DEPTH_MODES, type DepthMode, type Paint } from '../material/paint.ts';
import { grown } from '../math/buffers.ts';
import { RadixSorter, sortableFloatBits } from '../math/radix-sort.ts';
import * as Look from './fields/look.ts';
import * as Pivot from './fields/pivot.ts';
import type { QuadList } from './quad-list.ts';
import { LAYER_SHIFT, LINK_WORDS, LOOK_MASK, LOOK_WORDS, MAX_LAYER, PIVOT_WORDS, Y_SORT } from './quad.ts';

const CUTOUT = DEPTH_MODES.indexOf('cutout');
const TRANSLUCENT = DEPTH_MODES.indexOf('translucent');

/** A band is the first key of the drawing order. It combines the layer, which counts most, with the depth mode. */
export function bandOf(layer: number, depth: DepthMode): number {
  return (layer + MAX_LAYER) * DEPTH_MODES.length + DEPTH_MODES.indexOf(depth);
}

/**
 * Nearness is the second key, and rises toward the viewer. In a view at an angle, all cut-outs have the same nearness,
 * because the depth buffer puts them in order.
 */
export function nearnessOf(view: View, depth: DepthMode, x: number, y: number, z: number): number {
  if (view.isFlat || depth === 'none' || depth === 'decal') return Math.fround(z);
  return depth === 'cutout' ? 0 : Math.fround(-view.depthOf(x, y, z));
}

/**
 * Puts quads in drawing order: by band, then by nearness, and then from top to bottom for those that sort by y. Ties
 * keep their order. A key in which no quads differ is skipped.
 */
export class QuadSorter {
  private readonly sorter = new RadixSorter();
  private bands = new Int32Array(0);
  private nearness = new Int32Array(0);
  private heights = new Float32Array(0);
  /** In a view at an angle, a number for each cut-out's paint, in the order that they first come. */
  private groups = new Int32Array(0);

  sort(quads: QuadList, view: View): void {
    const { count, looks } = quads;
    if (count < 2) return;
    const { differingFlags, paints } = looks;
    const hasOneLayer = differingFlags >> LAYER_SHIFT === 0;
    const hasDepth = paints.some(({ depth }) => depth !== 'none');
    const hasOnePaint = paints.every((paint) => paint === paints[0]);
    const isAngled = hasDepth && !view.isFlat;
    // The depth buffer puts these in order.
    if (isAngled && hasOneLayer && hasOnePaint && paints[0].depth === 'cutout') return;
    const isAnyByY = ((looks.flagsOf(quads.lookOf(0)) | differingFlags) & Y_SORT) !== 0;
    const byZ = isAngled || differInZ(quads);
    const byBand = !hasOneLayer || (hasDepth && !hasOnePaint);
    if (!(isAnyByY || byZ || byBand)) return;
    this.heights = grown(this.heights, isAnyByY || isAngled ? count : 0);
    if (isAnyByY) readHeights(quads, this.heights);
    if (isAnyByY && differingFlags & Y_SORT) liftUnsorted(quads, this.heights);
    if (byZ) readNearness(quads, (this.nearness = grown(this.nearness, count)));
    if (byBand) readBands(quads, (this.bands = grown(this.bands, count)));
    if (isAngled) this.mindDepth(quads, view);
    const { sorter } = this;
    if (isAnyByY) sorter.resetBy(this.heights, count);
    else sorter.reset(count);
    if (isAngled && !isAnyByY) sorter.sortBy(this.groups);
    if (byZ) sorter.sortBy(this.nearness);
    if (byBand) sorter.sortBy(this.bands);
    let settled = 0;
    while (settled < count && sorter.order[settled] === settled) settled++;
    if (settled < count) quads.reorder(sorter.order);
  }

  /** Corrects the keys for a view at an angle, as `nearnessOf` describes. */
  private mindDepth({ count, pivots, links, looks }: QuadList, view: View): void {
    const { paints, surfaceIndices } = looks;
    const { nearness, heights } = this;
    const groups = (this.groups = grown(this.groups, count));
    const floats = new Float32Array(nearness.buffer);
    const modes = modesOf(paints);
    const lastOfPaint = new Map(paints.map((paint, i) => [paint, i]));
    const alike = Int32Array.from(paints, (paint) => lastOfPaint.get(paint) as number);
    const groupOf = new Int32Array(paints.length);
    let groupCount = 0;
    for (let i = 0, at = 0; i < count; i++, at += PIVOT_WORDS) {
      const surface = surfaceIndices[links[i * LINK_WORDS] & LOOK_MASK];
      groups[i] = 0;
      if (modes[surface] === CUTOUT) {
        nearness[i] = sortableFloatBits(0);
        // With their order free, cut-outs are grouped into as few batches as can be.
        heights[i] = groups[i] = groupOf[alike[surface]] ||= ++groupCount;
      } else if (modes[surface] === TRANSLUCENT) {
        floats[i] = -view.depthOf(pivots[at + Pivot.x], pivots[at + Pivot.y], pivots[at + Pivot.z]);
        nearness[i] = sortableFloatBits(nearness[i]);
      }
    }
  }
}

function differInZ({ count, pivots }: QuadList): boolean {
  const first = pivots[Pivot.z];
  const end = count * PIVOT_WORDS;
  let at: number = Pivot.z;
  while (at < end && pivots[at + Pivot.x] === first) at += PIVOT_WORDS;
  return at < end;
}

function readHeights({ count, pivots }: QuadList, heights: Float32Array): void {
  for (let i = 0; i < count; i++) heights[i] = -pivots[i * PIVOT_WORDS + Pivot.y];
}

/** Quads that do not sort by y go behind those that do, as if they were infinitely high up. */
function liftUnsorted({ count, links, looks: { ints } }: QuadList, heights: Float32Array): void {
  for (let i = 0; i < count; i++)
    if ((ints[(links[i * LINK_WORDS] & LOOK_MASK) * LOOK_WORDS + Look.flags] & Y_SORT) === 0) heights[i] = -Infinity;
}

function readNearness({ count, pivots }: QuadList, nearness: Int32Array): void {
  const pivotBits = new Int32Array(pivots.buffer);
  for (let i = 0; i < count; i++) nearness[i] = sortableFloatBits(pivotBits[i * PIVOT_WORDS + Pivot.z]);
}

function modesOf(paints: readonly Paint[]): number[] {
  return paints.map(({ depth }) => DEPTH_MODES.indexOf(depth));
}

function readBands({ count, links, looks: { ints, paints, surfaceIndices } }: QuadList, bands: Int32Array): void {
  const modes = modesOf(paints);
  const modeCount = DEPTH_MODES.length;
  for (let i = 0; i < count; i++) {
    const look = links[i * LINK_WORDS] & LOOK_MASK;
    const layer = ints[look * LOOK_WORDS + Look.flags] >> LAYER_SHIFT;
    bands[i] = (layer + MAX_LAYER) * modeCount + modes[surfaceIndices[look]];
  }
}

/** How many of some sorted quads lie strictly behind a band and nearness. */
export function countBehind(quads: QuadList, view: View, band: number, nearness: number): number {
  const { looks, pivots } = quads;
  let low = 0;
  let high = quads.count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const index = quads.indexAt(middle);
    const at = index * PIVOT_WORDS;
    const look = quads.lookOf(index);
    const { depth } = looks.paints[looks.surfaceIndices[look]];
    const ahead =
      bandOf(looks.flagsOf(look) >> LAYER_SHIFT, depth) - band ||
      nearnessOf(view, depth, pivots[at + Pivot.x], pivots[at + Pivot.y], pivots[at + Pivot.z]) - nearness;
    if (ahead < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
