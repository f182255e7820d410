import { createImage } from '../image/frame.ts';
import { canReadTexels, packedPlace, readTexel } from '../image/read-texel.ts';
import { boundsOf, clamp, type Vec2 } from '../math/geometry.ts';
import type { Mark } from './font.ts';

const MAX_SIDE = 2048;
const MAX_PIXELS = 2 ** 19;

/** How much of a pixel a texel covers, from 0 to 1, given its bytes and how many pixels it spans. */
export type Coverage = (texel: ArrayLike<number>, pixelsPerTexel: number) => number;

/**
 * One picture of some letters moved by each of some offsets, less the letters themselves. Drawn see-through, separate
 * copies would darken where they overlap, and would show through the letters. It needs the letters' pixels.
 */
export function joinedOutline(
  letters: readonly Mark[],
  offsets: readonly Vec2[],
  density: number,
  coverage: Coverage,
): Mark | undefined {
  if (letters.length === 0 || !letters.every(({ frame }) => canReadTexels(frame.surface.color))) return undefined;
  const reach = Math.max(...offsets.flat().map(Math.abs));
  const box = boundsOf(
    letters.flatMap(({ x, y, width, height }): Vec2[] => [
      [x - reach, y - reach],
      [x + width + reach, y + height + reach],
    ]),
  );
  const [across, down] = [box.right - box.left, box.top - box.bottom];
  const scale = Math.min(density, (MAX_SIDE - 2) / Math.max(across, down), Math.sqrt(MAX_PIXELS / (across * down)));
  const [left, top] = [Math.floor(box.left * scale), Math.floor(box.bottom * scale)];
  const [width, height] = [Math.ceil(box.right * scale) - left, Math.ceil(box.top * scale) - top];

  const ink = new Float32Array(width * height);
  for (const letter of letters) {
    const area = { x: letter.x * scale - left, y: letter.y * scale - top };
    stamp(ink, width, { ...letter, ...area, width: letter.width * scale, height: letter.height * scale }, coverage);
  }
  const spread = new Float32Array(ink.length);
  for (const [dx, dy] of offsets) {
    // The margin keeps all ink from running off a row.
    const shift = Math.round(dy * scale) * width + Math.round(dx * scale);
    for (let i = Math.max(0, shift), end = ink.length + Math.min(0, shift); i < end; i++)
      spread[i] = Math.max(spread[i], ink[i - shift]);
  }
  const pixels = new Uint8ClampedArray(ink.length * 4).fill(255);
  for (let i = 0; i < ink.length; i++) pixels[i * 4 + 3] = (spread[i] - ink[i]) * 255;
  return {
    frame: createImage(width, height, pixels, 'outline'),
    x: left / scale,
    y: top / scale,
    width: width / scale,
    height: height / scale,
    isCrisp: letters[0].isCrisp,
  };
}

/** Draws a letter whose place is in pixels. */
function stamp(
  ink: Float32Array,
  stride: number,
  { frame, x, y, width, height, isCrisp }: Mark,
  coverage: Coverage,
): void {
  const { packed, trimX, trimY, fullWidth, fullHeight } = frame.layout;
  const read = (u: number, v: number): ArrayLike<number> =>
    readTexel(
      frame.surface.color,
      ...packedPlace(packed, clamp(u, 0, packed.width - 1), clamp(v, 0, packed.height - 1)),
    );
  const blended = (u: number, v: number): number[] => {
    const [column, row] = [Math.floor(u - 0.5), Math.floor(v - 0.5)];
    const [s, t] = [u - 0.5 - column, v - 0.5 - row];
    const [a, b, c, d] = [read(column, row), read(column + 1, row), read(column, row + 1), read(column + 1, row + 1)];
    return [0, 1, 2, 3].map((i) => (a[i] * (1 - s) + b[i] * s) * (1 - t) + (c[i] * (1 - s) + d[i] * s) * t);
  };
  for (let row = Math.round(y); row < Math.round(y + height); row++) {
    for (let column = Math.round(x); column < Math.round(x + width); column++) {
      const [u, v] = [
        ((column + 0.5 - x) / width) * fullWidth - trimX,
        ((row + 0.5 - y) / height) * fullHeight - trimY,
      ];
      if (u < 0 || v < 0 || u > packed.width || v > packed.height) continue;
      const texel = isCrisp ? read(Math.floor(u), Math.floor(v)) : blended(u, v);
      ink[row * stride + column] = Math.max(ink[row * stride + column], coverage(texel, width / fullWidth));
    }
  }
}
