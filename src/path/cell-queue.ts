const BUCKETS = 8192;
/** The list of the entries that lie beyond the last bucket. */
const FAR = BUCKETS;

/**
 * Cells in buckets by their keys, which is several times quicker than a heap. The lowest bucket gives its newest first.
 * Keys are whole numbers.
 */
export class CellQueue {
  private cells = new Int32Array(1024);
  private keys = new Float64Array(1024);
  /** The entry below each in its list, or -1. */
  private below = new Int32Array(1024);
  private readonly tops = new Int32Array(BUCKETS + 1).fill(-1);
  private count = 0;
  /** The first of the entries that can be used again, or -1. */
  private spare = -1;
  /** The key at which the first bucket starts. */
  private base = 0;
  /** Only the buckets from the first of these to the second can hold anything. */
  private lowest = 0;
  private highest = 0;

  /** No key in it is less than this. It is `Infinity` once `pop` has found it empty. */
  get floor(): number {
    return this.base + this.lowest;
  }

  clear(): void {
    this.tops.fill(-1, this.lowest, this.highest + 1);
    this.tops[FAR] = this.spare = -1;
    this.base = this.lowest = this.highest = this.count = 0;
  }

  push(cell: number, key: number): void {
    let entry = this.spare;
    if (entry >= 0) this.spare = this.below[entry];
    else if ((entry = this.count++) === this.cells.length) this.widen();
    this.cells[entry] = cell;
    this.keys[entry] = key;
    this.file(entry);
  }

  /** Takes a cell of the lowest bucket. With none, it moves on and gives -1. */
  pop(): number {
    const entry = this.tops[this.lowest];
    if (entry < 0) {
      while (this.lowest <= this.highest && this.tops[this.lowest] < 0) this.lowest++;
      if (this.lowest > this.highest) this.spreadFar();
      return -1;
    }
    this.tops[this.lowest] = this.below[entry];
    this.below[entry] = this.spare;
    this.spare = entry;
    return this.cells[entry];
  }

  private file(entry: number): void {
    const place = this.keys[entry] - this.base;
    const bucket = place >= BUCKETS ? FAR : place > 0 ? place | 0 : 0;
    if (bucket < this.lowest) this.lowest = bucket;
    if (bucket > this.highest && bucket !== FAR) this.highest = bucket;
    this.below[entry] = this.tops[bucket];
    this.tops[bucket] = entry;
  }

  private spreadFar(): void {
    const far: number[] = [];
    for (let entry = this.tops[FAR]; entry >= 0; entry = this.below[entry]) far.push(entry);
    this.tops[FAR] = -1;
    // A hasty search's keys fall as it nears its goal, so there is room below too.
    this.lowest = this.highest = BUCKETS / 2;
    this.base = far.reduce((least, entry) => Math.min(least, this.keys[entry]), Infinity) - this.lowest;
    for (const entry of far.reverse()) this.file(entry);
  }

  private widen(): void {
    const size = 2 * this.cells.length;
    const [cells, keys, below] = [new Int32Array(size), new Float64Array(size), new Int32Array(size)];
    cells.set(this.cells);
    keys.set(this.keys);
    below.set(this.below);
    [this.cells, this.keys, this.below] = [cells, keys, below];
  }
}
