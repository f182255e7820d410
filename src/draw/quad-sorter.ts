import { grown } from '../math/buffers.ts';
import { RadixSorter, sortableFloatBits } from '../math/radix-sort.ts';
import type { View } from '../math/view.ts';
import { DEPTH_MODES, type DepthMode } from './paint.ts';
import { QuadList } from './quad-list.ts';
import { LAYER_SHIFT, MAX_LAYER, QUAD_WORDS, Word, Y_SORT } from './quad.ts';

/** The first key of the drawing order: the layer, and then the depth mode. */
export function bandOf(layer: number, depth: DepthMode): number {
  return (layer + MAX_LAYER) * DEPTH_MODES.length + DEPTH_MODES.indexOf(depth);
}

/** The second key, which rises toward the viewer. Seen at an angle, cut-outs need no order: depth sorts them. */
export function nearnessOf(view: View, depth: DepthMode, x: number, y: number, z: number): number {
  if (view.isFlat || depth === 'none' || depth === 'decal') return Math.fround(z);
  return depth === 'cutout' ? 0 : Math.fround(-view.depthOf(x, y, z));
}

/** Puts quads in drawing order: by band, then nearness, then y from the top for those that ask. Ties keep their order. */
export class QuadSorter {
  private readonly sorter = new RadixSorter();
  private readonly spare = new QuadList();
  private bands = new Int32Array(0);
  private nearness = new Int32Array(0);
  private heights = new Int32Array(0);

  sort(quads: QuadList, view: View): void {
    const { count, ints, paints } = quads;
    const hasDepth = paints.some(({ depth }) => depth !== 'none');
    if (count < 2 || !(quads.varied || hasDepth || ints[Word.flags] & Y_SORT)) return;
    const bands = (this.bands = grown(this.bands, count));
    const nearness = (this.nearness = grown(this.nearness, count));
    const heights = (this.heights = grown(this.heights, count));
    const isLevel = !quads.varied && !hasDepth;
    readHeights(ints, count, heights);
    if (!isLevel) readLevels(ints, count, bands, nearness);
    if (hasDepth) this.mindDepth(quads, view);
    const { sorter } = this;
    sorter.reset(count);
    sorter.sortBy(heights);
    if (!isLevel) for (const keys of [nearness, bands]) sorter.sortBy(keys);
    let settled = 0;
    while (settled < count && sorter.order[settled] === settled) settled++;
    if (settled < count) quads.reorder(sorter.order, this.spare);
  }

  private mindDepth({ count, floats, paints, surfaceIndices }: QuadList, view: View): void {
    const nearness = new Float32Array(this.nearness.buffer);
    const modes = paints.map(({ depth }) => DEPTH_MODES.indexOf(depth));
    const firstUses = paints.map((paint) => paints.indexOf(paint));
    for (let i = 0, at = 0; i < count; i++, at += QUAD_WORDS) {
      const { depth } = paints[surfaceIndices[i]];
      this.bands[i] += modes[surfaceIndices[i]];
      if (view.isFlat) continue;
      nearness[i] = nearnessOf(view, depth, floats[at], floats[at + 1], floats[at + 2]);
      this.nearness[i] = sortableFloatBits(this.nearness[i]);
      // With their order free, cut-outs are grouped into as few batches as can be.
      if (depth === 'cutout') this.heights[i] = firstUses[surfaceIndices[i]];
    }
  }
}

function readHeights(ints: Int32Array, count: number, heights: Int32Array): void {
  const { flags, y } = Word;
  for (let i = 0, at = 0; i < count; i++, at += QUAD_WORDS)
    heights[i] = ints[at + flags] & Y_SORT ? ~sortableFloatBits(ints[at + y]) : 0;
}

function readLevels(ints: Int32Array, count: number, bands: Int32Array, nearness: Int32Array): void {
  const { flags, z } = Word;
  const modes = DEPTH_MODES.length;
  for (let i = 0, at = 0; i < count; i++, at += QUAD_WORDS) {
    bands[i] = ((ints[at + flags] >> LAYER_SHIFT) + MAX_LAYER) * modes;
    nearness[i] = sortableFloatBits(ints[at + z]);
  }
}

/** How many of some sorted quads lie strictly behind a band and nearness. */
export function countBehind(quads: QuadList, view: View, band: number, nearness: number): number {
  const { ints, floats, paints, surfaceIndices } = quads;
  let low = 0;
  let high = quads.count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const at = middle * QUAD_WORDS;
    const { depth } = paints[surfaceIndices[middle]];
    const ahead =
      bandOf(ints[at + Word.flags] >> LAYER_SHIFT, depth) - band ||
      nearnessOf(view, depth, floats[at], floats[at + 1], floats[at + 2]) - nearness;
    if (ahead < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
