import { grown } from '../math/buffers.ts';
import { clamp } from '../math/geometry.ts';
import { RECORD_TEXTURE_WIDTH } from './quad.ts';

/** Floats per light: x, y, height, radius, then red, green, blue and a spare. */
export const LIGHT_SIZE = 8;
export const BIN_COLUMNS = 16;
export const BIN_ROWS = 12;
const BIN_COUNT = BIN_COLUMNS * BIN_ROWS;
const ROW_FLOATS = RECORD_TEXTURE_WIDTH * 4;

/**
 * Lights filed by the part of the view that they reach, so that a pixel pays only for those near it. `data` is
 * texels of four floats: one for each bin, with where its lights start and end, and then every bin's lights.
 */
export class LightBins {
  data = new Float32Array(0);
  /** How many floats are in use. */
  used = 0;
  private readonly cursors = new Int32Array(BIN_COUNT);

  /** The bins cover the box that extends `reachX` and `reachY` each way from the view's centre. */
  fill(lights: Float32Array, count: number, reachX: number, reachY: number): void {
    const { cursors } = this;
    cursors.fill(0);
    let total = 0;
    forEachOverlap(lights, count, reachX, reachY, (bin) => {
      cursors[bin]++;
      total++;
    });
    this.used = BIN_COUNT * 4 + total * LIGHT_SIZE;
    const data = (this.data = grown(this.data, Math.ceil(this.used / ROW_FLOATS) * ROW_FLOATS));
    for (let bin = 0, texel = BIN_COUNT; bin < BIN_COUNT; bin++) {
      const size = (cursors[bin] * LIGHT_SIZE) / 4;
      cursors[bin] = texel * 4;
      data[bin * 4] = texel;
      data[bin * 4 + 1] = texel += size;
    }
    forEachOverlap(lights, count, reachX, reachY, (bin, at) => {
      for (let i = 0; i < LIGHT_SIZE; i++) data[cursors[bin]++] = lights[at + i];
    });
  }
}

function forEachOverlap(
  lights: Float32Array,
  count: number,
  reachX: number,
  reachY: number,
  visit: (bin: number, at: number) => void,
): void {
  const width = (2 * reachX) / BIN_COLUMNS;
  const height = (2 * reachY) / BIN_ROWS;
  for (let at = 0; at < count * LIGHT_SIZE; at += LIGHT_SIZE) {
    const x = lights[at] + reachX;
    const y = lights[at + 1] + reachY;
    const radius = lights[at + 3];
    for (let row = Math.max(0, Math.floor((y - radius) / height)); row < BIN_ROWS && row * height < y + radius; row++) {
      const dy = y - clamp(y, row * height, (row + 1) * height);
      const halfSpan = Math.sqrt(Math.max(0, radius * radius - dy * dy));
      const first = Math.max(0, Math.floor((x - halfSpan) / width));
      for (let column = first; column < BIN_COLUMNS && column * width < x + halfSpan; column++)
        visit(row * BIN_COLUMNS + column, at);
    }
  }
}
