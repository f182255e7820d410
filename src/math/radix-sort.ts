import { grown } from './buffers.ts';

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** Maps a float's bits to an integer whose unsigned order is the float's order. */
export function sortableFloatBits(bits: number): number {
  // With no branch, since signs come at random. Negating the magnitude also makes -0 tie with 0.
  const sign = bits >> 31;
  return (((bits & 0x7fffffff) ^ sign) - sign) ^ 0x80000000;
}

/** A stable sort of indices by unsigned 32-bit keys. It keeps its buffers between uses. */
export class RadixSorter {
  /** The sorted indices. */
  order = new Int32Array(0);
  private spare = new Int32Array(0);
  private count = 0;
  private readonly offsets = new Int32Array(DIGIT_MASK + 1);

  /** Starts again from the order 0, 1, 2... */
  reset(count: number): void {
    this.count = count;
    this.spare = grown(this.spare, count);
    const order = (this.order = grown(this.order, count));
    for (let i = 0; i < count; i++) order[i] = i;
  }

  /** Sorts by one key, keeping the present order on ties: call it with the least important key first. */
  sortBy(keys: Int32Array): void {
    const { count } = this;
    const first = keys[0];
    let differing = 0;
    for (let i = 1; i < count; i++) differing |= keys[i] ^ first;
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      if ((differing >>> shift) & DIGIT_MASK) this.sortByDigit(keys, shift);
    }
  }

  private sortByDigit(keys: Int32Array, shift: number): void {
    const { order, spare, offsets, count } = this;
    offsets.fill(0);
    for (let i = 0; i < count; i++) offsets[(keys[i] >>> shift) & DIGIT_MASK]++;
    for (let digit = 0, total = 0; digit <= DIGIT_MASK; digit++) {
      const size = offsets[digit];
      offsets[digit] = total;
      total += size;
    }
    for (let i = 0; i < count; i++) {
      const index = order[i];
      spare[offsets[(keys[index] >>> shift) & DIGIT_MASK]++] = index;
    }
    this.order = spare;
    this.spare = order;
  }
}
