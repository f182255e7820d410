import type { View } from '../camera/view.ts';
import { wholeRows } from '../draw/quad.ts';
import { grown } from '../math/buffers.ts';
import { clamp } from '../math/geometry.ts';
import * as LightWord from './fields/light.ts';
import { BIN_COLUMNS, BIN_ROWS, LIGHT_SIZE, PLAIN_LIGHT_SIZE, type LightList } from './light-list.ts';

const BIN_COUNT = BIN_COLUMNS * BIN_ROWS;

// The places in a bin's texel of the texels at which its lights start and end.
const BIN_START = 0;
const BIN_END = 1;

// The places in `overlaps` of a bin, and of a light that reaches it.
const OVERLAP_BIN = 0;
const OVERLAP_LIGHT = 1;
const OVERLAP_SIZE = 2;

// The places in `span` of the sides of a light's box in the picture, which runs from -1 to 1 on both axes.
const SPAN_LEFT = 0;
const SPAN_RIGHT = 1;
const SPAN_BOTTOM = 2;
const SPAN_TOP = 3;

/**
 * Divides the picture into a grid of bins and lists the lights that reach each, so that a pixel pays only for the lights
 * near it. `data` is made of texels of four floats, in three parts:
 *
 * 1. One texel for each bin, which says where its entries start and end.
 * 2. The entries, bin by bin. An entry is the first two texels of a light's record. Unless all lights are plain, it has a
 *    third texel, which says where the whole record is.
 * 3. Unless all lights are plain, their whole records.
 */
export class LightBins {
  data = new Float32Array(0);
  /** How many floats are in use. */
  used = 0;
  version = 0;
  /** For each bin, first how many lights reach it, and then where its next entry goes. */
  private readonly cursors = new Int32Array(BIN_COUNT);
  private overlaps = new Int32Array(0);
  private overlapCount = 0;
  private readonly span = new Float64Array(4);

  fill(lights: LightList, view: View): void {
    const { cursors } = this;
    const { records, count, isPlain } = lights;
    cursors.fill(0);
    this.overlapCount = 0;
    for (let light = 0; light < count; light++) this.findOverlaps(records, light, view);

    const entrySize = PLAIN_LIGHT_SIZE + (isPlain ? 0 : 4);
    const wholeRecords = BIN_COUNT * 4 + this.overlapCount * entrySize;
    this.used = wholeRecords + (isPlain ? 0 : count * LIGHT_SIZE);
    const data = (this.data = grown(this.data, wholeRows(this.used)));
    for (let bin = 0, texel = BIN_COUNT; bin < BIN_COUNT; bin++) {
      const size = (cursors[bin] * entrySize) / 4;
      cursors[bin] = texel * 4;
      data[bin * 4 + BIN_START] = texel;
      data[bin * 4 + BIN_END] = texel += size;
    }
    for (let pair = 0; pair < this.overlapCount * OVERLAP_SIZE; pair += OVERLAP_SIZE) {
      const from = this.overlaps[pair + OVERLAP_LIGHT] * LIGHT_SIZE;
      const bin = this.overlaps[pair + OVERLAP_BIN];
      const to = cursors[bin];
      for (let i = 0; i < PLAIN_LIGHT_SIZE; i++) data[to + i] = records[from + i];
      if (!isPlain) data[to + PLAIN_LIGHT_SIZE] = (wholeRecords + from) / 4;
      cursors[bin] += entrySize;
    }
    if (!isPlain) data.set(records.subarray(0, count * LIGHT_SIZE), wholeRecords);
    this.version++;
  }

  /** An orthographic view shows a light's sphere as the ellipse in its box. A perspective one gets the whole box. */
  private findOverlaps(records: Float32Array, light: number, view: View): void {
    const { span } = this;
    this.measure(records, light * LIGHT_SIZE, view);
    const x = ((span[SPAN_LEFT] + span[SPAN_RIGHT] + 2) / 4) * BIN_COLUMNS;
    const y = ((span[SPAN_BOTTOM] + span[SPAN_TOP] + 2) / 4) * BIN_ROWS;
    const halfWidth = ((span[SPAN_RIGHT] - span[SPAN_LEFT]) / 4) * BIN_COLUMNS;
    const halfHeight = ((span[SPAN_TOP] - span[SPAN_BOTTOM]) / 4) * BIN_ROWS;
    const overlaps = (this.overlaps = grown(this.overlaps, (this.overlapCount + BIN_COUNT) * OVERLAP_SIZE));
    for (let row = Math.max(0, Math.floor(y - halfHeight)); row < BIN_ROWS && row < y + halfHeight; row++) {
      const away = view.isPerspective ? 0 : (y - clamp(y, row, row + 1)) / halfHeight;
      const reach = halfWidth * Math.sqrt(Math.max(0, 1 - away * away));
      for (let column = Math.max(0, Math.floor(x - reach)); column < BIN_COLUMNS && column < x + reach; column++) {
        const bin = row * BIN_COLUMNS + column;
        this.cursors[bin]++;
        overlaps[this.overlapCount * OVERLAP_SIZE + OVERLAP_BIN] = bin;
        overlaps[this.overlapCount++ * OVERLAP_SIZE + OVERLAP_LIGHT] = light;
      }
    }
  }

  /**
   * Finds the box of a light's sphere in the picture. The points that show at s along one axis form a plane,
   * (axis row - s × w row) · point = 0, with the rows of `toClip`. That plane touches the sphere when its distance from
   * the centre is the radius, which gives a s² - 2 b s + c = 0. The two roots are the sides of the box.
   */
  private measure(records: Float32Array, at: number, { toClip: m }: View): void {
    const [x, y, z] = [records[at + LightWord.x], records[at + LightWord.y], records[at + LightWord.z]];
    const squared = records[at + LightWord.radius] ** 2;
    const w = m[3] * x + m[7] * y + m[11] * z + m[15];
    const a = w * w - squared * (m[3] ** 2 + m[7] ** 2 + m[11] ** 2);
    for (let axis = 0; axis < 2; axis++) {
      const centre = m[axis] * x + m[axis + 4] * y + m[axis + 8] * z + m[axis + 12];
      const b = centre * w - squared * (m[axis] * m[3] + m[axis + 4] * m[7] + m[axis + 8] * m[11]);
      const c = centre * centre - squared * (m[axis] ** 2 + m[axis + 4] ** 2 + m[axis + 8] ** 2);
      const root = Math.sqrt(Math.max(0, b * b - a * c));
      // A sphere that reaches the plane of the eye may show anywhere.
      this.span[axis === 0 ? SPAN_LEFT : SPAN_BOTTOM] = a > 0 ? (b - root) / a : -1;
      this.span[axis === 0 ? SPAN_RIGHT : SPAN_TOP] = a > 0 ? (b + root) / a : 1;
    }
  }
}
