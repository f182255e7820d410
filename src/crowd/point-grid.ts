import { grown } from '../math/buffers.ts';

const LEAST_STRIDE = 8;

/**
 * Points sorted into square cells. Rows of cells are wound round a table of buckets, so the grid has no edge, and the
 * points of cells that lie side by side are one run of `xs`, `ys` and `items`. Far cells may share a bucket.
 */
export class PointGrid {
  count = 0;
  /** What a step to the next row of cells adds to a bucket's number. */
  stride = LEAST_STRIDE;
  /** The number of buckets, less one. */
  mask = 0;
  xs = new Float64Array(0);
  ys = new Float64Array(0);
  /** Each point's index in the arrays that were filed. */
  items = new Int32Array(0);
  /** Where each bucket's points begin. It goes on into a second lap, whose places are `count` too high. */
  starts = new Int32Array(0);
  /** The places that `collect` has found. */
  found = new Int32Array(0);
  private buckets = new Int32Array(0);
  private cellsPerPixel = 1;

  file(xs: Float64Array, ys: Float64Array, count: number, side: number): void {
    let stride = LEAST_STRIDE;
    while (stride * stride < count) stride *= 2;
    const size = stride * stride;
    [this.count, this.stride, this.mask, this.cellsPerPixel] = [count, stride, size - 1, 1 / side];
    const starts = (this.starts = grown(this.starts, size + stride + 3).fill(0, 0, size));
    const buckets = (this.buckets = grown(this.buckets, count));
    const items = (this.items = grown(this.items, count));
    const sortedXs = (this.xs = grown(this.xs, count));
    const sortedYs = (this.ys = grown(this.ys, count));
    this.found = grown(this.found, count);

    for (let i = 0; i < count; i++) starts[(buckets[i] = this.bucketOf(this.cellOf(xs[i]), this.cellOf(ys[i])))]++;
    for (let bucket = 1; bucket < size; bucket++) starts[bucket] += starts[bucket - 1];
    for (let i = 0; i < count; i++) {
      const place = --starts[buckets[i]];
      items[place] = i;
      sortedXs[place] = xs[i];
      sortedYs[place] = ys[i];
    }
    for (let bucket = 0; bucket < stride + 3; bucket++) starts[size + bucket] = count + starts[bucket];
  }

  /** Puts the places of the points that are at most `radius` from (x, y) in `found`, and gives how many there are. */
  collect(x: number, y: number, radius: number): number {
    const [left, bottom] = [this.cellOf(x - radius), this.cellOf(y - radius)];
    const [columns, rows] = [this.cellOf(x + radius) - left + 1, this.cellOf(y + radius) - bottom + 1];
    // A box that is larger than the table would meet some buckets twice.
    if (!(columns <= this.stride && rows <= this.stride)) return this.collectRun(0, this.count, x, y, radius, 0);
    let total = 0;
    for (let row = 0; row < rows; row++) {
      const first = this.bucketOf(left, bottom + row);
      total = this.collectRun(this.starts[first], this.starts[first + columns], x, y, radius, total);
    }
    return total;
  }

  private collectRun(from: number, to: number, x: number, y: number, radius: number, total: number): number {
    const { xs, ys, found, count } = this;
    for (let at = from; at < to; at++) {
      const place = at < count ? at : at - count;
      if ((xs[place] - x) ** 2 + (ys[place] - y) ** 2 <= radius * radius) found[total++] = place;
    }
    return total;
  }

  private cellOf(coordinate: number): number {
    return Math.floor(coordinate * this.cellsPerPixel);
  }

  private bucketOf(column: number, row: number): number {
    return (Math.imul(row, this.stride) + (column | 0)) & this.mask;
  }
}
