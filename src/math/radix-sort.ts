import { grown } from './buffers.ts';

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;
/** The highest key of two digits, less room for rounding. */
const COARSE_RANGE = 2 ** (2 * DIGIT_BITS) - 4;

/** An index under this leaves room for a digit beside it, in 32 bits. */
const PACKED_LIMIT = 2 ** (32 - DIGIT_BITS);

/** Maps a float's bits to an integer whose unsigned order is the float's order. */
export function sortableFloatBits(bits: number): number {
  // There is no branch, since the processor cannot predict signs. Negating the magnitude also makes -0 tie with 0.
  const sign = bits >> 31;
  return (((bits & 0x7fffffff) ^ sign) - sign) ^ 0x80000000;
}

/** A stable sort of indices by unsigned 32-bit keys. It keeps its buffers between uses. */
export class RadixSorter {
  /** The sorted indices. */
  order = new Int32Array(0);
  private spare = new Int32Array(0);
  private keys = new Int32Array(0);
  private count = 0;
  private readonly offsets = new Int32Array(DIGIT_MASK + 1);
  private readonly highOffsets = new Int32Array(DIGIT_MASK + 1);

  /** Starts again from the order 0, 1, 2... */
  reset(count: number): void {
    this.count = count;
    this.spare = grown(this.spare, count);
    const order = (this.order = grown(this.order, count));
    for (let i = 0; i < count; i++) order[i] = i;
  }

  /**
   * Starts again, in the order of some values, which may be -Infinity. Sorting floats by their bits takes three passes.
   * Scaling them to integers of two digits takes only two, and leaves them so nearly sorted that `settle` can finish.
   */
  resetBy(values: Float32Array, count: number): void {
    this.count = count;
    this.spare = grown(this.spare, count);
    this.order = grown(this.order, count);
    const keys = (this.keys = grown(this.keys, count));
    const { offsets, highOffsets, order, spare } = this;
    if (count <= PACKED_LIMIT) {
      readCoarseKeys(values, count, keys, offsets, highOffsets);
      scatterByLowDigit(keys, count, offsets, spare);
      scatterByHighDigit(spare, count, highOffsets, order);
      if (settle(values, count, order)) return;
    }
    const bits = new Int32Array(values.buffer);
    for (let i = 0; i < count; i++) keys[i] = sortableFloatBits(bits[i]);
    this.reset(count);
    this.sortBy(keys);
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
    accumulate(offsets);
    scatter(keys, count, shift, offsets, order, spare);
    this.order = spare;
    this.spare = order;
  }
}

/** Turns how many keys have each digit into where the first of them goes. */
function accumulate(offsets: Int32Array): void {
  for (let digit = 0, total = 0; digit <= DIGIT_MASK; digit++) {
    const size = offsets[digit];
    offsets[digit] = total;
    total += size;
  }
}

function scatter(
  keys: Int32Array,
  count: number,
  shift: number,
  offsets: Int32Array,
  from: Int32Array,
  to: Int32Array,
): void {
  for (let i = 0; i < count; i++) {
    const index = from[i];
    to[offsets[(keys[index] >>> shift) & DIGIT_MASK]++] = index;
  }
}

/** Each index takes its high digit along, so that the next pass need not look for its key. */
function scatterByLowDigit(keys: Int32Array, count: number, offsets: Int32Array, to: Int32Array): void {
  for (let i = 0; i < count; i++) to[offsets[keys[i] & DIGIT_MASK]++] = (i << DIGIT_BITS) | (keys[i] >>> DIGIT_BITS);
}

function scatterByHighDigit(from: Int32Array, count: number, offsets: Int32Array, to: Int32Array): void {
  for (let i = 0; i < count; i++) to[offsets[from[i] & DIGIT_MASK]++] = from[i] >>> DIGIT_BITS;
}

function readCoarseKeys(
  values: Float32Array,
  count: number,
  keys: Int32Array,
  lows: Int32Array,
  highs: Int32Array,
): void {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < count; i++) {
    const value = values[i];
    if (value < least && value > -Infinity) least = value;
    if (value > most) most = value;
  }
  const scale = most > least ? COARSE_RANGE / (most - least) : 0;
  lows.fill(0);
  highs.fill(0);
  for (let i = 0; i < count; i++) {
    // What is not finite becomes 0.
    const key = (keys[i] = ((values[i] - least) * scale + 1) | 0);
    lows[key & DIGIT_MASK]++;
    highs[key >>> DIGIT_BITS]++;
  }
  accumulate(lows);
  accumulate(highs);
}

/** An insertion sort, which gives up if the order proves far from sorted. It tells whether it has finished. */
function settle(values: Float32Array, count: number, order: Int32Array): boolean {
  let movesLeft = count;
  let highest = -Infinity;
  for (let i = 0; i < count && movesLeft > 0; i++) {
    const index = order[i];
    const value = values[index];
    if (!(value < highest)) highest = value;
    else {
      let at = i;
      for (; at > 0 && values[order[at - 1]] > value; at--) order[at] = order[at - 1];
      order[at] = index;
      movesLeft -= i - at;
    }
  }
  return movesLeft > 0;
}
