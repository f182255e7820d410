import { grown } from '../math/buffers.ts';
import { RadixSorter, sortableFloatBits } from '../math/radix-sort.ts';
import { QuadList } from './quad-list.ts';
import { LAYER_SHIFT, MAX_LAYER, QUAD_WORDS, Word, Y_SORT } from './quad.ts';

/** Puts quads in drawing order: by layer, then z, then y from the top for those that ask. Ties keep their order. */
export class QuadSorter {
  private readonly sorter = new RadixSorter();
  private readonly spare = new QuadList();
  private layers = new Int32Array(0);
  private depths = new Int32Array(0);
  private heights = new Int32Array(0);

  sort(quads: QuadList): void {
    const { count, ints } = quads;
    if (count < 2 || !(quads.varied || ints[Word.flags] & Y_SORT)) return;
    const layers = (this.layers = grown(this.layers, count));
    const depths = (this.depths = grown(this.depths, count));
    const heights = (this.heights = grown(this.heights, count));
    for (let i = 0, at = 0; i < count; i++, at += QUAD_WORDS) {
      const flags = ints[at + Word.flags];
      layers[i] = (flags >> LAYER_SHIFT) + MAX_LAYER;
      depths[i] = sortableFloatBits(ints[at + Word.z]);
      heights[i] = flags & Y_SORT ? ~sortableFloatBits(ints[at + Word.y]) : 0;
    }
    const { sorter } = this;
    sorter.reset(count);
    sorter.sortBy(heights);
    sorter.sortBy(depths);
    sorter.sortBy(layers);
    let settled = 0;
    while (settled < count && sorter.order[settled] === settled) settled++;
    if (settled < count) quads.reorder(sorter.order, this.spare);
  }
}

/** How many of some sorted quads lie strictly behind a layer and z. */
export function countBehind(quads: QuadList, layer: number, z: number): number {
  let low = 0;
  let high = quads.count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const at = middle * QUAD_WORDS;
    const ahead = (quads.ints[at + Word.flags] >> LAYER_SHIFT) - layer || quads.floats[at + Word.z] - Math.fround(z);
    if (ahead < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
