import type { View } from '../camera/view.ts';
import { wholeRows } from '../draw/quad.ts';
import { grown } from '../math/buffers.ts';
import { clamp } from '../math/geometry.ts';
import { LIGHT_SIZE, LightWord, PLAIN_LIGHT_SIZE, type LightList } from './light-list.ts';

export const BIN_COLUMNS = 32;
export const BIN_ROWS = 18;
const BIN_COUNT = BIN_COLUMNS * BIN_ROWS;

/**
 * Lights filed by the tile of the picture that they reach, so that a pixel pays only for those near it. `data` is
 * texels of four floats: one for each bin, with where its lights start and end, then the first two texels of every
 * bin's lights. Unless all lights are plain, each entry has a third texel, which says where its whole record is.
 */
export class LightBins {
  data = new Float32Array(0);
  /** How many floats are in use. */
  used = 0;
  version = 0;
  private readonly cursors = new Int32Array(BIN_COUNT);
  /** Pairs of a bin and a light. */
  private overlaps = new Int32Array(0);
  private overlapCount = 0;
  /** The least and greatest x and y of a light in the picture, from -1 to 1. */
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
      data[bin * 4] = texel;
      data[bin * 4 + 1] = texel += size;
    }
    for (let pair = 0; pair < this.overlapCount * 2; pair += 2) {
      const from = this.overlaps[pair + 1] * LIGHT_SIZE;
      const to = cursors[this.overlaps[pair]];
      for (let i = 0; i < PLAIN_LIGHT_SIZE; i++) data[to + i] = records[from + i];
      if (!isPlain) data[to + PLAIN_LIGHT_SIZE] = (wholeRecords + from) / 4;
      cursors[this.overlaps[pair]] += entrySize;
    }
    if (!isPlain) data.set(records.subarray(0, count * LIGHT_SIZE), wholeRecords);
    this.version++;
  }

  /** An orthographic view shows a light's sphere as the ellipse in its box. A perspective one gets the whole box. */
  private findOverlaps(records: Float32Array, light: number, view: View): void {
    const { span } = this;
    this.measure(records, light * LIGHT_SIZE, view);
    const x = ((span[0] + span[1] + 2) / 4) * BIN_COLUMNS;
    const y = ((span[2] + span[3] + 2) / 4) * BIN_ROWS;
    const halfWidth = ((span[1] - span[0]) / 4) * BIN_COLUMNS;
    const halfHeight = ((span[3] - span[2]) / 4) * BIN_ROWS;
    const overlaps = (this.overlaps = grown(this.overlaps, (this.overlapCount + BIN_COUNT) * 2));
    for (let row = Math.max(0, Math.floor(y - halfHeight)); row < BIN_ROWS && row < y + halfHeight; row++) {
      const away = view.isPerspective ? 0 : (y - clamp(y, row, row + 1)) / halfHeight;
      const reach = halfWidth * Math.sqrt(Math.max(0, 1 - away * away));
      for (let column = Math.max(0, Math.floor(x - reach)); column < BIN_COLUMNS && column < x + reach; column++) {
        const bin = row * BIN_COLUMNS + column;
        this.cursors[bin]++;
        overlaps[this.overlapCount * 2] = bin;
        overlaps[this.overlapCount++ * 2 + 1] = light;
      }
    }
  }

  /** Finds the two planes through each axis of the picture that touch a light's sphere. */
  private measure(records: Float32Array, at: number, { toClip: m }: View): void {
    const [x, y, z] = [records[at], records[at + 1], records[at + 2]];
    const squared = records[at + LightWord.radius] ** 2;
    const w = m[3] * x + m[7] * y + m[11] * z + m[15];
    const a = w * w - squared * (m[3] ** 2 + m[7] ** 2 + m[11] ** 2);
    for (let axis = 0; axis < 2; axis++) {
      const centre = m[axis] * x + m[axis + 4] * y + m[axis + 8] * z + m[axis + 12];
      const b = centre * w - squared * (m[axis] * m[3] + m[axis + 4] * m[7] + m[axis + 8] * m[11]);
      const c = centre * centre - squared * (m[axis] ** 2 + m[axis + 4] ** 2 + m[axis + 8] ** 2);
      const root = Math.sqrt(Math.max(0, b * b - a * c));
      // A sphere that reaches the plane of the eye may show anywhere.
      this.span[axis * 2] = a > 0 ? (b - root) / a : -1;
      this.span[axis * 2 + 1] = a > 0 ? (b + root) / a : 1;
    }
  }
}
