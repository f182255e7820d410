import type { QuadList } from '../draw/quad-list.ts';
import type { Quad } from '../draw/quad.ts';
import type { Frame } from '../image/frame.ts';
import type { Sides } from '../math/geometry.ts';

interface Slices {
  /** Borders in world pixels, once fitted to whole texels inside the picture. */
  readonly borders: Sides;
  /** Row by row from the top left. A piece with no pixels is left out. */
  readonly pieces: readonly (Frame | undefined)[];
}

const slicesByFrame = new WeakMap<Frame, WeakMap<Sides, Slices>>();

/**
 * Adds a picture whose borders keep their size. `width` and `height` are the quad's size before scaling;
 * where the borders exceed it, they shrink to fit.
 */
export function addNineSlice(
  quads: Pick<QuadList, 'add'>,
  quad: Quad,
  frame: Frame,
  borders: Sides,
  width: number,
  height: number,
): void {
  const slices = slice(frame, borders);
  const [left, top, right, bottom] = slices.borders;
  const xs = edges(quad.left, quad.right, left, right, width);
  const ys = edges(quad.top, quad.bottom, top, bottom, height);
  slices.pieces.forEach((piece, index) => {
    const column = index % 3;
    const row = (index - column) / 3;
    quad.left = xs[column];
    quad.right = xs[column + 1];
    quad.top = ys[row];
    quad.bottom = ys[row + 1];
    if (piece) quads.add(quad, piece);
  });
}

function edges(from: number, to: number, first: number, last: number, size: number): number[] {
  const unit = (to - from) / Math.max(size, first + last);
  return [from, from + first * unit, to - last * unit, to];
}

function slice(frame: Frame, borders: Sides): Slices {
  let byBorders = slicesByFrame.get(frame);
  if (!byBorders) slicesByFrame.set(frame, (byBorders = new WeakMap()));
  let slices = byBorders.get(borders);
  if (slices) return slices;

  const { fullWidth, fullHeight, resolution } = frame.layout;
  const [left, top, right, bottom] = borders.map((border) => Math.round(border * resolution));
  const xs = cuts(left, right, fullWidth);
  const ys = cuts(top, bottom, fullHeight);
  const pieces = Array.from({ length: 9 }, (_, index) => {
    const column = index % 3;
    const row = (index - column) / 3;
    const region = { x: xs[column], y: ys[row], width: xs[column + 1] - xs[column], height: ys[row + 1] - ys[row] };
    return region.width > 0 && region.height > 0 ? frame.crop(region) : undefined;
  });
  const fitted = [xs[1], ys[1], fullWidth - xs[2], fullHeight - ys[2]].map((texels) => texels / resolution);
  byBorders.set(borders, (slices = { borders: fitted as unknown as Sides, pieces }));
  return slices;
}

/** The middle keeps at least one texel to stretch. */
function cuts(first: number, last: number, size: number): number[] {
  const start = Math.min(first, size - 1);
  return [0, start, Math.max(size - last, start + 1), size];
}
